// Reading and writing properties. `jsi` says whether the code is in that dialect.
// A read notes its place only when it is about to fail, so that the error points at it.
import { Slot, type Node, type Operand, type Value } from '../frame';
import {
  getWithReceiver, objectPrototype, operandValue, overlaid, readMissing, readPrivate, refuseFrozenRead, refuseFrozenWrite, state,
  writePrivate,
} from '../runtime';

export const properties = {
  property: (object: Operand, name: string, at: number, jsi: boolean): Node => (f) => {
    const target = operandValue(object, f);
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
  /** `local.name === constant`, or `!==`: how most code asks what kind of thing it has. */
  localPropertyIs: (slot: number, name: string, at: number, constant: Value, is: boolean): Node => (f) => {
    const target = f[slot];
    if (target === undefined || target === null) f[Slot.Site] = at;
    return (target[name] === constant) === is;
  },
  /** `length` is read so often, and from so few kinds of object, that it gets an inline cache of its own. */
  length: (object: Operand, at: number): Node => (f) => {
    const target = operandValue(object, f);
    if (target === undefined || target === null) f[Slot.Site] = at;
    return target.length;
  },
  element: (object: Operand, key: Operand, at: number): Node => (f) => {
    const target = operandValue(object, f);
    const index = operandValue(key, f);
    if (target === undefined || target === null) f[Slot.Site] = at;
    return target[index];
  },
  /** A read in jsi code that may find one of the dialect's methods. */
  jsiElement: (object: Operand, key: Operand, at: number): Node => (f) => {
    const target = operandValue(object, f);
    const index = operandValue(key, f);
    if (target === undefined || target === null) f[Slot.Site] = at;
    const value = target[index];
    if (value === undefined) return readMissing(f, at, target, index);
    // `Object.prototype.toString.call(x)` is an idiom that needs the standard function.
    return typeof value === 'function' && typeof index === 'string' && target !== objectPrototype ? overlaid(value) : value;
  },
  superProperty: (self: Node, key: Operand, base: Node): Node => (f) => {
    const receiver = self(f);
    const name = operandValue(key, f);
    return getWithReceiver(base(f), name, receiver);
  },
  privateProperty: (object: Operand, key: Operand): Node => (f) => {
    const target = operandValue(object, f);
    const name = operandValue(key, f);
    return name.isField && name.has(target) ? name.read(target) : readPrivate(name, target);
  },
  setPrivate: (object: Operand, key: Operand, value: Operand): Node => (f) => {
    const target = operandValue(object, f);
    const name = operandValue(key, f);
    const result = operandValue(value, f);
    if (name.isField && name.has(target)) name.write(target, result);
    else writePrivate(name, target, result);
    return result;
  },
};

/** Nodes whose meaning depends on strict mode. Sloppy code gets copies compiled without it. */
export const propertyStores = {
  setProperty: (object: Operand, name: Value, value: Operand, at: number, jsi: boolean): Node => (f) => {
    const target = operandValue(object, f);
    const result = operandValue(value, f);
    if (jsi && state.anyFrozen) refuseFrozenWrite(f, at, target, name);
    return (target[name] = result);
  },
  setElement: (object: Operand, key: Operand, value: Operand, at: number, jsi: boolean): Node => (f) => {
    const target = operandValue(object, f);
    const index = operandValue(key, f);
    const result = operandValue(value, f);
    if (jsi && state.anyFrozen) refuseFrozenWrite(f, at, target, index);
    return (target[index] = result);
  },
  deleteElement: (object: Operand, key: Operand): Node => (f) => delete operandValue(object, f)[operandValue(key, f)],
};
