// Defining and copying properties.
import type { Value } from '../frame';
import { describe, fail } from './errors';
import {
  boxed, defineProperty, freeze, getOwnPropertyDescriptor, getPrototypeOf, hasOwn, isObject, ownKeys, setPrototypeOf,
  setWithReceiver, textOf, unscopablesKey,
} from './intrinsics';
import { NotesTag } from './tags';

/** Defines with a descriptor that inherits nothing, since a script may have added `get` to Object.prototype. */
export function define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  defineProperty(target, key, setPrototypeOf(descriptor, null));
}

export function defineData(target: object, key: PropertyKey, value: Value): void {
  define(target, key, { value, writable: true, enumerable: true, configurable: true });
}

export function defineHidden(target: object, key: PropertyKey, value: Value): void {
  define(target, key, { value, writable: true, enumerable: false, configurable: true });
}

/**
 * Adds a property to a plain object or array of our own making. Assigning is much faster, and safe if nothing is in the
 * way.
 */
export function putOwn(target: Value, key: PropertyKey, value: Value): void {
  if (key in target) defineData(target, key, value);
  else target[key] = value;
}

export function append(list: Value[], value: Value): void {
  const index = list.length;
  if (index in list) defineData(list, index, value);
  else list[index] = value;
}

/** Adds the items of another array of our own making, holes included. */
export function appendAll(list: Value[], items: Value[]): Value[] {
  for (let index = 0; index < items.length; index++) {
    if (hasOwn(items, index)) append(list, items[index]);
    else list.length++;
  }
  return list;
}

export function oneHole(): Value[] {
  const list: Value[] = [];
  list.length = 1;
  return list;
}

export function sliceFrom(items: ArrayLike<Value>, first: number): Value[] {
  const rest: Value[] = [];
  for (let index = first; index < items.length; index++) append(rest, items[index]);
  return rest;
}

/** Converts an object to a property key now, so that using it twice does not run its `toString` twice. */
export function toKey(value: Value): Value {
  return isObject(value) ? ownKeys({ [value]: 0 })[0] : value;
}

/** The same for a key of `object`. Reading from null has to fail before the key is converted. */
export function toKeyOf(object: Value, value: Value): Value {
  return object === undefined || object === null ? value : toKey(value);
}

export function nameOfKey(key: Value, prefix: string): string {
  if (typeof key !== 'symbol') return `${prefix}${key}`;
  return key.description === undefined ? prefix : `${prefix}[${key.description}]`;
}

export function defineMethod(target: object, key: PropertyKey, fn: Value, kind: string, enumerable: boolean): void {
  if (kind === 'get') define(target, key, { get: fn, enumerable, configurable: true });
  else if (kind === 'set') define(target, key, { set: fn, enumerable, configurable: true });
  else define(target, key, { value: fn, writable: true, enumerable, configurable: true });
}

/** Object spread and rest. */
export function copyProperties(target: object, source: Value, excluded?: Value[]): object {
  if (source === undefined || source === null) return target;
  const from = boxed(source);
  const keys = ownKeys(from);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (excluded !== undefined && includesKey(excluded, key)) continue;
    if (getOwnPropertyDescriptor(from, key)?.enumerable) putOwn(target, key, from[key]);
  }
  return target;
}

function includesKey(keys: Value[], wanted: PropertyKey): boolean {
  for (let index = 0; index < keys.length; index++) {
    if ((typeof keys[index] === 'symbol' ? keys[index] : textOf(keys[index])) === wanted) return true;
  }
  return false;
}

export function destructurable(value: Value): Value {
  if (value === undefined || value === null) fail('TypeError', `Cannot destructure '${value}' as it is ${value}.`);
  return value;
}

export function templateObject(cooked: ArrayLike<Value>, raw: ArrayLike<string>): readonly Value[] {
  const strings = sliceFrom(cooked, 0);
  define(strings, 'raw', { value: freeze(sliceFrom(raw, 0)) });
  return freeze(strings);
}

export function setLiteralPrototype(object: object, prototype: Value): void {
  if (prototype === null || isObject(prototype)) setPrototypeOf(object, prototype);
}

/** Tells a method whose prototype `super` means. */
export function withHome(method: Value, home: Value): Value {
  NotesTag.on(method).home = home;
  return method;
}

export function superBase(method: Value): Value {
  return getPrototypeOf(NotesTag.of(method)!.home);
}

export function setThroughSuper(receiver: Value, key: Value, value: Value, base: Value, strict: boolean): Value {
  if (!setWithReceiver(base, key, value, receiver) && strict) {
    fail('TypeError', `Cannot assign to read only property ${describe(key)}`);
  }
  return value;
}

export function withObject(value: Value): Value {
  if (value === undefined || value === null) fail('TypeError', 'Cannot convert undefined or null to object');
  return boxed(value);
}

/** Whether the object of a `with` statement supplies a name. */
export function withSupplies(object: Value, name: string): boolean {
  if (!(name in object)) return false;
  const hidden = object[unscopablesKey];
  return !(isObject(hidden) && hidden[name]);
}

export function ensureProperty(target: Value, key: string): void {
  if (!(key in target)) target[key] = undefined;
}

export function interpolated(value: Value): string {
  return `${value}`;
}
