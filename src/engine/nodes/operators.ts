// Operators. Each is JavaScript's own, applied to what the operands give. The commonest have forms that read a local
// variable or a constant themselves, which saves a call.
import type { Node, Value } from '../frame';
import { jsiTypeOf } from '../runtime';

export const binary = {
  '+': (a: Node, b: Node): Node => (f) => a(f) + b(f),
  '-': (a: Node, b: Node): Node => (f) => a(f) - b(f),
  '*': (a: Node, b: Node): Node => (f) => a(f) * b(f),
  '/': (a: Node, b: Node): Node => (f) => a(f) / b(f),
  '%': (a: Node, b: Node): Node => (f) => a(f) % b(f),
  '**': (a: Node, b: Node): Node => (f) => a(f) ** b(f),
  '<': (a: Node, b: Node): Node => (f) => a(f) < b(f),
  '<=': (a: Node, b: Node): Node => (f) => a(f) <= b(f),
  '>': (a: Node, b: Node): Node => (f) => a(f) > b(f),
  '>=': (a: Node, b: Node): Node => (f) => a(f) >= b(f),
  '===': (a: Node, b: Node): Node => (f) => a(f) === b(f),
  '!==': (a: Node, b: Node): Node => (f) => a(f) !== b(f),
  '==': (a: Node, b: Node): Node => (f) => a(f) == b(f),
  '!=': (a: Node, b: Node): Node => (f) => a(f) != b(f),
  '&': (a: Node, b: Node): Node => (f) => a(f) & b(f),
  '|': (a: Node, b: Node): Node => (f) => a(f) | b(f),
  '^': (a: Node, b: Node): Node => (f) => a(f) ^ b(f),
  '<<': (a: Node, b: Node): Node => (f) => a(f) << b(f),
  '>>': (a: Node, b: Node): Node => (f) => a(f) >> b(f),
  '>>>': (a: Node, b: Node): Node => (f) => a(f) >>> b(f),
  'in': (a: Node, b: Node): Node => (f) => a(f) in b(f),
  'instanceof': (a: Node, b: Node): Node => (f) => a(f) instanceof b(f),
  '&&': (a: Node, b: Node): Node => (f) => a(f) && b(f),
  '||': (a: Node, b: Node): Node => (f) => a(f) || b(f),
  '??': (a: Node, b: Node): Node => (f) => a(f) ?? b(f),
  ',': (a: Node, b: Node): Node => (f) => (a(f), b(f)),
};

export const withConstant = {
  '+': (a: Node, b: Value): Node => (f) => a(f) + b,
  '-': (a: Node, b: Value): Node => (f) => a(f) - b,
  '*': (a: Node, b: Value): Node => (f) => a(f) * b,
  '/': (a: Node, b: Value): Node => (f) => a(f) / b,
  '%': (a: Node, b: Value): Node => (f) => a(f) % b,
  '<': (a: Node, b: Value): Node => (f) => a(f) < b,
  '<=': (a: Node, b: Value): Node => (f) => a(f) <= b,
  '>': (a: Node, b: Value): Node => (f) => a(f) > b,
  '>=': (a: Node, b: Value): Node => (f) => a(f) >= b,
  '===': (a: Node, b: Value): Node => (f) => a(f) === b,
  '!==': (a: Node, b: Value): Node => (f) => a(f) !== b,
  '==': (a: Node, b: Value): Node => (f) => a(f) == b,
  '!=': (a: Node, b: Value): Node => (f) => a(f) != b,
  '&': (a: Node, b: Value): Node => (f) => a(f) & b,
  '|': (a: Node, b: Value): Node => (f) => a(f) | b,
  '^': (a: Node, b: Value): Node => (f) => a(f) ^ b,
  '<<': (a: Node, b: Value): Node => (f) => a(f) << b,
  '>>': (a: Node, b: Value): Node => (f) => a(f) >> b,
  '>>>': (a: Node, b: Value): Node => (f) => a(f) >>> b,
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
  '!': (a: Node): Node => (f) => !a(f),
  '-': (a: Node): Node => (f) => -a(f),
  '+': (a: Node): Node => (f) => +a(f),
  '~': (a: Node): Node => (f) => ~a(f),
  'void': (a: Node): Node => (f) => void a(f),
  'typeof': (a: Node): Node => (f) => typeof a(f),
  'jsi typeof': (a: Node): Node => (f) => jsiTypeOf(a(f)),
  'nullish': (a: Node): Node => (f) => {
    const value = a(f);
    return value === undefined || value === null;
  },
  /** A number or BigInt, as `++` and `--` convert their operand. */
  'numeric': (a: Node): Node => (f) => {
    const value = a(f);
    return typeof value === 'number' ? value : -(-value);
  },
  '++': (a: Node): Node => (f) => {
    let value = a(f);
    return ++value;
  },
  '--': (a: Node): Node => (f) => {
    let value = a(f);
    return --value;
  },
};

export const operators = {
  conditional: (test: Node, a: Node, b: Node): Node => (f) => (test(f) ? a(f) : b(f)),
  /** One step of a template literal. */
  interpolate: (before: Node, value: Node, after: string): Node => (f) => `${before(f)}${value(f)}${after}`,
};
