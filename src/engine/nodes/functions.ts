// Entering functions, and making closures.
import { Limit, Slot, type Enter, type Frame, type HostFunction, type Node, type Runnable, type Value } from '../frame';
import {
  NotesTag, VOID, apply, blameCaller, blankFrame, callHost, listOf, makeRoom, stack, state, typeBitOf, unwind, wideFrame, withLength,
} from '../runtime';
import type { Maker } from './function-objects';

export const functions = {
  /**
   * `count` arguments go into the frame, and the other slots start undefined. `cold` is the code whose runs are to be
   * counted. The body is a statement that starts at `at`, and whose result matters if `exits`.
   */
  enter: (size: number, count: number, cold: Runnable | undefined, at: number, body: Node, exits: boolean): Enter => {
    const blank = size > 24 ? blankFrame(size) : undefined;
    return (parent, callee, self, a, b, c, d, e, g) => {
      if (cold !== undefined && --cold.budget === 0) callHost(state.host.heat, cold);
      const none = undefined;
      const p = count > 0 ? a : none, q = count > 1 ? b : none, r = count > 2 ? c : none, s = count > 3 ? d : none;
      let f: Frame;
      if (size <= 8) f = listOf(parent, callee, at, self, p, q, r, s);
      else {
        const t = count > 4 ? e : none, u = count > 5 ? g : none;
        if (size <= 12) f = listOf(parent, callee, at, self, p, q, r, s, t, u, none, none);
        else if (size <= 16) f = listOf(parent, callee, at, self, p, q, r, s, t, u, none, none, none, none, none, none);
        else if (blank !== undefined) f = wideFrame(blank, listOf(parent, callee, at, self, p, q, r, s, t, u));
        else f = listOf(parent, callee, at, self, p, q, r, s, t, u, none, none, none, none, none, none, none, none, none, none, none, none, none, none);
      }
      const { depth } = state;
      if (depth >= state.room) makeRoom();
      stack[depth] = f;
      state.depth = depth + 1;
      let result;
      try {
        result = body(f);
      } catch (error) {
        throw unwind(error, depth);
      }
      stack[depth] = undefined;
      state.depth = depth;
      return exits && result !== VOID ? result : undefined;
    };
  },

  /** Stands in for `enter` until the first call. */
  prepareFirst: (code: Runnable, prepare: HostFunction): Enter => (parent, callee, self, a, b, c, d, e, g) => {
    callHost(prepare, code);
    return code.enter(parent, callee, self, a, b, c, d, e, g);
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
  setMappedParameter: (mapping: Node, index: number, value: Node): Node => (f) => mapping(f).write(index, value(f)),

  typeChecked: (read: Node, allowed: number, at: number, isArgument: boolean, mismatch: HostFunction): Node => (f) => {
    const value = read(f);
    if ((typeBitOf(value) & allowed) !== 0) return value;
    f[Slot.Site] = at;
    (isArgument ? blameCaller : callHost)(mismatch, value);
    return value;
  },
  /** The value that a function's body returns. */
  resultOf: (at: number, body: Node, exits: boolean): Node => (f) => {
    f[Slot.Site] = at;
    const result = body(f);
    return exits && result !== VOID ? result : undefined;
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
