// The realm's end of the bridge: objects and functions that the host asks for, made here so that they belong to the
// script.
import type { HostFunction, Value } from '../frame';
import {
  NativeError, NativePromise, NativeProxy, apply, construct, createObject, getOwnPropertyDescriptor, isObject, listOf,
  nativeErrors, objectPrototype, realmGlobal, setPrototypeOf, uncurry,
} from './intrinsics';
import { fail } from './errors';
import { define, defineData, defineHidden } from './objects';
import { asNative } from './standard-library';
import { callHost } from './state';
import { NotesTag } from './tags';

/** `run` is given the receiver, the arguments and `new.target`. */
export function bridgedFunction(name: string, run: HostFunction, constructs: boolean, muted?: HostFunction): Value {
  const fn = constructs
    ? {
        [name]: function (this: Value, ...args: Value[]): Value {
          return callHost(run, this, args, new.target);
        },
      }[name]
    : {
        [name](...args: Value[]): Value {
          return callHost(run, this, args);
        },
      }[name];
  if (muted !== undefined) NotesTag.on(fn).muted = () => callHost(muted);
  return asNative(fn);
}

/** Defines a global whose value the host makes when it is first read. */
export function defineLazyGlobal(name: string, make: HostFunction): void {
  define(realmGlobal, name, {
    get(): Value {
      const value = callHost(make);
      if (getOwnPropertyDescriptor(realmGlobal, name)?.configurable) defineHidden(realmGlobal, name, value);
      return value;
    },
    set(this: Value, value: Value): void {
      defineData(this ?? realmGlobal, name, value);
    },
    enumerable: false,
    configurable: true,
  });
}

export function newObject(): Record<PropertyKey, Value> {
  return {};
}

export interface Deferred {
  readonly promise: Value;
  readonly resolve: (value: Value) => void;
  readonly reject: (error: Value) => void;
}

export function newDeferred(): Deferred {
  let resolve!: Deferred['resolve'];
  let reject!: Deferred['reject'];
  const promise = new NativePromise((fulfil, refuse) => {
    resolve = fulfil;
    reject = refuse;
  });
  return { promise, resolve, reject };
}

const promiseThen = uncurry(NativePromise.prototype.then);

export function tellHostWhenSettled(promise: Value, fulfilled: HostFunction, rejected: HostFunction): void {
  promiseThen(
    promise,
    (value: Value) => void callHost(fulfilled, value),
    (reason: Value) => void callHost(rejected, reason),
  );
}

/** Calls a script function for the host. Calling from here keeps the host's realm out of a Proxy's traps. */
export function applyInRealm(fn: Value, self: Value, args: ArrayLike<Value>): Value {
  return apply(fn, self, args);
}

export function constructInRealm(fn: Value, args: ArrayLike<Value>): Value {
  return construct(fn, args);
}

/** The constructors with which the host makes data for a script, kept here because a script may replace the globals. */
export const dataTypes: Record<string, Value> = {
  __proto__: nativeErrors, Object, Array, Date, RegExp, Map, Set, ArrayBuffer, SharedArrayBuffer, DataView, Int8Array,
  Uint8Array,
  Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array, BigInt64Array,
  BigUint64Array,
};

const { revocable: nativeRevocable } = NativeProxy;

/** V8 makes a trap's argument list or descriptor in the realm of whoever set it off, which may be the host. */
function localArgument(trap: string, index: number, value: Value): Value {
  if ((trap === 'apply' && index === 2) || (trap === 'construct' && index === 1)) {
    return apply(listOf, undefined, value);
  }
  return trap === 'defineProperty' && index === 2 ? setPrototypeOf(value, objectPrototype) : value;
}

/** A handler that looks up each trap of the script's when V8 would, and gives it only objects of the realm. */
function shielded(handler: Value): Value {
  if (!isObject(handler)) return handler;
  return new NativeProxy(createObject(null), {
    __proto__: null,
    get(_: Value, name: string): Value {
      const trap = handler[name];
      if (typeof trap !== 'function') return trap;
      return (...args: Value[]): Value => {
        for (let index = 0; index < args.length; index++) args[index] = localArgument(name, index, args[index]);
        return apply(trap, handler, args);
      };
    },
  } as ProxyHandler<object>);
}

/** Closes the routes by which V8 itself would hand a script something of the host's, or run it outside its limits. */
export function hardenRealm(): void {
  const constructor = function (target: Value, handler: Value): Value {
    if (new.target === undefined) fail('TypeError', "Constructor Proxy requires 'new'");
    return new NativeProxy(target, shielded(handler));
  }.bind(undefined);
  const revocable = (target: Value, handler: Value): Value => nativeRevocable(target, shielded(handler));
  define(constructor, 'name', { value: 'Proxy' });
  defineHidden(constructor, 'revocable', asNative(revocable));
  realmGlobal.Proxy = asNative(constructor);
  // V8 would otherwise find a limit that a script puts on a prototype, and give `prepareStackTrace` the host's frames.
  define(NativeError, 'stackTraceLimit', { value: undefined });
  // Its callbacks run from the host's event loop.
  delete realmGlobal.FinalizationRegistry;
}
