// A function's parameters and types, in the form that checks, help and messages need.
import type { Expression } from 'acorn';
import type { FunctionNode, Parameter, TypeName } from '../syntax/tree';
import { TypeBit } from './frame';

export const ANY_TYPE = -1;
export const NO_LIMIT = 0x3fffffff;

const TYPE_BITS: Record<TypeName, number> = {
  number: TypeBit.Number, string: TypeBit.String, boolean: TypeBit.Boolean, function: TypeBit.Function,
  object: TypeBit.Object,
  array: TypeBit.Array, regexp: TypeBit.RegExp, userobj: TypeBit.UserObject, null: TypeBit.Null,
  undefined: TypeBit.Undefined,
  void: TypeBit.Undefined, any: ANY_TYPE, bigint: TypeBit.BigInt, symbol: TypeBit.Symbol,
};

export interface ParameterInfo {
  /** The name, or the source text of a pattern. */
  readonly name: string;
  /** The types written, and that of a literal default. Empty when anything goes. */
  readonly types: readonly TypeName[];
  /** The TypeBits that pass. */
  readonly allowed: number;
  /** The source text of the default, such as `4` or `void`. */
  readonly defaultText: string | undefined;
}

export interface Signature {
  /** Without a rest parameter. */
  readonly parameters: readonly ParameterInfo[];
  readonly returns: readonly TypeName[];
  /** Some type is written, and not only implied by a default. */
  readonly annotated: boolean;
  readonly minArguments: number;
  readonly maxArguments: number;
}

export function maskOf(types: readonly TypeName[]): number {
  return types.length === 0 ? ANY_TYPE : types.reduce((mask, type) => mask | TYPE_BITS[type], 0);
}

export function isAnnotated({ params, returnTypes }: FunctionNode): boolean {
  return returnTypes !== undefined || params.some(({ types }) => types !== undefined);
}

function literalType(node: Expression): TypeName | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '-') return literalType(node.argument);
  if (node.type === 'Identifier') return node.name === 'undefined' ? 'undefined' : undefined;
  if (node.type !== 'Literal') return undefined;
  return node.regex ? 'regexp' : node.value === null ? 'null' : (typeof node.value as TypeName);
}

function describeParameter(parameter: Parameter, text: string, typed: boolean): ParameterInfo {
  const [target, fallback] =
    parameter.type === 'AssignmentPattern' ? [parameter.left, parameter.right] : [parameter, undefined];
  const types = [...(parameter.types ?? [])];
  const implied = typed && fallback ? literalType(fallback) : undefined;
  // `x=null` alone says that x is optional, not that it must be null.
  const impliesAlone = implied !== 'null' && implied !== 'undefined';
  if (implied && !types.includes(implied) && (types.length > 0 || impliesAlone)) types.push(implied);
  return {
    name: text.slice(target.start, target.end),
    types,
    allowed: maskOf(types) | (parameter.optional ? TypeBit.Undefined : 0),
    defaultText: parameter.optional ? 'void' : fallback && text.slice(fallback.start, fallback.end),
  };
}

/** With `typed`, a literal default adds its type. */
export function signatureOf(node: FunctionNode, text: string, typed = isAnnotated(node)): Signature {
  const parameters = node.params
    .filter(({ type }) => type !== 'RestElement')
    .map((each) => describeParameter(each, text, typed));
  const firstOptional = parameters.findIndex(({ defaultText }) => defaultText !== undefined);
  return {
    parameters,
    annotated: isAnnotated(node),
    returns: node.returnTypes ?? [],
    minArguments: firstOptional < 0 ? parameters.length : firstOptional,
    maxArguments: node.allowsMore || parameters.length < node.params.length ? NO_LIMIT : parameters.length,
  };
}
