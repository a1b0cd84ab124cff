// Operators. Each is JavaScript's own, applied to what the operands give. The commonest have forms that read a local
// variable or a constant themselves, which saves a call.
import type { Node, Operand, Value } from '../frame';
import { jsiTypeOf, operandValue } from '../runtime';

export const binary = {
  '+': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) + operandValue(b, f),
  '-': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) - operandValue(b, f),
  '*': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) * operandValue(b, f),
  '/': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) / operandValue(b, f),
  '%': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) % operandValue(b, f),
  '**': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) ** operandValue(b, f),
  '<': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) < operandValue(b, f),
  '<=': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) <= operandValue(b, f),
  '>': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) > operandValue(b, f),
  '>=': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) >= operandValue(b, f),
  '===': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) === operandValue(b, f),
  '!==': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) !== operandValue(b, f),
  '==': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) == operandValue(b, f),
  '!=': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) != operandValue(b, f),
  '&': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) & operandValue(b, f),
  '|': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) | operandValue(b, f),
  '^': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) ^ operandValue(b, f),
  '<<': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) << operandValue(b, f),
  '>>': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) >> operandValue(b, f),
  '>>>': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) >>> operandValue(b, f),
  'in': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) in operandValue(b, f),
  'instanceof': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) instanceof operandValue(b, f),
  '&&': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) && operandValue(b, f),
  '||': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) || operandValue(b, f),
  '??': (a: Operand, b: Operand): Node => (f) => operandValue(a, f) ?? operandValue(b, f),
  ',': (a: Operand, b: Operand): Node => (f) => (operandValue(a, f), operandValue(b, f)),
};

export const chains = {
  '&&': (a: Operand, b: Operand, c: Operand): Node => (f) => operandValue(a, f) && operandValue(b, f) && operandValue(c, f),
  '||': (a: Operand, b: Operand, c: Operand): Node => (f) => operandValue(a, f) || operandValue(b, f) || operandValue(c, f),
};

export const withConstant = {
  '+': (a: Operand, b: Value): Node => (f) => operandValue(a, f) + b,
  '-': (a: Operand, b: Value): Node => (f) => operandValue(a, f) - b,
  '*': (a: Operand, b: Value): Node => (f) => operandValue(a, f) * b,
  '/': (a: Operand, b: Value): Node => (f) => operandValue(a, f) / b,
  '%': (a: Operand, b: Value): Node => (f) => operandValue(a, f) % b,
  '<': (a: Operand, b: Value): Node => (f) => operandValue(a, f) < b,
  '<=': (a: Operand, b: Value): Node => (f) => operandValue(a, f) <= b,
  '>': (a: Operand, b: Value): Node => (f) => operandValue(a, f) > b,
  '>=': (a: Operand, b: Value): Node => (f) => operandValue(a, f) >= b,
  '===': (a: Operand, b: Value): Node => (f) => operandValue(a, f) === b,
  '!==': (a: Operand, b: Value): Node => (f) => operandValue(a, f) !== b,
  '==': (a: Operand, b: Value): Node => (f) => operandValue(a, f) == b,
  '!=': (a: Operand, b: Value): Node => (f) => operandValue(a, f) != b,
  '&': (a: Operand, b: Value): Node => (f) => operandValue(a, f) & b,
  '|': (a: Operand, b: Value): Node => (f) => operandValue(a, f) | b,
  '^': (a: Operand, b: Value): Node => (f) => operandValue(a, f) ^ b,
  '<<': (a: Operand, b: Value): Node => (f) => operandValue(a, f) << b,
  '>>': (a: Operand, b: Value): Node => (f) => operandValue(a, f) >> b,
  '>>>': (a: Operand, b: Value): Node => (f) => operandValue(a, f) >>> b,
};

export const localWithConstant = {
  '+': (a: number, b: Value): Node => (f) => f[a] + b,
  '-': (a: number, b: Value): Node => (f) => f[a] - b,
  '*': (a: number, b: Value): Node => (f) => f[a] * b,
  '%': (a: number, b: Value): Node => (f) => f[a] % b,
  '<': (a: number, b: Value): Node => (f) => f[a] < b,
  '<=': (a: number, b: Value): Node => (f) => f[a] <= b,
  '>': (a: number, b: Value): Node => (f) => f[a] > b,
  '>=': (a: number, b: Value): Node => (f) => f[a] >= b,
  '===': (a: number, b: Value): Node => (f) => f[a] === b,
  '!==': (a: number, b: Value): Node => (f) => f[a] !== b,
  '&': (a: number, b: Value): Node => (f) => f[a] & b,
};

export const localWithLocal = {
  '+': (a: number, b: number): Node => (f) => f[a] + f[b],
  '-': (a: number, b: number): Node => (f) => f[a] - f[b],
  '*': (a: number, b: number): Node => (f) => f[a] * f[b],
  '%': (a: number, b: number): Node => (f) => f[a] % f[b],
  '<': (a: number, b: number): Node => (f) => f[a] < f[b],
  '<=': (a: number, b: number): Node => (f) => f[a] <= f[b],
  '>': (a: number, b: number): Node => (f) => f[a] > f[b],
  '>=': (a: number, b: number): Node => (f) => f[a] >= f[b],
  '===': (a: number, b: number): Node => (f) => f[a] === f[b],
  '!==': (a: number, b: number): Node => (f) => f[a] !== f[b],
  '&': (a: number, b: number): Node => (f) => f[a] & f[b],
};

export const unary = {
  '!': (a: Operand): Node => (f) => !operandValue(a, f),
  '-': (a: Operand): Node => (f) => -operandValue(a, f),
  '+': (a: Operand): Node => (f) => +operandValue(a, f),
  '~': (a: Operand): Node => (f) => ~operandValue(a, f),
  'void': (a: Operand): Node => (f) => void operandValue(a, f),
  'typeof': (a: Operand): Node => (f) => typeof operandValue(a, f),
  'jsi typeof': (a: Operand): Node => (f) => jsiTypeOf(operandValue(a, f)),
  'nullish': (a: Operand): Node => (f) => {
    const value = operandValue(a, f);
    return value === undefined || value === null;
  },
  /** A number or BigInt, as `++` and `--` convert their operand. */
  'numeric': (a: Operand): Node => (f) => {
    const value = operandValue(a, f);
    return typeof value === 'number' ? value : -(-value);
  },
  '++': (a: Operand): Node => (f) => {
    let value = operandValue(a, f);
    return ++value;
  },
  '--': (a: Operand): Node => (f) => {
    let value = operandValue(a, f);
    return --value;
  },
};

export const operators = {
  conditional: (test: Operand, a: Operand, b: Operand): Node => (f) => (operandValue(test, f) ? operandValue(a, f) : operandValue(b, f)),
  /** One step of a template literal. */
  interpolate: (before: Node, value: Node, after: string): Node => (f) => `${before(f)}${value(f)}${after}`,
};
