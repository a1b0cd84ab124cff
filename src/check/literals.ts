// What the syntax alone says of a value.
import type { AnyNode } from 'acorn';
import type { TypeName } from '../syntax/tree';

export interface Known {
  readonly type: TypeName;
  /** For an array, object or function, any one of that type. */
  readonly value: unknown;
}

const known = (value: unknown): Known => ({ type: value === null ? 'null' : (typeof value as TypeName), value });

export function literalOf(node: AnyNode | null | undefined): Known | undefined {
  switch (node?.type) {
    case 'Literal':
      return node.regex ? { type: 'regexp', value: /./ } : known(node.value);
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? known(node.quasis[0].value.cooked) : { type: 'string', value: undefined };
    case 'UnaryExpression': {
      const operand = node.operator === '-' ? literalOf(node.argument) : undefined;
      return operand?.type === 'number' ? known(-(operand.value as number)) : undefined;
    }
    case 'ArrayExpression':
      return { type: 'array', value: [] };
    case 'ObjectExpression':
      return known({});
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return known(literalOf);
    default:
      return undefined;
  }
}

export function stringOf(node: AnyNode | null | undefined): string | undefined {
  const value = literalOf(node)?.value;
  return typeof value === 'string' ? value : undefined;
}

/** The name in `a.name`, `a['name']` or `{name: 1}`. */
export function keyOf(node: AnyNode): string | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'Property') return undefined;
  const key = node.type === 'Property' ? node.key : node.property;
  return key.type === 'Identifier' && !node.computed ? key.name : stringOf(key);
}
