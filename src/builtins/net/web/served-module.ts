// Keeps a server's onRequest at the latest version of a module's `fetch`.
import { reportingFailure } from '../../event/loop';
import { write } from '../../system/logging';
import { Reloader } from './reloading';
import type { ServerContext } from './server-context';
import { ApplicationModule, type Application } from './application-module';

export class ServedModule {
  private readonly module: ApplicationModule;
  private readonly reloader: Reloader | undefined;

  constructor(
    private readonly server: ServerContext,
    name: string,
    reloads: boolean,
  ) {
    const { interp, options } = server;
    if (!interp.files.isFile(name)) throw new Error(`cannot serve "${name}": no such file`);
    this.module = new ApplicationModule(interp, interp.files.realPath(name));
    this.load();
    if (!reloads) return;
    this.reloader = new Reloader(interp, this.module, options.modifySecs * 1000, (changed) => {
      if (reportingFailure(interp, () => this.load())) write(interp, 'error', `Reloaded ${name}\n`);
      server.call(options.onModify, changed);
    });
  }

  /** Undefined if the last load failed. */
  get application(): Application | undefined {
    return this.module.application;
  }

  close(): void {
    this.reloader?.stop();
  }

  /** Requests wait meanwhile. */
  private load(): Application {
    const { options, options: { noUpdate } } = this.server;
    options.noUpdate = true;
    try {
      const application = this.module.load();
      options.onRequest = application.fetch;
      return application;
    } finally {
      options.noUpdate = noUpdate;
    }
  }
}
