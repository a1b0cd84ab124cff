// Reading and writing variables.
import { Slot, type Cell, type Node, type Operand, type Value } from '../frame';
import {
  UNSET, blankFrame, copyFrame, createObject, deleteProperty, failAt, failConstant, failUnset, isObject, listOf, operandValue,
  readCell, realmGlobal, requireDeclared, sloppyThis, withSupplies, writeCell,
} from '../runtime';

/** These have nothing to learn from feedback, so even hot code shares them. */
export const leaves = {
  constant: (value: Value): Node => () => value,
  address: (address: number): Node => (f) => operandValue(address, f),
  frame: (): Node => (f) => f,
  local: (slot: number): Node => (f) => f[slot],
  /** A slot of the record or frame that another slot holds. */
  nested: (holder: number, slot: number): Node => (f) => f[holder][slot],
  nestedTwice: (slot: number): Node => (f) => f[Slot.Parent][Slot.Parent][slot],
  nestedThrice: (slot: number): Node => (f) => f[Slot.Parent][Slot.Parent][Slot.Parent][slot],
};

export const variables = {
  slotOf: (holder: Node, slot: number): Node => (f) => holder(f)[slot],

  initialized: (read: Node, name: string, at: number): Node => (f) => {
    const value = read(f);
    return value === UNSET ? failUnset(f, at, name) : value;
  },
  initializedNested: (holder: number, slot: number, name: string, at: number): Node => (f) => {
    const value = f[holder][slot];
    return value === UNSET ? failUnset(f, at, name) : value;
  },

  /** Gives `value`, for a store to the variable that `read` reads. */
  onceInitialized: (value: Operand, read: Node, name: string, at: number): Node => (f) => {
    const result = operandValue(value, f);
    return read(f) === UNSET ? failUnset(f, at, name) : result;
  },

  setLocal: (slot: number, value: Operand): Node => (f) => (f[slot] = operandValue(value, f)),
  setNested: (holder: number, slot: number, value: Operand): Node => (f) => (f[holder][slot] = operandValue(value, f)),
  setSlotOf: (holder: Node, slot: number, value: Operand): Node => (f) => (holder(f)[slot] = operandValue(value, f)),
  incrementLocal: (slot: number): Node => (f) => ++f[slot],
  decrementLocal: (slot: number): Node => (f) => --f[slot],
  postIncrementLocal: (slot: number): Node => (f) => f[slot]++,
  postDecrementLocal: (slot: number): Node => (f) => f[slot]--,
  refuseConstant: (at: number): Node => (f) => failConstant(f, at),

  /** Marks a run of slots as declared but not yet initialised. */
  unset: (first: number, end: number): Node => (f) => {
    for (let slot = first; slot < end; slot++) f[slot] = UNSET;
  },
  /** `parent` is the slot of the record around this one, or 0 for the frame. */
  newRecord: (slot: number, parent: number, size: number): Node => {
    const blank = blankFrame(size);
    for (let index = 1; index < size; index++) blank[index] = UNSET;
    return (f) => {
      (f[slot] = size <= 4 ? listOf(undefined, UNSET, UNSET, UNSET) : copyFrame(blank))[Slot.Parent] = parent === 0 ? f : f[parent];
    };
  },
  /** Gives the next turn of a `for` loop its own variables. */
  renewRecord: (slot: number, size: number): Node => (f) => {
    const old = f[slot];
    f[slot] = size <= 4 ? listOf(old[0], old[1], old[2], old[3]) : copyFrame(old);
  },
  coerceThis: (): Node => (f) => {
    if (!isObject(f[Slot.This])) f[Slot.This] = sloppyThis(f[Slot.This]);
  },

  global: (cell: Cell, name: string, at: number, mayBeMissing: boolean): Node => (f) => {
    if (cell.lexical) return readCell(f, at, cell);
    const value = realmGlobal[name];
    return value !== undefined || mayBeMissing ? value : requireDeclared(f, at, name);
  },
  initializeCell: (cell: Cell, value: Operand): Node => (f) => (cell.value = operandValue(value, f)),
  deleteGlobal: (cell: Cell): Node => () => !cell.lexical && deleteProperty(realmGlobal, cell.name),

  /** The object of a `with`, if it supplies the name; otherwise whatever `further` finds. */
  findInWith: (object: Node, name: string, further: Node): Node => (f) => (withSupplies(object(f), name) ? object(f) : further(f)),
  /** The same for the variables that `eval` has added to a function. */
  findInAdded: (added: Node, name: string, further: Node): Node => (f) => {
    const object = added(f);
    return object !== undefined && name in object ? object : further(f);
  },
  orNewObject: (existing: Node): Node => (f) => existing(f) ?? createObject(null),
};

/** Nodes whose meaning depends on strict mode. Sloppy code gets copies compiled without it. */
export const variableStores = {
  /** `refusal` is the error for creating the global, where that is not allowed. */
  setGlobal: (cell: Cell, name: string, value: Operand, at: number, refusal: string | undefined): Node => (f) => {
    const result = operandValue(value, f);
    if (cell.lexical) return writeCell(f, at, cell, result);
    if (refusal !== undefined && !(name in realmGlobal)) failAt(f, at, 'ReferenceError', refusal);
    return (realmGlobal[name] = result);
  },
};
