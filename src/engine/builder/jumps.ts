// `break`, `continue` and the statements that they name.
import type { BreakStatement, ContinueStatement } from 'acorn';
import type { Builder, JumpTarget } from './builder';
import { exiting, type Step } from './steps';

/** Signals go by nesting depth, so a function's cold and hot trees agree on them. */
const signals: Pick<JumpTarget, 'stop' | 'skip'>[] = [];

export function withTarget<T>(b: Builder, kind: JumpTarget['kind'], labels: readonly string[], inside: (target: JumpTarget) => T): T {
  const { targets } = b;
  const target = { kind, labels, ...(signals[targets.length] ??= { stop: {}, skip: {} }) };
  b.targets = [...targets, target];
  const built = inside(target);
  b.targets = targets;
  return built;
}

export function jumpTo(b: Builder, signal: object, at: number): Step {
  return exiting(b.constant(signal), at, signal);
}

export function jump(b: Builder, { type, label, start }: BreakStatement | ContinueStatement): Step {
  const breaks = type === 'BreakStatement';
  const target = b.targets.findLast(({ kind, labels }) => (label ? labels.includes(label.name) : kind === 'loop' || (breaks && kind === 'switch')))!;
  return jumpTo(b, breaks ? target.stop : target.skip, start);
}
