// Making closures, and what a function does on entry.
import { Slot } from '../frame';
import { each, expression, keep } from './kind';

export const functions = {
  /** `make` is one of the makers of function-objects.ts. */
  closure: expression(['constant', 'operand', 'operand'], (_, make, parent, name) => `${make}(${parent}, ${name})`),
  argument: expression(['constant'], (w, index) => {
    const list = w.slot(Slot.Arguments);
    return `${index} < ${list}.length ? ${list}[${index}] : void 0`;
  }),
  allArguments: expression([], (w) => `apply(listOf, void 0, ${w.slot(Slot.Arguments)})`),
  mapping: expression(['constant'], (w, map) => `apply(${map}, ${w.slot(Slot.Callee)}, ${w.slot(Slot.Arguments)})`),
  mappedParameter: expression(['node', 'constant'], (_, mapping, index) => `${mapping}.read(${index})`),
  setMappedParameter: expression(['node', 'constant', 'operand'], (_, mapping, index, value) =>
    `${mapping}.write(${index}, ${value})`),
  coerceThis: expression([], (w) => {
    const self = w.slot(Slot.This);
    return `typeof ${self} === 'object' && ${self} !== null || (${self} = sloppyThis(${self}))`;
  }),
};

/** Tests that pass only values of the type, and nearly all of them. */
const QUICK_TESTS = {
  number: (value: string) => `typeof ${value} === 'number'`,
  string: (value: string) => `typeof ${value} === 'string'`,
  boolean: (value: string) => `typeof ${value} === 'boolean'`,
  function: (value: string) => `typeof ${value} === 'function'`,
  undefined: (value: string) => `${value} === void 0`,
  array: (value: string) => `isArray(${value})`,
  object: (value: string) => `typeof ${value} === 'object' && ${value} !== null && !('callee' in ${value})
    && getPrototypeOf(${value}) === objectPrototype`,
  other: () => 'false',
};

/** By the type that is tried first. `report` calls `mismatch` in the host. */
export const typeChecks = each(Object.keys(QUICK_TESTS) as (keyof typeof QUICK_TESTS)[], (type) =>
  expression(['operand', 'constant', 'constant', 'constant', 'constant'], (w, read, allowed, at, report, mismatch) => {
    const [setUp, [value]] = keep(w, [read]);
    return `${setUp}${QUICK_TESTS[type](value)} || (typeBitOf(${value}) & ${allowed}) !== 0
      || (${w.note(at)}, ${report}(${mismatch}, ${value})), ${value}`;
  }));
