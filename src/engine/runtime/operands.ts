// How a shared node runs its children.
import { Address, COMMON_VALUES, Slot, Use, type Frame, type Operand, type Value } from '../frame';

export function operandValue(operand: Operand, f: Frame): Value {
  if (typeof operand !== 'number') return operand(f);
  if (operand < 0) return COMMON_VALUES[~operand];
  if (operand < Address.Hop) return f[operand];
  f = f[operand >> Address.ViaShift];
  for (let hops = (operand >> Address.HopShift) & Address.MostHops; hops > 1; hops--) f = f[Slot.Parent];
  return f[operand & Address.SlotMask];
}

/** Runs a child statement, and gives its signal. */
export function runStep(step: Operand, use: Use, f: Frame): Value {
  const result = typeof step === 'number' ? operandValue(step, f) : step(f);
  if (use > Use.Ignore) f[use] = result;
  return use === Use.Signal ? result : undefined;
}
