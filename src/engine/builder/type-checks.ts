// The checks that type annotations ask for.
import { TypeBit, type Node, type Operand } from '../frame';
import { ANY_TYPE, maskOf } from '../signature';
import type { Builder } from './builder';

const QUICK_TYPES = ['number', 'string', 'array', 'object', 'function', 'boolean', 'undefined'] as const;

/** Checks the value of parameter number `index`, or with -1 the result. */
function checked(b: Builder, value: Operand, allowed: number, index: number, at: number): Operand {
  const { code, engine } = b;
  if (allowed === ANY_TYPE) return value;
  const { blameCaller, callHost } = b.runtime;
  const mismatch = (found: unknown): void => engine.embedder.rules.typeMismatch(code, index, found);
  const likeliest = QUICK_TYPES.find((type) => (allowed & maskOf([type])) !== 0) ?? 'other';
  return b.n.typeChecks[likeliest](value, allowed, at, index >= 0 ? blameCaller : callHost, mismatch);
}

export function checkedParameter(b: Builder, value: Node, index: number): Node {
  return b.nodeOf(
    checked(b, value, b.code.signature!.parameters[index].allowed, index, b.code.fn!.params[index].start),
  );
}

export function checkedResult(b: Builder, value: Operand, at: number): Operand {
  const { fn } = b.code;
  // An async function may return a promise of its type.
  return fn?.returnTypes && !fn.generator
    ? checked(b, value, maskOf(fn.returnTypes) | (fn.async ? TypeBit.Object : 0), -1, at)
    : value;
}
