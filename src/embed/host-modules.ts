// ES modules that the host supplies, and running a module so that the host can await it.
import { posix } from 'node:path';
import { types } from 'node:util';
import { Abort } from '../engine/embedder';
import type { ModuleSource } from '../engine/modules/loading';
import { exporting } from '../engine/modules/value-module';
import { valuesOf } from '../host-api/values';
import { perInterp, type Interp } from '../interp/interp';
import type { ModuleLoader } from '../interp/sources';
import type { SourceFile } from '../syntax/source-file';

/** A module's text, or an object of its exports. */
export type HostModule = string | object;

export interface ModuleSetup {
  /** By the name that scripts import. */
  readonly modules?: Readonly<Record<string, HostModule>>;
  /**
   * The name of the module that `importer` means. Equal names are one module. Undefined leaves it to the usual rules.
   */
  readonly resolveModule?: (specifier: string, importer: string) => string | undefined;
  /** Asked for a name that is not in `modules`. Undefined leaves it to the file system. */
  readonly loadModule?: (name: string) => HostModule | undefined | Promise<HostModule | undefined>;
}

/** The load that the last attempt to link was stopped by. Linking cannot wait, so it is tried again afterwards. */
const awaitedLoad = perInterp(() => ({ promise: undefined as Promise<unknown> | undefined }));

export class HostLoader implements ModuleLoader {
  private readonly found: Map<string, HostModule | undefined>;
  private readonly loading = new Map<string, Promise<unknown>>();

  constructor(private readonly interp: Interp, private readonly setup: ModuleSetup) {
    this.found = new Map(Object.entries(setup.modules ?? {}).map(([name, module]) => [name, checked(name, module)]));
  }

  resolve(specifier: string, importer: SourceFile): string | undefined {
    const name = this.setup.resolveModule?.(specifier, importer.name) ?? undefined;
    if (typeof name === 'string') return name;
    if (name !== undefined) throw new TypeError(`resolveModule must give a string or undefined for "${specifier}"`);
    const joined = /^\.\.?\//.test(specifier) ? posix.join(posix.dirname(importer.name), specifier) : specifier;
    if (this.find(joined) !== undefined) return joined;
    return this.found.get(specifier) === undefined ? undefined : specifier;
  }

  load(name: string): ModuleSource | undefined {
    const module = this.find(name);
    if (module === undefined) return undefined;
    if (typeof module === 'string') return this.interp.sources.fromText(name, module, 'standard');
    return exporting(valuesOf(this.interp).toScript({ ...module }) as Record<string, unknown>);
  }

  private find(name: string): HostModule | undefined {
    if (this.found.has(name)) return this.found.get(name);
    const keep = (module: unknown): HostModule | undefined => this.found.set(name, checked(name, module)).get(name);
    const answer = this.loading.get(name) ?? this.setup.loadModule?.(name);
    if (!types.isPromise(answer)) return answer === undefined ? undefined : keep(answer);
    if (!this.loading.has(name)) this.loading.set(name, answer.then(keep).finally(() => this.loading.delete(name)));
    (awaitedLoad(this.interp).promise = this.loading.get(name)!).catch(() => {});
    const waiters = 'only the import declarations of evalModule, importModule and runFileAsync wait for one';
    throw new Error(`cannot import "${name}" here: loadModule gave a promise, and ${waiters}`);
  }
}

function checked(name: string, module: unknown): HostModule | undefined {
  if (module === undefined || module === null) return undefined;
  if (typeof module === 'string' || (typeof module === 'object' && !ArrayBuffer.isView(module))) return module;
  throw new TypeError(`the module "${name}" must be text, or an object of its exports`);
}

/** Gives the script's promise of a module's namespace. `locate` gives its name, and `read` its source. */
export function startModule(interp: Interp, locate: () => string, read: (name: string) => ModuleSource): object {
  const { engine } = interp;
  const { promise, resolve, reject } = engine.runtime.newDeferred();
  const awaited = awaitedLoad(interp);
  const attempt = (): void => {
    awaited.promise = undefined;
    let namespace: object | undefined;
    let hasRun = false;
    try {
      const name = locate();
      namespace = engine.modules.start(name, () => read(name), (failure) => {
        hasRun = !failure;
        if (failure) reject(failure.error);
        else if (namespace) resolve(namespace);
      });
      if (hasRun) resolve(namespace);
    } catch (error) {
      if (error instanceof Abort || error === engine.runtime.ABORT) throw error;
      if (awaited.promise) {
        engine.runtime.tellHostWhenSettled(valuesOf(interp).toScript(awaited.promise), attempt, reject);
      } else reject(engine.toScriptError(error));
    }
  };
  attempt();
  return promise;
}
