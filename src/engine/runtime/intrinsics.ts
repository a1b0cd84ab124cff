// The realm's built-in functions, captured before any script can replace them. Code in the realm uses no other:
// no method calls on arrays or strings, no for...of, no spread.
import type { Value } from '../frame';

export const realmGlobal: Value = globalThis;
export const { apply, construct, deleteProperty, getOwnPropertyDescriptor, getPrototypeOf, ownKeys } =
  Reflect as Record<keyof typeof Reflect, (...args: Value[]) => Value>;
export const { get: getWithReceiver, set: setWithReceiver, defineProperty: tryDefineProperty } = Reflect;
export const {
  create: createObject,
  defineProperty,
  freeze,
  is: sameValue,
  isExtensible,
  preventExtensions,
  setPrototypeOf,
} = Object;
export const { values: enumerableValues } = Object;
export const { isArray } = Array;
export const {
  iterator: iteratorKey,
  asyncIterator: asyncIteratorKey,
  unscopables: unscopablesKey,
  toStringTag: tagKey,
} = Symbol;
// Before Node 24 the host supplies these two (interp/realm.ts).
export const disposeKey: symbol = (Symbol as Value).dispose;
export const asyncDisposeKey: symbol = (Symbol as Value).asyncDispose;
export const boxed: (value: Value) => Value = Object;
export const textOf: (value: Value) => string = String;
export const NativeError = Error;
export const NativePromise = Promise;
export const NativeProxy = Proxy;
export const NativeRegExp = RegExp;
export const objectPrototype = Object.prototype;
export const functionPrototype: Value = Function.prototype;
export const nativeErrors: Record<string, Value> = {
  Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError, AggregateError,
  SuppressedError: realmGlobal.SuppressedError,
};

/** Turns a method into a function that takes its receiver first. */
export function uncurry(method: Value): (self: Value, ...args: Value[]) => Value {
  return apply(bindFunction, callFunction, [method]);
}
const { bind: bindFunction, call: callFunction } = functionPrototype;

export const invoke = uncurry(callFunction);
export const hasOwn = uncurry(objectPrototype.hasOwnProperty);
export const isPrototypeOf = uncurry(objectPrototype.isPrototypeOf);
export const nativeToString = uncurry(functionPrototype.toString);
export const mapGet = uncurry(Map.prototype.get);
export const generatorNext = uncurry(getPrototypeOf(function* () {}).prototype.next);
export const iteratorPrototype: object = getPrototypeOf(getPrototypeOf(function* () {}).prototype);
export const asyncIteratorPrototype: object = getPrototypeOf(getPrototypeOf(async function* () {}).prototype);

/** A packed array of its arguments. Unlike a literal, it carries no allocation feedback, so all frames are alike. */
export const listOf = (...items: Value[]): Value[] => items;

export function isObject(value: Value): boolean {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** A base class whose "instance" is the object given, which lets a subclass put private fields on any object. */
export const Adopter: new (target: object) => object = class extends null {
  constructor(target: object) {
    return target;
  }
};
