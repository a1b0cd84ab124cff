// Statements. A statement that ends normally gives undefined; `break` and `continue` give a signal object that their
// target recognises, and `return` gives its value (VOID for undefined). No exception is involved.
// Each child comes as three parameters: its source offset, its node, and the Use of its result. Ignoring that lets an
// expression serve as a statement with no wrapper.
import { Slot, type HostFunction, type Node, type Operand, type Use, type Value } from '../frame';
import {
  SUSPEND, VOID, advance, callHost, caught, closeAndThrow, closeCursor, holdThrow, mapGet, operandValue, release, runStep, throwValue,
} from '../runtime';

/** How a loop in cold code hands over to its hot form. */
export interface LoopTier {
  budget: number;
  hot: Node | undefined;
  readonly heat: HostFunction;
}

export const sequences = [
  (): Node => () => undefined,
  (atA: number, a: Operand, useA: Use): Node => (f) => runStep(atA, a, useA, f),
  (atA: number, a: Operand, useA: Use, atB: number, b: Operand, useB: Use): Node => (f) => {
    const signal = runStep(atA, a, useA, f);
    return signal === undefined ? runStep(atB, b, useB, f) : signal;
  },
  (atA: number, a: Operand, useA: Use, atB: number, b: Operand, useB: Use, atC: number, c: Operand, useC: Use): Node => (f) => {
    let signal = runStep(atA, a, useA, f);
    if (signal === undefined) signal = runStep(atB, b, useB, f);
    return signal === undefined ? runStep(atC, c, useC, f) : signal;
  },
  (
    atA: number, a: Operand, useA: Use, atB: number, b: Operand, useB: Use, atC: number, c: Operand, useC: Use,
    atD: number, d: Operand, useD: Use,
  ): Node => (f) => {
    let signal = runStep(atA, a, useA, f);
    if (signal === undefined) signal = runStep(atB, b, useB, f);
    if (signal === undefined) signal = runStep(atC, c, useC, f);
    return signal === undefined ? runStep(atD, d, useD, f) : signal;
  },
  (
    atA: number, a: Operand, useA: Use, atB: number, b: Operand, useB: Use, atC: number, c: Operand, useC: Use,
    atD: number, d: Operand, useD: Use, atE: number, e: Operand, useE: Use,
  ): Node => (f) => {
    let signal = runStep(atA, a, useA, f);
    if (signal === undefined) signal = runStep(atB, b, useB, f);
    if (signal === undefined) signal = runStep(atC, c, useC, f);
    if (signal === undefined) signal = runStep(atD, d, useD, f);
    return signal === undefined ? runStep(atE, e, useE, f) : signal;
  },
  (
    atA: number, a: Operand, useA: Use, atB: number, b: Operand, useB: Use, atC: number, c: Operand, useC: Use,
    atD: number, d: Operand, useD: Use, atE: number, e: Operand, useE: Use, atF: number, g: Operand, useF: Use,
  ): Node => (f) => {
    let signal = runStep(atA, a, useA, f);
    if (signal === undefined) signal = runStep(atB, b, useB, f);
    if (signal === undefined) signal = runStep(atC, c, useC, f);
    if (signal === undefined) signal = runStep(atD, d, useD, f);
    if (signal === undefined) signal = runStep(atE, e, useE, f);
    return signal === undefined ? runStep(atF, g, useF, f) : signal;
  },
] as const;

export const statements = {
  ifThen: (test: Operand, at: number, body: Operand, use: Use): Node => (f) => (operandValue(test, f) ? runStep(at, body, use, f) : undefined),
  ifReturn: (test: Operand, at: number, value: Operand): Node => (f) => {
    if (!operandValue(test, f)) return undefined;
    f[Slot.Site] = at;
    const result = operandValue(value, f);
    return result === undefined ? VOID : result;
  },
  ifElse: (test: Operand, atA: number, a: Operand, useA: Use, atB: number, b: Operand, useB: Use): Node => (f) =>
    operandValue(test, f) ? runStep(atA, a, useA, f) : runStep(atB, b, useB, f),

  /** Every kind of loop. All its state is in the frame, so the hot form can take over between two turns. */
  loop: (
    test: Operand, update: Node | undefined, stop: object, skip: object, tier: LoopTier | undefined, at: number, body: Operand, use: Use,
  ): Node => (f) => {
    for (;;) {
      if (tier !== undefined && --tier.budget < 0) {
        tier.budget = 0;
        return (tier.hot ?? callHost(tier.heat))(f);
      }
      if (!operandValue(test, f)) return undefined;
      const signal = runStep(at, body, use, f);
      if (signal !== undefined && signal !== skip) return signal === stop ? undefined : signal;
      if (update !== undefined) update(f);
    }
  },
  advance: (slot: number): Node => (f) => {
    const cursor = f[slot];
    const { array } = cursor;
    if (array === undefined || cursor.index >= array.length) return advance(cursor);
    cursor.value = array[cursor.index++];
    return true;
  },
  cursorValue: (slot: number): Node => (f) => f[slot].value,

  /** The target of a `break`. */
  breakable: (stop: object, body: Node): Node => (f) => {
    const signal = body(f);
    return signal === stop ? undefined : signal;
  },
  /** Runs the cases of a `switch` from the one that `first` chooses. */
  cases: (first: Node, bodies: readonly Node[], stop: object): Node => (f) => {
    for (let index = first(f); index < bodies.length; index++) {
      const body = bodies[index];
      const signal = body(f);
      if (signal !== undefined) return signal === stop ? undefined : signal;
    }
    return undefined;
  },
  lookUpCase: (value: Operand, indexes: ReadonlyMap<Value, number>, otherwise: number): Node => (f) => mapGet(indexes, operandValue(value, f)) ?? otherwise,
  /** The same where every case is a small whole number. */
  indexCase: (value: Operand, indexes: readonly number[], otherwise: number): Node => (f) => {
    const key = operandValue(value, f);
    return typeof key === 'number' && (key | 0) === key && key >= 0 && key < indexes.length ? indexes[key | 0] : otherwise;
  },

  return: (value: Operand): Node => (f) => {
    const result = operandValue(value, f);
    return result === undefined ? VOID : result;
  },
  throw: (value: Operand, at: number): Node => (f) => {
    const error = operandValue(value, f);
    f[Slot.Site] = at;
    return throwValue(error);
  },
  tryCatch: (body: Node, errorSlot: number, asMessage: boolean, handler: Node): Node => (f) => {
    try {
      return body(f);
    } catch (error) {
      f[errorSlot] = caught(error, asMessage);
    }
    return handler(f);
  },
  tryFinally: (body: Node, finalizer: Node): Node => (f) => {
    let signal;
    try {
      signal = body(f);
    } catch (error) {
      const pending = holdThrow(error);
      signal = finalizer(f);
      return signal === undefined ? release(pending) : signal;
    }
    const override = finalizer(f);
    return override === undefined ? signal : override;
  },
  /** Closes the iterator of the cursor in `slot` however `body` is left, unless only for a while. */
  closing: (slot: number, body: Node): Node => (f) => {
    let result;
    try {
      result = body(f);
    } catch (error) {
      closeAndThrow(f[slot], error);
    }
    if (result !== SUSPEND) closeCursor(f[slot]);
    return result;
  },

  /** Tells the host how a function's body began and ended. */
  observed: (body: Node, began: HostFunction, ended: HostFunction): Node => (f) => {
    callHost(began);
    let result;
    try {
      result = body(f);
    } catch (error) {
      const pending = holdThrow(error);
      callHost(ended, error, true);
      return release(pending);
    }
    callHost(ended, result, false);
    return result;
  },
};
