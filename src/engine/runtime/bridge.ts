// The realm's end of the bridge: objects and functions that the host asks for, made here so that they belong to the script.
import type { HostFunction, Value } from '../frame';
import { NativePromise, apply, construct, getOwnPropertyDescriptor, nativeErrors, realmGlobal } from './intrinsics';
import { define, defineData, defineHidden } from './objects';
import { asNative } from './standard-library';
import { callHost } from './state';
import { NotesTag } from './tags';

/** `run` is given the receiver, the arguments and `new.target`. */
export function bridgedFunction(name: string, run: HostFunction, constructs: boolean, muted?: HostFunction): Value {
  const fn = constructs
    ? { [name]: function (this: Value, ...args: Value[]): Value { return callHost(run, this, args, new.target); } }[name]
    : { [name](...args: Value[]): Value { return callHost(run, this, args); } }[name];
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

/** Calls a script function for the host. Calling from here keeps the host's realm out of a Proxy's traps. */
export function applyInRealm(fn: Value, self: Value, args: ArrayLike<Value>): Value {
  return apply(fn, self, args);
}

export function constructInRealm(fn: Value, args: ArrayLike<Value>): Value {
  return construct(fn, args);
}

/** The constructors with which the host makes data for a script, kept here because a script may replace the globals. */
export const dataTypes: Record<string, Value> = {
  ...nativeErrors, Object, Array, Date, RegExp, Map, Set, ArrayBuffer, SharedArrayBuffer, DataView, Int8Array, Uint8Array, Uint8ClampedArray,
  Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array, BigInt64Array, BigUint64Array,
};
