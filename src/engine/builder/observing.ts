// Wraps nodes for whatever instrumentation wants to see them.
import type { AnyNode } from 'acorn';
import { Request, Slot, type Frame } from '../frame';
import { isPlace, type CallObserver, type Place } from '../instrumentation';
import type { Builder } from './builder';
import { around, plain, type Step } from './steps';

/** The steps to run on reaching a place. Empty in a plain run. */
export function observations(b: Builder, offset: number, kind: Place['kind']): Step[] {
  const steps: Step[] = [];
  for (const instrumentation of b.engine.instrumentations) {
    const observe = instrumentation.statement?.({ code: b.code, offset, kind });
    if (observe) steps.push(plain(b.n.calls.notify(observe), offset));
  }
  return steps;
}

/** The steps to run before a statement or a variable's declarator. */
export function observationsAt(b: Builder, node: AnyNode): Step[] {
  if (b.engine.instrumentations.length === 0 || !isPlace(node)) return [];
  return observations(b, node.start, node.type === 'DebuggerStatement' ? 'debugger' : 'statement');
}

function observedBy(observer: CallObserver, b: Builder, body: Step): Step {
  const { SUSPEND, VOID, stack, state } = b.runtime;
  const { isResumable } = b.code;
  const frame = (): Frame => stack[state.depth - 1]!;
  const began = (): void => observer.began(isResumable && frame()[Slot.Resumption] !== undefined);
  const ended = (result: unknown, threw: boolean): void => {
    if (result === SUSPEND) {
      observer.ended(frame()[Slot.Request] === Request.Await ? 'awaited' : 'yielded', frame()[Slot.Transfer]);
    } else observer.ended(threw ? 'threw' : 'returned', result === VOID ? undefined : result);
  };
  return around(b.n.statements.observed(body, began, ended), b.code.start, [body]);
}

export function observedBody(b: Builder, body: Step): Step {
  return b.engine.instrumentations.reduce((inner, instrumentation) => {
    const observer = instrumentation.call?.(b.code);
    return observer ? observedBy(observer, b, inner) : inner;
  }, body);
}
