// Statements that contain `yield` or `await`. Each keeps in a slot which child it stopped in, and goes straight back
// there while the frame is being resumed. Loops, labels and `closing` have no such choice to remember, so they need no
// resumable form. Expressions have none either: the builder moves what suspends out into statements.
import { Slot, type Node, type Operand, type Request, type Use } from '../frame';
import { SUSPEND, caught, delegate, generatorNext, holdThrow, openDelegation, operandValue, release, resumed, runStep } from '../runtime';

export const resumable = {
  /** On resuming, leaves the value sent in the transfer slot. */
  suspend: (request: Request, value: Node, at: number): Node => (f) => {
    if (f[Slot.Resumption] !== undefined) return resumed(f);
    f[Slot.Transfer] = value(f);
    f[Slot.Request] = request;
    f[Slot.Site] = at;
    return SUSPEND;
  },
  delegation: (slot: number, iterable: Node): Node => (f) => {
    if (f[Slot.Resumption] === undefined) f[slot] = openDelegation(iterable(f));
    return delegate(f, f[slot]);
  },
  subroutine: (slot: number, start: Node): Node => (f) => {
    if (f[Slot.Resumption] === undefined) f[slot] = start(f);
    const step = generatorNext(f[slot]);
    return step.done ? step.value : SUSPEND;
  },

  /** One link of a sequence. All links of it share `slot`. */
  link: (slot: number, index: number, at: number, step: Operand, use: Use, rest: Node | undefined): Node => (f) => {
    if (f[Slot.Resumption] === undefined || f[slot] === index) {
      const signal = runStep(at, step, use, f);
      if (signal !== undefined) {
        f[slot] = index;
        return signal;
      }
    }
    return rest === undefined ? undefined : rest(f);
  },
  resumableIf: (slot: number, test: Operand, a: Node, b: Node): Node => (f) => {
    if (f[Slot.Resumption] === undefined) f[slot] = !!operandValue(test, f);
    return f[slot] ? a(f) : b(f);
  },
  resumableCases: (slot: number, first: Node, bodies: readonly Node[], stop: object): Node => (f) => {
    if (f[Slot.Resumption] === undefined) f[slot] = first(f);
    for (; f[slot] < bodies.length; f[slot]++) {
      const body = bodies[f[slot]];
      const signal = body(f);
      if (signal !== undefined) return signal === stop ? undefined : signal;
    }
    return undefined;
  },
  resumableTryCatch: (slot: number, body: Node, errorSlot: number, asMessage: boolean, handler: Node): Node => (f) => {
    if (f[Slot.Resumption] === undefined) f[slot] = false;
    if (!f[slot]) {
      try {
        return body(f);
      } catch (error) {
        f[errorSlot] = caught(error, asMessage);
        f[slot] = true;
      }
    }
    return handler(f);
  },
  /** `slot` holds how the body ended, while the finalizer runs. */
  resumableTryFinally: (slot: number, body: Node, finalizer: Node): Node => (f) => {
    if (f[Slot.Resumption] === undefined) f[slot] = undefined;
    if (f[slot] === undefined) {
      try {
        const value = body(f);
        if (value === SUSPEND) return value;
        f[slot] = { threw: false, value, trace: undefined };
      } catch (error) {
        f[slot] = holdThrow(error);
      }
    }
    const override = finalizer(f);
    return override === undefined ? release(f[slot]) : override;
  },
};
