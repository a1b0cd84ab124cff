// Combines built statements. Each combinator picks the resumable node if a part can suspend, and the plain one if not.
import { Use, type Node, type Operand, type Request } from '../frame';
import type { Builder } from './builder';

export interface Step {
  readonly node: Operand;
  /** The slot that takes the node's value, if the step is no more than that assignment. */
  readonly slot?: number;
  readonly at: number;
  /** The signals with which it can end early. If there are none, what its node returns means nothing. */
  readonly exits: readonly object[];
  /** 0 if it cannot suspend; otherwise more than any step inside it, so that nested steps use different state slots. */
  readonly height: number;
  /** For a `return`, its value. */
  readonly returned?: Operand;
  /** How many statements it runs, if it is a sequence. One of those notes its own place, and gives only a signal or undefined. */
  readonly length?: number;
}

/** Among a step's exits: it can return from the function, or suspend. */
export const LEAVES = {};
const NO_EXITS: readonly object[] = [];
const LONGEST_SEQUENCE = 6;
const LONGEST_CHAIN = 16;

export function plain(node: Node, at: number): Step {
  return { node, at, exits: NO_EXITS, height: 0 };
}

export function storing(slot: number, node: Operand, at: number): Step {
  return { node, at, exits: NO_EXITS, height: 0, slot };
}

export function exiting(node: Operand, at: number, signal: object): Step {
  return { node, at, exits: [signal], height: 0 };
}

export function returnStep(b: Builder, returned: Operand, at: number): Step {
  return { node: b.n.statements.return(returned), at, exits: [LEAVES], height: 0, returned };
}

/** A step made of `parts`, which catches the signals in `caught`. */
export function around(node: Node, at: number, parts: readonly Step[], caught: readonly object[] = NO_EXITS): Step {
  let exits = NO_EXITS;
  for (const part of parts) {
    for (const signal of part.exits) if (!exits.includes(signal) && !caught.includes(signal)) exits = [...exits, signal];
  }
  return { node, at, exits, height: heightAbove(parts) };
}

export function heightAbove(parts: readonly Step[]): number {
  let height = 0;
  for (const part of parts) if (part.height >= height && part.height > 0) height = part.height + 1;
  return height;
}

export function stateSlot(b: Builder, height: number): number {
  return b.code.memo('state', height, () => b.code.newSlot());
}

/** The three parameters in which a node takes a child statement. */
export function child({ at, node, exits, slot }: Step): [number, Operand, Use] {
  return [at, node, slot ?? (exits.length > 0 ? Use.Signal : Use.Ignore)];
}

/** A node that does what the step does, for a parent that sees to its place and its result. */
export function bare(b: Builder, { node, slot }: Step): Node {
  return slot === undefined ? b.nodeOf(node) : b.n.variables.setLocal(slot, node);
}

/** Makes the step the body that entering the function runs. */
export function install(b: Builder, whole: Step): void {
  const { code } = b;
  code.at = whole.at;
  code.tree = bare(b, whole);
  code.exits = whole.exits.length > 0;
}

/** A node that runs the step alone: it notes the step's place, and returns a signal or undefined. */
export function alone(b: Builder, step: Step): Node {
  return step.length === undefined ? b.n.sequences[1](...child(step)) : bare(b, step);
}

export function sequence(b: Builder, given: readonly Step[], at: number): Step {
  if (given.length === 1) return given[0];
  const steps = given.filter(({ length }) => length !== 0);
  if (steps.length === 1) return steps[0];
  if (steps.some(({ height }) => height > 0)) return resumableSequence(b, steps);
  if (steps.length > LONGEST_SEQUENCE) {
    // The tree stays shallow however many statements there are. The first ones, which run most, are nearest the top.
    const size = steps.length <= 2 * LONGEST_SEQUENCE ? LONGEST_SEQUENCE : Math.ceil(steps.length / LONGEST_SEQUENCE);
    const groups: Step[] = [];
    for (let end = steps.length; end > 0; end -= size) {
      if (groups.length + end <= LONGEST_SEQUENCE) return sequence(b, [...steps.slice(0, end), ...groups], at);
      groups.unshift(sequence(b, steps.slice(Math.max(0, end - size), end), at));
    }
    return sequence(b, groups, at);
  }
  const make = b.n.sequences[steps.length] as (...parts: unknown[]) => Node;
  const parts: unknown[] = [];
  for (const step of steps) parts.push(...child(step));
  return { ...around(make(...parts), steps[0]?.at ?? at, steps), length: steps.length };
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
  return chain(b, links);
}

/** Resuming passes every link before the one that stopped, so a long chain is made of shorter ones. */
function chain(b: Builder, links: readonly Step[]): Step {
  if (links.length > LONGEST_CHAIN) {
    const size = Math.ceil(links.length / LONGEST_CHAIN);
    const starts = Array.from({ length: Math.ceil(links.length / size) }, (_, index) => index * size);
    return chain(b, starts.map((start) => chain(b, links.slice(start, start + size))));
  }
  const slot = stateSlot(b, heightAbove(links));
  const node = links.reduceRight<Node | undefined>((rest, link, index) => b.n.resumable.link(slot, index, ...child(link), rest), undefined);
  return around(node!, links[0].at, links);
}

export function branch(b: Builder, test: Operand, at: number, then: Step, otherwise?: Step): Step {
  const parts = otherwise ? [then, otherwise] : [then];
  const height = heightAbove(parts);
  if (height > 0) {
    const other = otherwise ? alone(b, otherwise) : b.constant(undefined);
    return around(b.n.resumable.resumableIf(stateSlot(b, height), test, alone(b, then), other), at, parts);
  }
  const { statements } = b.n;
  if (then.returned && !otherwise) return around(statements.ifReturn(test, then.at, then.returned), at, parts);
  return around(otherwise ? statements.ifElse(test, ...child(then), ...child(otherwise)) : statements.ifThen(test, ...child(then)), at, parts);
}

export function breakable(b: Builder, stop: object, body: Step): Step {
  return body.exits.includes(stop) ? around(b.n.statements.breakable(stop, bare(b, body)), body.at, [body], [stop]) : body;
}

export function closing(b: Builder, cursorSlot: number, body: Step): Step {
  return around(b.n.statements.closing(cursorSlot, bare(b, body)), body.at, [body]);
}

export function suspension(b: Builder, request: Request, value: Node, at: number): Step {
  return { node: b.n.resumable.suspend(request, value, at), at, exits: [LEAVES], height: 1 };
}

export function delegation(b: Builder, iterable: Node, at: number): Step {
  return { node: b.n.resumable.delegation(stateSlot(b, 1), iterable), at, exits: [LEAVES], height: 1 };
}

/** `start` gives a Subroutine of the runtime. */
export function subroutine(b: Builder, start: Node, at: number): Step {
  return { node: b.n.resumable.subroutine(stateSlot(b, 1), start), at, exits: [LEAVES], height: 1 };
}
