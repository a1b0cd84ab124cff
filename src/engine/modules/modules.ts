// Loads and links the ES modules of one realm.
import { SourceError, type SourceFile } from '../../syntax/source-file';
import type { Engine } from '../engine';
import type { Value } from '../frame';
import { Evaluator, type Listener } from './evaluation';
import { Module } from './module';

export class Modules {
  private readonly linked = new Map<string, Module>();
  private readonly evaluator: Evaluator;

  constructor(private readonly engine: Engine) {
    this.evaluator = new Evaluator(engine);
  }

  /** Loads a module with all that it imports, and starts it. Throws if it cannot be loaded. Returns its namespace. */
  start(name: string, read: () => SourceFile, listener: Listener): object {
    const module = this.link(name, read);
    this.evaluator.evaluate(module, listener);
    return module.namespace;
  }

  /** `import()`: a promise of the module's namespace. */
  importLater(specifier: Value, options: Value, importer: SourceFile): Value {
    const { engine } = this;
    const { callHost, newDeferred, whenSettled } = engine.runtime;
    const { promise, resolve, reject } = newDeferred();
    const rejecting = (run: () => void): void => {
      try {
        callHost(run);
      } catch (error) {
        if (engine.runtime.state.abort === undefined) reject(error);
      }
    };
    rejecting(() => {
      const text = engine.runtime.interpolated(specifier);
      if (options !== undefined && (!engine.runtime.isObject(options) || engine.runtime.hasAttributes(options))) {
        throw new TypeError('import attributes are not supported');
      }
      void whenSettled(undefined, () => rejecting(() => {
        const name = engine.embedder.resolveModule(text, importer);
        const module = this.link(name, () => engine.embedder.readModule(name));
        this.evaluator.evaluate(module, (failure) => (failure ? reject(failure.error) : resolve(module.namespace)));
      }));
    });
    return promise;
  }

  metaOf({ name }: SourceFile): Value {
    const { createObject, defineData } = this.engine.runtime;
    const module = this.linked.get(name)!;
    if (module.meta) return module.meta;
    module.meta = createObject(null);
    for (const [key, value] of Object.entries(this.engine.embedder.describeModule(name))) defineData(module.meta, key, value);
    return module.meta;
  }

  /** Nothing is kept of modules that fail to link, so a later attempt starts afresh. */
  private link(name: string, read: () => SourceFile): Module {
    const { embedder } = this.engine;
    const fresh = new Map<string, Module>();
    const load = (key: string, source: () => SourceFile): Module => {
      const known = this.linked.get(key) ?? fresh.get(key);
      if (known) return known;
      const module = new Module(this.engine, source());
      fresh.set(key, module);
      for (const [specifier, request] of module.requests) {
        const located = <T>(find: () => T): T => {
          try {
            return find();
          } catch (error) {
            throw error instanceof Error ? new SourceError(error.message, module.file, request.at, 'Error') : error;
          }
        };
        const dependency = located(() => embedder.resolveModule(specifier, module.file));
        request.module = load(dependency, () => located(() => embedder.readModule(dependency)));
      }
      return module;
    };
    const root = load(name, read);
    for (const module of fresh.values()) module.resolveImports();
    for (const module of fresh.values()) module.instantiate();
    for (const [key, module] of fresh) this.linked.set(key, module);
    return root;
  }
}
