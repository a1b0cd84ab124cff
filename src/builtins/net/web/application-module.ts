// A module with `export default { fetch }`, as Deno, Bun and Workers serve.
import type { Value } from '../../../engine/frame';
import type { ScriptFunction } from '../../../interp/declarations';
import type { Interp } from '../../../interp/interp';
import { eventsOf, update } from '../../event/loop';

export interface Application {
  /** The default export, which is `this` in `fetch`. */
  readonly exported: object;
  readonly fetch: ScriptFunction;
}

const NEXT_EVENT = { maxEvents: 1, maxPasses: 0, minTime: -1, sleep: 0 };

function applicationOf(path: string, { default: exported }: Value): Application {
  const fetch: unknown = exported?.fetch;
  if (typeof fetch === 'function') return { exported, fetch: fetch as ScriptFunction };
  throw new TypeError(`cannot serve "${path}": it needs export default { fetch(request) { ... } }`);
}

export class ApplicationModule {
  /** Undefined if the last load failed. */
  application: Application | undefined;
  private release = (): void => {};

  /** `path` is a real path. */
  constructor(
    private readonly interp: Interp,
    readonly path: string,
  ) {}

  /** Blocks through any top-level await. The last version's timers and userobjs go first, as they may hold a port. */
  load(): Application {
    const { interp, interp: { objects } } = this;
    const queue = eventsOf(interp);
    this.application = undefined;
    this.release();
    const older = new Set<unknown>([...queue.numbered.keys(), ...objects.open]);
    try {
      return (this.application = applicationOf(this.path, this.evaluate()));
    } finally {
      const timers = [...queue.numbered.keys()].filter((id) => !older.has(id));
      const opened = objects.open.filter((each) => !older.has(each)).reverse();
      this.release = () => {
        for (const id of timers) queue.cancel(id);
        for (const { handle } of opened) objects.close(handle);
      };
    }
  }

  private evaluate(): object {
    const { interp, path } = this;
    const module = interp.startModule(path);
    interp.runJobs();
    while (!module.ended && eventsOf(interp).isPending) update(interp, NEXT_EVENT);
    if (module.failure) throw module.failure.error;
    if (!module.ended) throw new Error(`${path}: a top-level await never settled`);
    return module.namespace;
  }
}
