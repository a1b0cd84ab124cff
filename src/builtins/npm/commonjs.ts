// CommonJS: `require`, `module` and `exports`.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Value } from '../../engine/frame';
import { newNamespace } from '../../engine/modules/namespace';
import { itemsOf } from '../../interp/copy';
import type { ScriptFunction } from '../../interp/declarations';
import { perInterp, type Interp } from '../../interp/interp';
import { isInNodeModules } from '../../syntax/dialect';
import { TranslatedFile, type SourceFile } from '../../syntax/source-file';
import { meansJsiPackage } from '../packages/search';
import { formatToLoad } from './formats';
import { resolverOf } from './resolver';
import { suppliedModule } from './supplied';
import { isSuppliedName } from './supplied-names';
import { runModuleNow } from './waiting';

const HEAD = '(function (exports, require, module, __filename, __dirname) {';

function asFunction(file: SourceFile): SourceFile {
  const text = `${HEAD}${file.text.replace(/^#!/, '//')}\n})`;
  return new TranslatedFile(file, text, ({ line, column }) =>
    line === 1 ? Math.max(1, column - HEAD.length) : column,
  );
}

/** The CommonJS modules of one interpreter. The objects are the script's, which may change them. */
class CommonJs {
  /** `require.cache`: each `module`, by path. */
  private readonly cache: Record<string, Value>;
  private main: Value;

  constructor(private readonly interp: Interp) {
    this.cache = interp.engine.runtime.createObject(null);
  }

  require(specifier: string, folder: string): unknown {
    return this.load(resolverOf(this.interp).resolve(specifier, folder, 'require'));
  }

  /** What `require` gives for a resolved name. */
  load(name: string): unknown {
    const { interp } = this;
    if (name === 'node:module') return this.once(name, (module) => (module.exports = this.moduleModule()));
    if (isSuppliedName(name)) return suppliedModule(interp, name);
    if (name.endsWith('.node')) throw new Error(`cannot load ${name}: a package may not have native code`);
    return this.once(name, (module) => {
      if (name.endsWith('.json')) return void (module.exports = interp.sources.readJson(name));
      const file = interp.sources.read(name);
      const format = formatToLoad(interp, file, 'require');
      if (format === 'commonjs') this.evaluate(name, file, module);
      else module.exports = format === 'module' ? this.esModule(file) : interp.run(file, { kind: 'scoped' });
    });
  }

  /** Runs a file that is known to be CommonJS, unless it has run, and gives its exports. */
  run(path: string, file: SourceFile, isMain = false): unknown {
    return this.once(path, (module) => {
      if (isMain) this.main = Object.assign(module, { id: '.', parent: null });
      this.evaluate(path, file, module);
    });
  }

  forget(isStale: (path: string) => boolean): void {
    for (const path of Object.keys(this.cache)) if (isStale(path)) Reflect.deleteProperty(this.cache, path);
  }

  private once(path: string, fill: (module: Value) => void): unknown {
    const known = this.cache[path];
    if (known) return known.exports;
    const fields = {
      id: path,
      path: dirname(path),
      exports: {},
      filename: path,
      loaded: false,
      children: [],
      paths: [],
    };
    const module: Value = this.interp.toScript({ ...fields, parent: this.main ?? {} });
    this.cache[path] = module;
    try {
      fill(module);
    } catch (error) {
      Reflect.deleteProperty(this.cache, path);
      throw error;
    }
    Reflect.set(module, 'loaded', true);
    return module.exports;
  }

  private evaluate(path: string, file: SourceFile, module: Value): void {
    const { interp } = this;
    const body = interp.run(asFunction(file), { kind: 'script', givesLastValue: true }) as ScriptFunction;
    const require = this.requireFrom(dirname(path));
    interp.engine.runtime.defineHidden(module, 'require', require);
    interp.call(body, [module.exports, require, module, path, dirname(path)], module.exports);
  }

  /** Compiled code looks for `__esModule` before it takes `default` as the default export. */
  private esModule(file: SourceFile): unknown {
    const { namespace, isReady } = runModuleNow(this.interp, file) as { namespace: Value; isReady: boolean };
    if (!isReady) {
      const error = new Error(`cannot require ${file.name} here, as its top-level await cannot finish: use import()`);
      throw Object.assign(error, { code: 'ERR_REQUIRE_ASYNC_MODULE' });
    }
    if ('module.exports' in namespace) return namespace['module.exports'];
    if (!('default' in namespace) || '__esModule' in namespace) return namespace;
    const names = [...Object.getOwnPropertyNames(namespace), '__esModule'];
    return newNamespace(this.interp.engine.runtime, names, (name) => name === '__esModule' || namespace[name]);
  }

  private requireFrom(folder: string): Value {
    const { interp } = this;
    const { defineData } = interp.engine.runtime;
    const jsiRequire = isInNodeModules(folder) ? undefined : interp.catalog.system.commands.require;
    const require = this.taking('require', (name, args) => {
      if (!jsiRequire || !meansJsiPackage(interp, name, folder)) return this.require(name, folder);
      return interp.call(interp.bridge.plainFunction('System', 'require', jsiRequire) as ScriptFunction, args);
    });
    defineData(
      require,
      'resolve',
      this.taking('resolve', (name) => resolverOf(interp).resolve(name, folder, 'require')),
    );
    defineData(require, 'cache', this.cache);
    defineData(require, 'main', this.main);
    return require;
  }

  private moduleModule(): unknown {
    const createRequire = this.interp.engine.runtime.bridgedFunction('createRequire', (_: Value, args: Value[]) => {
      const place = this.interp.engine.runtime.interpolated(args[0]);
      const path = place.startsWith('file:') ? fileURLToPath(place) : place;
      return this.requireFrom(this.interp.files.resolve(path.endsWith('/') ? path : dirname(path)));
    }, false);
    return this.interp.toScript({ createRequire });
  }

  /** A script function whose first argument names a module. */
  private taking(name: string, run: (specifier: string, args: unknown[]) => unknown): Value {
    return this.interp.engine.runtime.bridgedFunction(name, (_: Value, given: Value[]) => {
      const args = itemsOf(given);
      if (typeof args[0] !== 'string') {
        throw new TypeError(`${name} expected a string, but got ${this.interp.typeOf(args[0])}`);
      }
      return run(args[0], args);
    }, false);
  }
}

export const commonJsOf = perInterp((interp) => new CommonJs(interp));
