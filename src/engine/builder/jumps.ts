// `break`, `continue` and the statements that they name.
import type { BreakStatement, ContinueStatement } from 'acorn';
import type { Signal } from '../frame';
import type { Builder, JumpTarget } from './builder';
import { exiting, type Step } from './steps';

/** Signals go by nesting depth, so a function's walked and fused trees agree on them. */
const signals: Pick<JumpTarget, 'stop' | 'skip'>[] = [];

/** A derived class's constructor has its result checked last of all, so its `return` is a jump to there. */
export const CONSTRUCTED: Signal = { label: '$constructed' };

export const resultSlot = ({ code }: Builder): number => code.memo('result', 0, () => code.newSlot());

export function withTarget<T>(
  b: Builder,
  kind: JumpTarget['kind'],
  labels: readonly string[],
  inside: (target: JumpTarget) => T,
): T {
  const { targets } = b;
  const depth = targets.length;
  signals[depth] ??= { stop: { label: `$stop${depth}` }, skip: { label: `$skip${depth}` } };
  const target = { kind, labels, ...signals[depth] };
  b.targets = [...targets, target];
  const built = inside(target);
  b.targets = targets;
  return built;
}

export function jumpTo(b: Builder, signal: Signal, at: number): Step {
  return exiting(b.n.statements.jump(signal), at, signal);
}

export function jump(b: Builder, { type, label, start }: BreakStatement | ContinueStatement): Step {
  const breaks = type === 'BreakStatement';
  const target = b.targets.findLast(({ kind, labels }) =>
    label ? labels.includes(label.name) : kind === 'loop' || (breaks && kind === 'switch'),
  )!;
  return jumpTo(b, breaks ? target.stop : target.skip, start);
}
