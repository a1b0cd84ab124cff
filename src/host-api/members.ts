// What an object can do besides holding data: the methods and accessors that a copy of its properties would lose.
import { types } from 'node:util';

export type MemberKind = 'method' | 'accessor';
export type Members = ReadonlyMap<PropertyKey, MemberKind>;

/** Other symbols are some library's private affair. */
export const PROTOCOLS: readonly symbol[] = [Symbol.iterator, Symbol.asyncIterator, Symbol.toPrimitive];

const NONE: Members = new Map();
const FUNCTION_KEYS: readonly PropertyKey[] = ['arguments', 'caller', 'length', 'name', 'prototype'];

/** Copies that have been given members as hidden properties of their own. */
export const withOwnMembers = new WeakSet<object>();

function addMembers(members: Map<PropertyKey, MemberKind>, holder: object, keys: readonly PropertyKey[]): void {
  for (const key of keys) {
    if (members.has(key) || key === 'constructor' || (typeof key === 'symbol' && !PROTOCOLS.includes(key))) continue;
    const descriptor = Reflect.getOwnPropertyDescriptor(holder, key);
    if (descriptor?.get) members.set(key, 'accessor');
    else if (typeof descriptor?.value === 'function') members.set(key, 'method');
  }
}

/** The chain ends at a Proxy, and at any realm's `Object.prototype` or `Function.prototype`. */
function isChainEnd(holder: object | null): boolean {
  if (holder === null || types.isProxy(holder)) return true;
  return Object.hasOwn(holder, 'isPrototypeOf') || (typeof holder === 'function' && Object.hasOwn(holder, 'apply'));
}

/** Those that an object gets from `prototype`. For a class, its static ones. */
export function inheritedMembers(prototype: object | null): Members {
  if (isChainEnd(prototype)) return NONE;
  const members = new Map<PropertyKey, MemberKind>();
  for (let holder = prototype; !isChainEnd(holder); holder = Reflect.getPrototypeOf(holder!)) {
    const keys = Reflect.ownKeys(holder!);
    addMembers(
      members,
      holder!,
      typeof holder === 'function' ? keys.filter((key) => !FUNCTION_KEYS.includes(key)) : keys,
    );
  }
  return members;
}

/** Gives a function that finds an object's members, and reads each prototype only once. */
export function memberFinder(): (object: object) => Members {
  const byPrototype = new Map<object | null, Members>();
  return (object) => {
    if (types.isProxy(object)) return NONE;
    const prototype = Reflect.getPrototypeOf(object);
    if (!byPrototype.has(prototype)) byPrototype.set(prototype, inheritedMembers(prototype));
    const inherited = byPrototype.get(prototype)!;
    const own = withOwnMembers.has(object)
      ? Reflect.ownKeys(object).filter((key) => !Object.prototype.propertyIsEnumerable.call(object, key))
      : PROTOCOLS.filter((key) => Object.hasOwn(object, key));
    if (own.length === 0) return inherited;
    const members = new Map(inherited);
    addMembers(members, object, own);
    return members;
  };
}

/** `native`: there is no text to tell by. */
export type ReceiverUse = 'none' | 'written' | 'native';

/** Goes by a function's text, so a `this` in a comment counts too. That costs only time. */
export function receiverUse(source: string | undefined): ReceiverUse {
  if (source === undefined || /\{\s*\[native code\]\s*\}$/.test(source)) return 'native';
  return /\b(this|super)\b/.test(source) ? 'written' : 'none';
}

/** Runs none of the function's code, nor that of a Proxy's traps. */
export function isConstructor(value: unknown): boolean {
  if (typeof value !== 'function') return false;
  try {
    Reflect.construct(new Proxy(value, { construct: () => ({}) }), []);
    return true;
  } catch {
    return false;
  }
}
