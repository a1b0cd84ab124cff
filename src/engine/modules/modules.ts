// Loads and links the ES modules of one realm.
import { SourceError, SourceFile } from '../../syntax/source-file';
import { Abort } from '../embedder';
import type { Engine } from '../engine';
import type { Value } from '../frame';
import { moduleKey, nameInKey, typeInOptions } from './attributes';
import { Evaluator, type Listener } from './evaluation';
import type { ModuleSource } from './loading';
import { Module, type AnyModule, type Request } from './module';
import { ValueModule } from './value-module';

/** Gives a loader's error the place of the import, unless it has a place of its own. */
function located<T>({ file }: Module, { at }: Request, find: () => T): T {
  try {
    return find();
  } catch (error) {
    if (!(error instanceof Error) || error instanceof SourceError || error instanceof Abort) throw error;
    throw Object.assign(new SourceError(error.message, file, at, error.name), {
      code: (error as { code?: unknown }).code,
    });
  }
}

export class Modules {
  private readonly linked = new Map<string, AnyModule>();
  private readonly metas = new WeakMap<SourceFile, Value>();
  private readonly evaluator: Evaluator;

  constructor(private readonly engine: Engine) {
    this.evaluator = new Evaluator(engine);
  }

  /** Loads a module with all that it imports, and starts it. Throws if it cannot be loaded. Returns its namespace. */
  start(name: string, read: () => ModuleSource, listener: Listener): object {
    const module = this.link(name, read);
    this.evaluator.evaluate(module, listener);
    return module.namespace;
  }

  isRunning(name: string): boolean {
    return this.linked.has(name) && this.evaluator.isRunning(this.linked.get(name)!);
  }

  /** The next import of each stale module loads it afresh. */
  forget(isStale: (name: string) => boolean): void {
    for (const key of this.linked.keys()) if (isStale(nameInKey(key))) this.linked.delete(key);
  }

  /** `import()`: a promise of the module's namespace. */
  importLater(specifier: Value, options: Value, importer: SourceFile): Value {
    const { embedder, runtime } = this.engine;
    const { promise, resolve, reject } = runtime.newDeferred();
    const rejecting = (run: () => void): void => {
      try {
        runtime.callHost(run);
      } catch (error) {
        if (runtime.state.abort === undefined) reject(error);
      }
    };
    rejecting(() => {
      const text = runtime.interpolated(specifier);
      const type = typeInOptions(runtime, options);
      void runtime.whenSettled(undefined, () => rejecting(() => {
        const name = embedder.resolveModule(text, importer);
        const module = this.link(moduleKey(name, type), () => embedder.readModule(name, type));
        this.evaluator.evaluate(module, (failure) => (failure ? reject(failure.error) : resolve(module.namespace)));
      }));
    });
    return promise;
  }

  /** `import.meta`. */
  metaOf(file: SourceFile): Value {
    if (this.metas.has(file)) return this.metas.get(file);
    const { embedder, runtime: { bridgedFunction, createObject, defineData, interpolated } } = this.engine;
    const meta = createObject(null);
    const resolve = (_: Value, args: Value[]): Value =>
      embedder.describeModule(embedder.resolveModule(interpolated(args[0]), file)).url;
    for (const [key, value] of Object.entries(embedder.describeModule(file.name))) defineData(meta, key, value);
    defineData(meta, 'resolve', bridgedFunction('resolve', resolve, false));
    this.metas.set(file, meta);
    return meta;
  }

  /** Nothing is kept of modules that fail to link, so a later attempt starts afresh. */
  private link(rootKey: string, read: () => ModuleSource): AnyModule {
    const { engine } = this;
    const { embedder } = engine;
    const fresh = new Map<string, AnyModule>();
    const load = (key: string, find: () => ModuleSource): AnyModule => {
      const known = this.linked.get(key) ?? fresh.get(key);
      if (known) return known;
      const source = find();
      const module =
        source instanceof SourceFile ? new Module(engine, source) : new ValueModule(engine.runtime, source);
      fresh.set(key, module);
      if (module instanceof ValueModule) return module;
      for (const request of module.requests.values()) {
        const { specifier, type } = request;
        const name = located(module, request, () => embedder.resolveModule(specifier, module.file));
        request.module = load(moduleKey(name, type), () =>
          located(module, request, () => embedder.readModule(name, type)),
        );
      }
      return module;
    };
    const root = load(rootKey, read);
    const written = [...fresh.values()].filter((module) => module instanceof Module);
    for (const module of written) module.resolveImports();
    for (const module of written) module.instantiate();
    for (const [key, module] of fresh) this.linked.set(key, module);
    return root;
  }
}
