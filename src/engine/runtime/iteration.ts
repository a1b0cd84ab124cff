// Stepping through iterables and the keys of objects.
import type { Value } from '../frame';
import { describe, fail, release, type Pending } from './errors';
import { boxed, getPrototypeOf, hasOwn, invoke, isArray, isObject, iteratorKey } from './intrinsics';
import { append } from './objects';
import { state } from './state';

/** A place in an iteration. An array whose iterator nobody has changed is read directly, without one. */
export interface Cursor {
  readonly array: Value[] | undefined;
  index: number;
  readonly iterator: Value;
  readonly next: Value;
  /** The iterator has ended or thrown, so it must not be closed. */
  done: boolean;
  value: Value;
}

const arrayValues = Array.prototype.values;
const arrayIteratorPrototype = getPrototypeOf([].values());
const arrayIteratorNext = arrayIteratorPrototype.next;

export function cursorOver(iterator: Value): Cursor {
  if (!isObject(iterator)) fail('TypeError', 'Result of the Symbol.iterator method is not an object');
  return { array: undefined, index: 0, iterator, next: iterator.next, done: false, value: undefined };
}

export function openCursor(iterable: Value): Cursor {
  const method = iterable?.[iteratorKey];
  if (
    method === arrayValues &&
    isArray(iterable) &&
    arrayIteratorPrototype.next === arrayIteratorNext &&
    !('return' in arrayIteratorPrototype)
  ) {
    return { array: iterable, index: 0, iterator: undefined, next: undefined, done: false, value: undefined };
  }
  if (typeof method !== 'function') fail('TypeError', `${describe(iterable)} is not iterable`);
  return cursorOver(invoke(method, iterable));
}

export function iteratorResult(result: Value): Value {
  if (!isObject(result)) fail('TypeError', `Iterator result ${describe(result)} is not an object`);
  return result;
}

/** Moves on, and leaves the item in `cursor.value`. False at the end. */
export function advance(cursor: Cursor, skipsValue?: boolean): boolean {
  if (cursor.done) return false;
  const { array } = cursor;
  if (array !== undefined) {
    if (cursor.index >= array.length) return !(cursor.done = true);
    cursor.value = array[cursor.index++];
    return true;
  }
  cursor.done = true;
  return takeResult(cursor, invoke(cursor.next, cursor.iterator), skipsValue);
}

export function takeResult(cursor: Cursor, result: Value, skipsValue?: boolean): boolean {
  if (iteratorResult(result).done) return false;
  if (!skipsValue) cursor.value = result.value;
  cursor.done = false;
  return true;
}

export function nextItem(cursor: Cursor): Value {
  return advance(cursor) ? cursor.value : undefined;
}

export function appendRest(list: Value[], cursor: Cursor): Value[] {
  while (advance(cursor)) append(list, cursor.value);
  return list;
}

/** A method that an iterator may leave out. */
export function optionalMethod(object: Value, key: PropertyKey): Value {
  const method = object[key] ?? undefined;
  if (method !== undefined && typeof method !== 'function') fail('TypeError', `${describe(method)} is not a function`);
  return method;
}

export function closeCursor(cursor: Cursor): void {
  if (cursor.done || cursor.array !== undefined) return;
  const method = optionalMethod(cursor.iterator, 'return');
  if (method !== undefined) iteratorResult(invoke(method, cursor.iterator));
}

/** Closes on leaving a loop or a pattern. An exception that is pending wins over any that closing raises. */
export function finishCursor(cursor: Cursor, pending: Pending | undefined): void {
  if (pending === undefined) return closeCursor(cursor);
  try {
    closeCursor(cursor);
  } catch (failure) {
    if (state.abort !== undefined) throw failure;
  }
  release(pending);
}

/** V8's own complaint about a spread would quote the engine's text. */
export function spreadable(value: Value): Value {
  const isIterable = isArray(value) || (value !== undefined && value !== null && iteratorKey in boxed(value));
  return isIterable ? value : fail('TypeError', `${describe(value)} is not iterable`);
}

export interface KeyCursor {
  readonly object: Value;
  readonly keys: Value[];
  index: number;
  value: Value;
}

export function openKeys(value: Value): KeyCursor {
  const keys: Value[] = [];
  for (const key in value) append(keys, key);
  return { object: boxed(value), keys, index: 0, value: undefined };
}

/** Moves to the next key that has not been deleted meanwhile. */
export function advanceKey(cursor: KeyCursor): boolean {
  while (cursor.index < cursor.keys.length) {
    const key = (cursor.value = cursor.keys[cursor.index++]);
    if (hasOwn(cursor.object, key) || key in cursor.object) return true;
  }
  return false;
}
