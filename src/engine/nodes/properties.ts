// Reading and writing properties. `jsi` says whether the code is in that dialect.
// A read notes its place only when it is about to fail, so that the error points at it.
import { Slot, type Node, type Value } from '../frame';
import {
  getWithReceiver, overlaid, readMissing, readPrivate, refuseFrozenRead, refuseFrozenWrite, state, writePrivate,
} from '../runtime';

export const properties = {
  property: (object: Node, name: string, at: number, jsi: boolean): Node => (f) => {
    const target = object(f);
    if (target === undefined || target === null) f[Slot.Site] = at;
    const value = target[name];
    return jsi && value === undefined && state.anyFrozen ? refuseFrozenRead(f, at, target, name) : value;
  },
  localProperty: (slot: number, name: string, at: number, jsi: boolean): Node => (f) => {
    const target = f[slot];
    if (target === undefined || target === null) f[Slot.Site] = at;
    const value = target[name];
    return jsi && value === undefined && state.anyFrozen ? refuseFrozenRead(f, at, target, name) : value;
  },
  /** `length` is read so often, and from so few kinds of object, that it gets an inline cache of its own. */
  length: (object: Node, at: number): Node => (f) => {
    const target = object(f);
    if (target === undefined || target === null) f[Slot.Site] = at;
    return target.length;
  },
  element: (object: Node, key: Node, at: number): Node => (f) => {
    const target = object(f);
    const index = key(f);
    if (target === undefined || target === null) f[Slot.Site] = at;
    return target[index];
  },
  /** A read in jsi code that may find one of the dialect's methods. */
  jsiElement: (object: Node, key: Node, at: number): Node => (f) => {
    const target = object(f);
    const index = key(f);
    if (target === undefined || target === null) f[Slot.Site] = at;
    const value = target[index];
    if (value === undefined) return readMissing(f, at, target, index);
    return typeof value === 'function' && typeof index === 'string' ? overlaid(value) : value;
  },
  superProperty: (self: Node, key: Node, base: Node): Node => (f) => {
    const receiver = self(f);
    const name = key(f);
    return getWithReceiver(base(f), name, receiver);
  },
  privateProperty: (object: Node, key: Node): Node => (f) => {
    const target = object(f);
    const name = key(f);
    return name.isField && name.has(target) ? name.read(target) : readPrivate(name, target);
  },
  setPrivate: (object: Node, key: Node, value: Node): Node => (f) => {
    const target = object(f);
    const name = key(f);
    const result = value(f);
    if (name.isField && name.has(target)) name.write(target, result);
    else writePrivate(name, target, result);
    return result;
  },
};

/** Nodes whose meaning depends on strict mode. Sloppy code gets copies compiled without it. */
export const propertyStores = {
  setProperty: (object: Node, name: Value, value: Node, at: number, jsi: boolean): Node => (f) => {
    const target = object(f);
    const result = value(f);
    if (jsi && state.anyFrozen) refuseFrozenWrite(f, at, target, name);
    return (target[name] = result);
  },
  setElement: (object: Node, key: Node, value: Node, at: number, jsi: boolean): Node => (f) => {
    const target = object(f);
    const index = key(f);
    const result = value(f);
    if (jsi && state.anyFrozen) refuseFrozenWrite(f, at, target, index);
    return (target[index] = result);
  },
  deleteElement: (object: Node, key: Node): Node => (f) => delete object(f)[key(f)],
};
