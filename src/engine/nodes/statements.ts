// Statements. A statement that ends normally gives undefined; `break` and `continue` give a signal object that their
// target recognises, and `return` gives its value (VOID for undefined). No exception is involved.
// Each child comes as three parameters: its source offset, its node, and whether it can exit. The result of one that
// cannot is ignored, which lets an expression serve as a statement with no wrapper.
import { Slot, type HostFunction, type Node, type Operand, type Value } from '../frame';
import { SUSPEND, VOID, advance, callHost, caught, closeAndThrow, closeCursor, holdThrow, mapGet, release, throwValue, operandValue } from '../runtime';

/** How a loop in cold code hands over to its hot form. */
export interface LoopTier {
  budget: number;
  hot: Node | undefined;
  readonly heat: HostFunction;
}

export const sequences = [
  (): Node => () => undefined,
  (atA: number, a: Node, exitsA: boolean): Node => (f) => {
    f[Slot.Site] = atA;
    const signal = a(f);
    return exitsA ? signal : undefined;
  },
  (atA: number, a: Node, exitsA: boolean, atB: number, b: Node, exitsB: boolean): Node => (f) => {
    f[Slot.Site] = atA;
    let signal = a(f);
    if (exitsA && signal !== undefined) return signal;
    f[Slot.Site] = atB;
    signal = b(f);
    return exitsB ? signal : undefined;
  },
  (atA: number, a: Node, exitsA: boolean, atB: number, b: Node, exitsB: boolean, atC: number, c: Node, exitsC: boolean): Node => (f) => {
    f[Slot.Site] = atA;
    let signal = a(f);
    if (exitsA && signal !== undefined) return signal;
    f[Slot.Site] = atB;
    signal = b(f);
    if (exitsB && signal !== undefined) return signal;
    f[Slot.Site] = atC;
    signal = c(f);
    return exitsC ? signal : undefined;
  },
  (
    atA: number, a: Node, exitsA: boolean, atB: number, b: Node, exitsB: boolean,
    atC: number, c: Node, exitsC: boolean, atD: number, d: Node, exitsD: boolean,
  ): Node => (f) => {
    f[Slot.Site] = atA;
    let signal = a(f);
    if (exitsA && signal !== undefined) return signal;
    f[Slot.Site] = atB;
    signal = b(f);
    if (exitsB && signal !== undefined) return signal;
    f[Slot.Site] = atC;
    signal = c(f);
    if (exitsC && signal !== undefined) return signal;
    f[Slot.Site] = atD;
    signal = d(f);
    return exitsD ? signal : undefined;
  },
] as const;

export const statements = {
  ifThen: (test: Operand, at: number, body: Node, exits: boolean): Node => (f) => {
    if (!operandValue(test, f)) return undefined;
    f[Slot.Site] = at;
    const signal = body(f);
    return exits ? signal : undefined;
  },
  ifReturn: (test: Operand, at: number, value: Operand): Node => (f) => {
    if (!operandValue(test, f)) return undefined;
    f[Slot.Site] = at;
    const result = operandValue(value, f);
    return result === undefined ? VOID : result;
  },
  ifElse: (test: Operand, atA: number, a: Node, exitsA: boolean, atB: number, b: Node, exitsB: boolean): Node => (f) => {
    if (operandValue(test, f)) {
      f[Slot.Site] = atA;
      const signal = a(f);
      return exitsA ? signal : undefined;
    }
    f[Slot.Site] = atB;
    const signal = b(f);
    return exitsB ? signal : undefined;
  },

  /** Every kind of loop. All its state is in the frame, so the hot form can take over between two turns. */
  loop: (
    test: Operand, update: Node | undefined, stop: object, skip: object, tier: LoopTier | undefined, at: number, body: Node, exits: boolean,
  ): Node => (f) => {
    for (;;) {
      if (tier !== undefined && --tier.budget < 0) {
        tier.budget = 0;
        return (tier.hot ?? callHost(tier.heat))(f);
      }
      if (!operandValue(test, f)) return undefined;
      f[Slot.Site] = at;
      const signal = body(f);
      if (exits && signal !== undefined && signal !== skip) return signal === stop ? undefined : signal;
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
