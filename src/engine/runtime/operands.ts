import { Address, Slot, type Frame, type Operand, type Value } from '../frame';

/** Private copies of nodes are never given an address, and have `operandValue(a, f)` replaced by `a(f)`. */
export function operandValue(operand: Operand, f: Frame): Value {
  if (typeof operand !== 'number') return operand(f);
  for (let hops = operand; hops >= Address.Hop; hops -= Address.Hop) f = f[Slot.Parent];
  return f[operand & Address.SlotMask];
}
