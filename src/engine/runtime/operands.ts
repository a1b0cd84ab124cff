import { Address, COMMON_VALUES, Slot, Use, type Frame, type Operand, type Value } from '../frame';

/** Private copies of nodes are never given an address, and have `operandValue(a, f)` replaced by `a(f)`. */
export function operandValue(operand: Operand, f: Frame): Value {
  if (typeof operand !== 'number') return operand(f);
  if (operand < 0) return COMMON_VALUES[~operand];
  for (let hops = operand; hops >= Address.Hop; hops -= Address.Hop) f = f[Slot.Parent];
  return f[operand & Address.SlotMask];
}

/** Runs a child statement that starts at `at`, and gives its signal. Private copies never store, and have this spelled out too. */
export function runStep(at: number, step: Operand, use: Use, f: Frame): Value {
  f[Slot.Site] = at;
  const result = typeof step === 'number' ? operandValue(step, f) : step(f);
  if (use > Use.Ignore) f[use] = result;
  return use === Use.Signal ? result : undefined;
}
