// Wraps nodes for whatever instrumentation wants to see them.
import type { Place } from '../instrumentation';
import type { Builder } from './builder';
import { alone, around, plain, type Step } from './steps';

/** The steps to run on reaching a place. Empty in a plain run. */
export function observations(b: Builder, offset: number, kind: Place['kind']): Step[] {
  const steps: Step[] = [];
  for (const instrumentation of b.engine.instrumentations) {
    const observe = instrumentation.statement?.({ code: b.code, offset, kind });
    if (observe) steps.push(plain(b.n.hostCalls.notify(observe), offset));
  }
  return steps;
}

export function observedBody(b: Builder, body: Step): Step {
  return b.engine.instrumentations.reduce((inner, instrumentation) => {
    const observer = instrumentation.call?.(b.code);
    if (!observer) return inner;
    const node = b.n.statements.observed(alone(b, inner), () => observer.began(), (outcome, threw) => observer.ended(outcome, threw));
    return around(node, b.code.start, [inner]);
  }, body);
}
