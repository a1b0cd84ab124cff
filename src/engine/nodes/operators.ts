// Operators. Each is JavaScript's own, applied to what the operands give. The commonest also have forms that take a
// local variable or a constant, which spares cold code the test of what sort of operand it has.
import { Limit } from '../frame';
import { each, expression, joined, keep, many, type Role } from './kind';

const COMMONEST = ['+', '-', '*', '%', '<', '<=', '>', '>=', '===', '!==', '&'] as const;
const COMMON = [...COMMONEST, '/', '==', '!=', '|', '^', '<<', '>>', '>>>'] as const;
const ALL = [...COMMON, '**', 'in', 'instanceof', '&&', '||', '??', ','] as const;

const infix = <Left extends Role, Right extends Role>(left: Left, right: Right) => (operator: string) =>
  expression([left, right], (_, a, b) => `${a} ${operator} ${b}`);

export const binary = each(ALL, infix('operand', 'operand'));
export const withConstant = each(COMMON, infix('operand', 'constant'));
export const localWithConstant = each(COMMONEST, infix('slot', 'constant'));
export const localWithLocal = each(COMMONEST, infix('slot', 'slot'));

export const chains = each(['&&', '||'], (operator) =>
  expression(['operand', 'operand', 'operand'], (_, a, b, c) => `${a} ${operator} ${b} ${operator} ${c}`));

export const unary = {
  ...each(['!', '-', '+', '~', 'void', 'typeof'], (operator) => expression(['operand'], (_, a) => `${operator} ${a}`)),
  ...each(['++', '--'], (operator) => expression(['operand'], (w, a) => {
    const value = w.temp();
    return `${value} = ${a}, ${operator}${value}`;
  })),
  'jsi typeof': expression(['operand'], (_, a) => `jsiTypeOf(${a})`),
  nullish: expression(['operand'], (_, a) => `(${a} ?? null) === null`),
  /** A number or BigInt, as `++` and `--` convert their operand. */
  numeric: expression(['operand'], (w, a) => {
    const value = w.temp();
    return `${value} = ${a}, ${value}++`;
  }),
};

export const operators = {
  conditional: expression(['operand', 'operand', 'operand'], (_, test, a, b) => `${test} ? ${a} : ${b}`),
  /** The comma operator. */
  after: expression(['node', many('effect', Limit.Steps)], (_, last, effects) => joined([...effects, last])),
  /** One step of a template literal. */
  interpolate: expression(['node', 'node', 'constant'], (_, before, value, after) =>
    `${before} + \`\${${value}}\` + ${after}`),
  /** A key of `object` that can be used twice without running its `toString` twice. */
  reusableKey: expression(['operand', 'operand'], (w, a, b) => {
    const [setUp, [object, key]] = keep(w, [a, b]);
    return `${setUp}typeof ${key} === 'number' || typeof ${key} === 'string' ? ${key} : toKeyOf(${object}, ${key})`;
  }),
};
