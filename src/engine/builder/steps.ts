// Combines built statements. Each combinator picks the resumable node if a part can suspend, and the plain one if not.
// A suspended frame may be resumed by the fused tree, so whatever can suspend must be put together alike in both.
import { Limit, Use, type Child, type Node, type Operand, type Request, type Signal } from '../frame';
import type { Builder } from './builder';
import type { Helper } from './synthetic';

export interface Step extends Child {
  /** 0 if it cannot suspend; otherwise more than any step inside it, so that nested steps use different state slots. */
  readonly height: number;
  /** How many statements it runs, if it is a sequence. */
  readonly length?: number;
}

/** Among a step's exits: it can return from the function, or suspend. */
export const LEAVES: Signal = { label: '' };
const NO_EXITS: readonly Signal[] = [];
const ONLY_LEAVES: readonly Signal[] = [LEAVES];

/** With `slot`, the node's value is stored there. */
export function plain(node: Operand, at: number, slot: number = Use.Ignore): Step {
  return { node, at, use: slot, exits: NO_EXITS, height: 0 };
}

/** If the node is an expression, nothing may follow it in the function, which returns its value. */
export function exiting(node: Operand, at: number, signal: Signal, height = 0): Step {
  return { node, at, use: Use.Signal, exits: signal === LEAVES ? ONLY_LEAVES : [signal], height };
}

/** A step made of `parts`, which catches the signal `caught`. */
export function around(node: Node, at: number, parts: readonly Step[], caught?: Signal): Step {
  let exits = NO_EXITS;
  for (const part of parts) {
    for (const signal of part.exits) if (signal !== caught && !exits.includes(signal)) exits = [...exits, signal];
  }
  return { node, at, use: exits.length > 0 ? Use.Signal : Use.Ignore, exits, height: heightAbove(parts) };
}

export function heightAbove(parts: readonly Step[]): number {
  let height = 0;
  for (const part of parts) if (part.height >= height && part.height > 0) height = part.height + 1;
  return height;
}

export function stateSlot(b: Builder, height: number): number {
  return b.code.memo('state', height, () => b.code.newSlot());
}

/** A node that runs the step alone: it notes the step's place, and returns a signal or undefined. */
export function alone(b: Builder, step: Step): Node {
  return step.length === undefined ? b.n.statements.sequence([step]) : (step.node as Node);
}

/** Makes the step the body that entering the function walks. */
export function install(b: Builder, whole: Step): void {
  b.code.at = whole.at;
  b.code.tree = whole.use === Use.Signal ? b.nodeOf(whole.node) : alone(b, whole);
}

/** Joins any number of steps, `most` at a time, into a shallow tree. The first, which run most, are nearest the top. */
function grouped(steps: readonly Step[], most: number, join: (steps: readonly Step[]) => Step): Step {
  if (steps.length <= most) return steps.length === 1 ? steps[0] : join(steps);
  const size = steps.length <= 2 * most ? most : Math.ceil(steps.length / most);
  const groups: Step[] = [];
  let end = steps.length;
  for (; end > 0 && groups.length + end > most; end -= size) {
    groups.unshift(grouped(steps.slice(Math.max(0, end - size), end), most, join));
  }
  return join([...steps.slice(0, Math.max(0, end)), ...groups]);
}

export function sequence(b: Builder, given: readonly Step[], at: number): Step {
  if (given.length === 1) return given[0];
  const steps = given.filter(({ length }) => length !== 0);
  if (steps.some(({ height }) => height > 0)) return resumableSequence(b, steps);
  return grouped(steps, b.most(Limit.Steps), (parts) =>
    ({ ...around(b.n.statements.sequence(parts), parts[0]?.at ?? at, parts), length: parts.length }));
}

function resumableSequence(b: Builder, steps: readonly Step[]): Step {
  const links: Step[] = [];
  let run: Step[] = [];
  const endRun = (): void => {
    if (run.length > 0) links.push(sequence(b, run, run[0].at));
    run = [];
  };
  for (const step of steps) {
    if (step.height > 0) {
      endRun();
      links.push(step);
    } else run.push(step);
  }
  endRun();
  return grouped(links, Limit.Steps, (parts) =>
    around(b.n.resumable.sequence(stateSlot(b, heightAbove(parts)), parts), parts[0].at, parts));
}

/** An expression that has the value of `last`, after `effects`, each of which must be an expression too. */
export function after(b: Builder, effects: readonly Step[], last: Node): Node {
  if (effects.length === 0) return last;
  if (effects.length <= b.most(Limit.Steps)) return b.n.operators.after(last, effects);
  const join = (parts: readonly Step[]): Step => plain(after(b, parts, b.constant(undefined)), parts[0].at);
  return b.n.operators.after(last, [grouped(effects, Limit.Steps, join)]);
}

export function branch(b: Builder, test: Operand, at: number, then: Step, otherwise?: Step): Step {
  const parts = otherwise ? [then, otherwise] : [then];
  const height = heightAbove(parts);
  const { resumable, statements } = b.n;
  if (height > 0) {
    return around(resumable.ifElse(stateSlot(b, height), test, then, otherwise ?? sequence(b, [], at)), at, parts);
  }
  return around(otherwise ? statements.ifElse(test, then, otherwise) : statements.ifThen(test, then), at, parts);
}

export function breakable(b: Builder, stop: Signal, body: Step): Step {
  return body.exits.includes(stop) ? around(b.n.statements.target(stop, body), body.at, [body], stop) : body;
}

/** Runs `body`, and then `close` on what is in `slot`. */
export function closing(b: Builder, close: Helper, slot: number, body: Step): Step {
  return around(b.n.statements.closing(close, slot, body.height > 0, body), body.at, [body]);
}

/** The same where `close` is a Subroutine, which is also given the frame. `ending` is a slot for how the body ended. */
export function closingAsync(b: Builder, close: Helper, slot: number, ending: number, body: Step): Step {
  const finalizer = subroutine(b, b.helper(close, b.n.leaves.frame(), b.local(slot), b.local(ending)), body.at);
  return around(b.n.resumable.tryFinally(ending, body, finalizer), body.at, [body, finalizer]);
}

export function suspension(b: Builder, request: Request, value: Node, at: number): Step {
  return exiting(b.n.resumable.suspend(request, value, at), at, LEAVES, 1);
}

export function delegation(b: Builder, iterable: Node, at: number): Step {
  return exiting(b.n.resumable.delegation(stateSlot(b, 1), iterable), at, LEAVES, 1);
}

/** `start` gives a Subroutine of the runtime. */
export function subroutine(b: Builder, start: Node, at: number): Step {
  return exiting(b.n.resumable.subroutine(stateSlot(b, 1), start), at, LEAVES, 1);
}
