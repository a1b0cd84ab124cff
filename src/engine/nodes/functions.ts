// Entering functions, and making closures.
import { Limit, Slot, type Enter, type HostFunction, type Node, type Operand, type Runnable, type Use, type Value } from '../frame';
import {
  NotesTag, VOID, apply, blameCaller, callHost, enter, largeFrame, listOf, operandValue, runFrame, runStep, smallFrame, typeBitOf, withLength,
} from '../runtime';
import type { Maker } from './function-objects';

export const functions = {
  coldEntry: (code: Runnable): Enter => (parent, callee, self, a, b, c, d, e, g) => enter(code, parent, callee, self, a, b, c, d, e, g),
  /** The same, with the function's particulars as constants. */
  hotEntry: (code: Runnable, size: number, count: number, at: number, body: Node, exits: boolean): Enter => (parent, callee, self, a, b, c, d, e, g) => {
    const f = size <= Limit.SmallFrame
      ? smallFrame(count, parent, callee, at, self, a, b, c, d)
      : largeFrame(code, size, count, parent, callee, at, self, a, b, c, d, e, g);
    return runFrame(f, body, exits);
  },

  /** `record` is the slot of the record that the closure captures, or 0 for the frame itself. */
  closure: (make: Maker, record: number, name: string): Node => (f) => make(record === 0 ? f : f[record], name),
  closureNamedBy: (make: Maker, record: number, name: Node): Node => (f) => make(record === 0 ? f : f[record], name(f)),
  withLength: (closure: Node, length: number): Node => (f) => withLength(closure(f), length),
  /** Tells a method whose prototype `super` means. */
  withHome: (closure: Node, home: Node): Node => (f) => {
    const fn = closure(f);
    NotesTag.on(fn).home = home(f);
    return fn;
  },

  argument: (index: number): Node => (f) => {
    const args = f[Slot.Arguments];
    return index < args.length ? args[index] : undefined;
  },
  allArguments: (): Node => (f) => apply(listOf, undefined, f[Slot.Arguments]),
  mappedParameter: (mapping: Node, index: number): Node => (f) => mapping(f).read(index),
  setMappedParameter: (mapping: Node, index: number, value: Operand): Node => (f) => mapping(f).write(index, operandValue(value, f)),

  typeChecked: (read: Operand, allowed: number, at: number, isArgument: boolean, mismatch: HostFunction): Node => (f) => {
    const value = operandValue(read, f);
    if ((typeBitOf(value) & allowed) !== 0) return value;
    f[Slot.Site] = at;
    (isArgument ? blameCaller : callHost)(mismatch, value);
    return value;
  },
  /** The value that a function's body returns. */
  resultOf: (at: number, body: Operand, use: Use): Node => (f) => {
    const result = runStep(at, body, use, f);
    return result === VOID ? undefined : result;
  },
};

/** Only ever used as a sloppy copy, which is what ties `arguments` to the parameters. */
export const sloppyFunctions = {
  /** Has V8 keep the first few parameters, so that the script gets a true mapped arguments object. */
  mapArguments: (): Node => {
    function map(a: Value, b: Value, c: Value, d: Value, e: Value, g: Value, h: Value, i: Value, j: Value, k: Value): Value {
      const read = (index: number): Value => listOf(a, b, c, d, e, g, h, i, j, k)[index];
      const write = (index: number, value: Value): Value => {
        switch (index) {
          case 0: return (a = value);
          case 1: return (b = value);
          case 2: return (c = value);
          case 3: return (d = value);
          case 4: return (e = value);
          case 5: return (g = value);
          case 6: return (h = value);
          case 7: return (i = value);
          case 8: return (j = value);
          case Limit.MappedArguments - 1: return (k = value);
        }
      };
      return { object: arguments, read, write };
    }
    return (f) => {
      const mapping = apply(map, undefined, f[Slot.Arguments]);
      mapping.object.callee = f[Slot.Callee];
      return mapping;
    };
  },
};
