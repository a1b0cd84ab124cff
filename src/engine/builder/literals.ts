// Array, object, template and regular expression literals.
import type { Literal, ObjectExpression, Property, SpreadElement, TemplateLiteral } from 'acorn';
import { Uses, type FunctionNode } from '../../syntax/tree';
import type { Node } from '../frame';
import type { Builder } from './builder';
import { method } from './closures';
import { expression, operand } from './expressions';
import { interned } from './interning';
import { staticKey } from './members';
import { regExpLiteral } from './regexps';
import { named, withChildren, type Argument, type Expr, type Rewriter, type Temp } from './synthetic';

const LONGEST_PROPERTY_CHAIN = 12;

export function array(b: Builder, elements: readonly (Argument | null)[]): Node {
  const items = elements.map((element) => (element ? expression(b, element.type === 'SpreadElement' ? element.argument : element) : undefined));
  const spreads = elements.map((element) => element?.type === 'SpreadElement');
  if (items.length >= b.n.arrays.length || items.includes(undefined) || spreads.includes(true)) return b.n.literals.longArray(items, spreads);
  return (b.n.arrays[items.length] as (...parts: unknown[]) => Node)(...items);
}

function setsPrototype(property: Property): boolean {
  return property.kind === 'init' && !property.method && !property.shorthand && staticKey(property.key, property.computed) === '__proto__';
}

function needsHome(property: Property): boolean {
  return (property.method || property.kind !== 'init') && ((property.value as FunctionNode).facts.uses & (Uses.Super | Uses.Eval)) !== 0;
}

/** A data property with a written key, which needs nothing of the object that it goes into. */
function isOrdinary(property: Property | SpreadElement): property is Property {
  return property.type === 'Property' && property.kind === 'init' && !property.computed && !setsPrototype(property) && !needsHome(property);
}

/** Rewrites an object literal that has more than ordinary properties as steps that add to an object. */
export function rewriteObject(b: Builder, node: ObjectExpression): Expr | undefined {
  const first = node.properties.findIndex((property) => !isOrdinary(property));
  if (first < 0) return undefined;
  const r = b.rewriter(node);
  const [object, key] = [r.temp(), r.temp()];
  const steps = [r.assign(object, withChildren(node, { properties: node.properties.slice(0, first) }))];
  let inherits = false;
  for (const property of node.properties.slice(first)) {
    if (property.type === 'SpreadElement') steps.push(r.helper(b.runtime.copyProperties, object, property.argument));
    else if (setsPrototype(property)) {
      inherits = true;
      steps.push(r.helper(b.runtime.setLiteralPrototype, object, property.value));
    } else steps.push(...addProperty(b, r, object, key, property, inherits));
  }
  return r.sequence([...steps, object]);
}

function addProperty(b: Builder, r: Rewriter, object: Temp, keyTemp: Temp, property: Property, inherits: boolean): Expr[] {
  const { defineData, defineMethod, putOwn, toKey } = b.runtime;
  const { kind } = property;
  const name = staticKey(property.key, property.computed);
  const key = name === undefined ? keyTemp : r.constant(name);
  const setup = name === undefined ? [r.assign(key, r.helper(toKey, property.key))] : [];
  const home = needsHome(property) ? object : undefined;
  const value = property.method || kind !== 'init' ? r.built(() => method(b, property, name ?? key, home)) : named(property.value, name ?? key);
  if (kind !== 'init') return [...setup, r.helper(defineMethod, object, key, value, r.constant(kind), r.constant(true))];
  return [...setup, r.helper(inherits ? defineData : putOwn, object, key, value)];
}

/** An object literal with only ordinary properties. */
export function object(b: Builder, node: ObjectExpression): Node {
  const properties = node.properties as Property[];
  const keys = properties.map(({ key }) => interned(staticKey(key, false)!));
  const values = properties.map((property, index) =>
    property.method ? method(b, property, keys[index], undefined) : operand(b, named(property.value, keys[index])),
  );
  const empty = b.n.literals.emptyObject();
  if (keys.length > LONGEST_PROPERTY_CHAIN) return b.n.literals.withProperties(empty, keys, values);
  return keys.reduce((before, key, index) => b.n.literals.withProperty(before, key, values[index]), empty);
}

export function template(b: Builder, { quasis, expressions }: TemplateLiteral): Node {
  return expressions.reduce(
    (before, value, index) => b.n.operators.interpolate(before, expression(b, value), quasis[index + 1].value.cooked!),
    b.constant(quasis[0].value.cooked),
  );
}

export function literal(b: Builder, { value, regex }: Literal): Node {
  return regex ? regExpLiteral(b, regex) : b.constant(value);
}
