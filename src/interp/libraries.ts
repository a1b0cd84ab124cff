// Libraries: our own bundles (src/libraries/) that V8 runs directly in a script's realm, loaded at first use.
// A script can disturb one, by replacing a method that it uses. So the host trusts a library no more than a script:
// only copies of data cross, and each host function checks the interpreter's rights for itself.
import { readAsset } from '../assets';
import type { Value } from '../engine/frame';
import { copyData, itemsOf } from './copy';
import type { ScriptFunction } from './declarations';
import { perInterp, type Interp } from './interp';

/**
 * What a library may ask of the host. Arguments and results are copied as `copyData` copies them. A function argument
 * arrives as a host function that copies likewise, and an Opaque crosses as itself.
 */
export type HostFunctions = object;

/** A host object that a library may hold and hand back. In the realm it is an empty object. */
export class Opaque<T> {
  constructor(readonly value: T) {}
}

const uncopied = new WeakSet<object>();

/** Marks a host function that takes and gives the script's own values, under the rules of a command's `run`. */
export function takingScriptValues<F extends (...args: never[]) => unknown>(run: F): F {
  uncopied.add(run);
  return run;
}

/** What a bundle is given: see src/tools/libraries.ts. */
const PARAMETERS = ['module', 'require', '__host', '__standard'];

const hostsByName = new Map<string, (interp: Interp) => HostFunctions>();

/** A bundle sets itself up with `for...in`, which would find what a script has added to `Object.prototype`. */
function withoutAdditions(objectPrototype: object, run: () => void): void {
  const additions = Object.entries(Object.getOwnPropertyDescriptors(objectPrototype)).filter(
    ([, each]) => each.enumerable,
  );
  if (Object.isExtensible(objectPrototype)) for (const [key] of additions) Reflect.deleteProperty(objectPrototype, key);
  try {
    run();
  } finally {
    for (const [key, descriptor] of additions) Reflect.defineProperty(objectPrototype, key, descriptor);
  }
}

/** The libraries of one interpreter. */
class Loaded {
  private readonly modules = new Map<string, { exports: Value }>();
  private readonly opaques = new WeakMap<object, Opaque<unknown>>();

  constructor(private readonly interp: Interp) {}

  exportsOf(name: string): Value {
    return (this.modules.get(name) ?? this.load(name)).exports;
  }

  private load(name: string): { exports: Value } {
    const { interp } = this;
    const { applyInRealm, bridgedFunction, createObject, dataTypes, NativePromise, objectPrototype } =
      interp.engine.runtime;
    // Running a Script would also run the script's promise jobs, in the middle of its statement.
    const run = interp.realm.compile(readAsset(`library-${name}.js`).toString(), PARAMETERS);
    const host = createObject(null);
    for (const [key, fn] of Object.entries(hostsByName.get(name)?.(interp) ?? {})) host[key] = this.bridged(key, fn);
    const require = bridgedFunction('require', (_: unknown, args: string[]) => this.exportsOf(args[0]), false);
    const module = Object.assign(createObject(null), { exports: createObject(null) });
    const standard = Object.assign(createObject(dataTypes), { Promise: NativePromise });
    this.modules.set(name, module);
    try {
      withoutAdditions(objectPrototype, () => applyInRealm(run, undefined, [module, require, host, standard]));
    } catch (error) {
      this.modules.delete(name);
      throw error;
    }
    return module;
  }

  private bridged(name: string, run: (...args: never[]) => unknown): Value {
    const { engine } = this.interp;
    const isCopied = !uncopied.has(run);
    return engine.runtime.bridgedFunction(name, (_: unknown, given: unknown[]) => {
      try {
        const args = itemsOf(given) as never[];
        if (!isCopied) return this.interp.toScript(run(...args));
        return this.toRealm(run(...(args.map((each) => this.toHost(each)) as never[])));
      } catch (thrown) {
        // A library's errors reach a jsi `catch` as objects, wherever they began.
        const error = engine.toScriptError(thrown);
        const origin = error === thrown ? undefined : engine.runtime.NotesTag.of(error)?.origin;
        if (origin) origin.raised = false;
        throw error;
      }
    }, false);
  }

  private toHost(value: unknown): unknown {
    if (Object(value) !== value) return value;
    return copyData(value, undefined, (part) => {
      if (typeof part !== 'function') return this.opaques.get(part);
      return (...args: unknown[]): unknown =>
        this.toHost(this.interp.call(part as ScriptFunction, args.map((each) => this.toRealm(each))));
    });
  }

  private toRealm(value: unknown): unknown {
    if (Object(value) !== value) return value;
    return copyData(value, this.interp, (part) => {
      if (typeof part === 'function') throw new TypeError('a host function cannot be given to a library');
      if (!(part instanceof Opaque)) return undefined;
      const token = this.interp.engine.runtime.createObject(null);
      this.opaques.set(token, part);
      return token;
    });
  }
}

const loadedIn = perInterp((interp) => new Loaded(interp));

/** The bundle of src/libraries/NAME/index.ts. Making one costs nothing; `host` is called when it is loaded. */
export class Library {
  constructor(
    readonly name: string,
    host?: (interp: Interp) => HostFunctions,
  ) {
    if (host) hostsByName.set(name, host);
  }

  /** An object of the realm, so treat its members as a script's. */
  exportsIn(interp: Interp): Record<string, Value> {
    return loadedIn(interp).exportsOf(this.name);
  }

  /** Makes these exports globals. Reading one loads the library. */
  defineGlobals(interp: Interp, names: readonly string[]): void {
    for (const name of names) interp.defineLazily(name, () => this.exportsIn(interp)[name]);
  }
}
