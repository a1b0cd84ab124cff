// Where the jsi dialect differs at run time: its types, its versions of standard methods, and frozen objects.
// Standard prototypes are never patched; the nodes of jsi code call these as they read and write.
import { Freeze, TypeBit, type Value } from '../frame';
import { failAt } from './errors';
import {
  NativeRegExp, boxed, createObject, hasOwn, isArray, isPrototypeOf, mapGet, textOf, uncurry,
} from './intrinsics';
import { openKeys, type KeyCursor } from './iteration';
import { append } from './objects';
import { callHost, state } from './state';
import { NotesTag } from './tags';

const objectToString = uncurry(Object.prototype.toString);
const sortTexts = uncurry(Array.prototype.sort);

/** In Jsi, `arguments` is an array. */
function isJsiArray(value: Value): boolean {
  return isArray(value) || ('callee' in value && objectToString(value) === '[object Arguments]');
}

/** The jsi order: an array's indexes as numbers; or else own keys sorted, then inherited keys sorted. */
export function openJsiKeys(value: Value): KeyCursor {
  const cursor = openKeys(value);
  const { object, keys } = cursor;
  let done = 0;
  if (isJsiArray(object)) {
    for (; done < keys.length && `${keys[done] >>> 0}` === keys[done]; done++) keys[done] = +keys[done];
    keys.length = done;
  }
  while (done < keys.length) {
    const own = hasOwn(object, keys[done]);
    const run: string[] = [];
    for (let index = done; index < keys.length && hasOwn(object, keys[index]) === own; index++) {
      append(run, keys[index]);
    }
    sortTexts(run);
    for (let index = 0; index < run.length; index++) keys[done++] = run[index];
  }
  return cursor;
}

export function jsiTypeOf(value: Value): string {
  if (typeof value !== 'object') return typeof value;
  if (value === null) return 'null';
  if (isJsiArray(value)) return 'array';
  if (isPrototypeOf(NativeRegExp.prototype, value)) return 'regexp';
  return NotesTag.of(value)?.userObject ? 'userobj' : 'object';
}

export function typeBitOf(value: Value): number {
  if (typeof value === 'number') return TypeBit.Number;
  if (typeof value === 'string') return TypeBit.String;
  if (typeof value === 'boolean') return TypeBit.Boolean;
  if (typeof value === 'function') return TypeBit.Function;
  if (value === undefined) return TypeBit.Undefined;
  switch (jsiTypeOf(value)) {
    case 'object': return TypeBit.Object;
    case 'array': return TypeBit.Array;
    case 'null': return TypeBit.Null;
    case 'regexp': return TypeBit.RegExp;
    case 'userobj': return TypeBit.UserObject;
    case 'bigint': return TypeBit.BigInt;
    default: return TypeBit.Symbol;
  }
}

/** A method of the dialect. The function is made when first read. */
interface Overlay {
  readonly owner: object;
  readonly index: number;
  fn: Value;
  /** Another added method of the same name. */
  readonly next: Overlay | undefined;
}

const replacements = new Map<Value, Overlay>();
const mapSet = uncurry(Map.prototype.set);
const additions: Record<PropertyKey, Overlay | undefined> = createObject(null);

/** Has jsi code see the host's function number `index` as `owner[name]`. */
export function addOverlay(owner: Value, name: string, index: number): void {
  if (hasOwn(owner, name)) mapSet(replacements, owner[name], { owner, index, fn: undefined, next: undefined });
  else additions[name] = { owner, index, fn: undefined, next: additions[name] };
}

function functionOf(overlay: Overlay): Value {
  return (overlay.fn ??= callHost(state.host.overlayFunction, overlay.index));
}

/** What jsi code gets when it reads a property that holds this function. */
export function overlaid(fn: Value): Value {
  const overlay = mapGet(replacements, fn);
  return overlay === undefined ? fn : functionOf(overlay);
}

/** What jsi code gets when it reads a property as undefined. */
export function readMissing(at: number, object: Value, key: Value): Value {
  if (typeof key === 'string') {
    for (let added = additions[key]; added !== undefined; added = added.next) {
      if ((added.owner === object || isPrototypeOf(added.owner, boxed(object))) && !(key in boxed(object))) {
        return functionOf(added);
      }
    }
  }
  return state.anyFrozen ? refuseFrozenRead(at, object, key) : undefined;
}

export function refuseFrozenRead(at: number, object: Value, key: Value): undefined {
  if (freezeOf(object) & Freeze.ReadingMissing && !(key in object)) {
    failAt(at, 'TypeError', `object freeze: read undefined "${textOf(key)}"`);
  }
  return undefined;
}

export function refuseFrozenWrite(at: number, object: Value, key: Value): void {
  const flags = freezeOf(object);
  if (flags & Freeze.Modifying) failAt(at, 'TypeError', `object freeze: attempted assign/modify "${textOf(key)}"`);
  if (flags & Freeze.Adding && !(key in object)) {
    failAt(at, 'TypeError', `object freeze: attempted assign "${textOf(key)}"`);
  }
}

export function freezeOf(object: Value): number {
  return NotesTag.of(object)?.freeze ?? 0;
}

export function setFreeze(object: object, flags: number): void {
  NotesTag.on(object).freeze = flags;
  state.anyFrozen = true;
}

export function isMuted(fn: Value): boolean {
  const muted = NotesTag.of(fn)?.muted;
  return muted !== undefined && muted();
}
