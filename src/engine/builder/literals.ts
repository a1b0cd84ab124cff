// Array, object, template and regular expression literals.
import type { Literal, ObjectExpression, Property, SpreadElement, TemplateLiteral } from 'acorn';
import { Uses, type FunctionNode } from '../../syntax/tree';
import { Limit, type Node, type Operand } from '../frame';
import type { Builder } from './builder';
import { method } from './closures';
import { expression, operand } from './expressions';
import { staticKey } from './members';
import { regExpLiteral } from './regexps';
import { named, withChildren, type Argument, type Expr, type Rewriter, type Temp } from './synthetic';

/** The rest of a longer object literal is added by a sequence of steps, so that the tree stays shallow. */
const LONGEST_PROPERTY_CHAIN = 24;
/** V8 turns an object into a slow hash table if more than this are assigned by computed keys, and not defined. */
const MOST_ASSIGNED = 14;

/** What no one node can hold is made in two halves. */
export function array(b: Builder, elements: readonly (Argument | null)[]): Node {
  const { literals } = b.n;
  const [first] = elements;
  if (elements.length === 1 && first?.type === 'SpreadElement') return literals.arrayFrom(operand(b, first.argument));
  if (elements.length === 1 && !first) return b.helper(b.runtime.oneHole);
  const fits = (each: Argument | null): boolean => each !== null && (b.hot || each.type !== 'SpreadElement');
  if (elements.length <= b.most(Limit.Items) && elements.every(fits)) {
    return literals.array(
      elements.map((each) =>
        each!.type === 'SpreadElement' ? literals.spreadItems(operand(b, each!.argument)) : expression(b, each as Expr),
      ),
    );
  }
  const half = Math.ceil(elements.length / 2);
  return b.helper(b.runtime.appendAll, array(b, elements.slice(0, half)), array(b, elements.slice(half)));
}

function setsPrototype(property: Property): boolean {
  return (
    property.kind === 'init' &&
    !property.method &&
    !property.shorthand &&
    staticKey(property.key, property.computed) === '__proto__'
  );
}

function needsHome(property: Property): boolean {
  return (
    (property.method || property.kind !== 'init') &&
    ((property.value as FunctionNode).facts.uses & (Uses.Super | Uses.Eval)) !== 0
  );
}

/** A data property with a written key, which needs nothing of the object that it goes into. */
function isOrdinary(property: Property | SpreadElement): property is Property {
  return (
    property.type === 'Property' &&
    property.kind === 'init' &&
    !property.computed &&
    !setsPrototype(property) &&
    !needsHome(property)
  );
}

/** Rewrites an object literal that has more than ordinary properties as steps that add to an object. */
export function rewriteObject(b: Builder, node: ObjectExpression): Expr | undefined {
  const isWhole = b.hot && !b.suspends(node);
  const first = node.properties.findIndex((property, index) =>
    isWhole
      ? property.type === 'Property' && !isOrdinary(property)
      : index === LONGEST_PROPERTY_CHAIN || !isOrdinary(property),
  );
  if (first < 0) return undefined;
  const r = b.rewriter(node);
  const [object, key] = [r.temp(), r.temp()];
  const steps = [r.assign(object, withChildren(node, { properties: node.properties.slice(0, first) }))];
  let inherits = false;
  for (const [index, property] of node.properties.slice(first).entries()) {
    if (property.type === 'SpreadElement') steps.push(r.helper(b.runtime.copyProperties, object, property.argument));
    else if (setsPrototype(property)) {
      inherits = true;
      steps.push(r.helper(b.runtime.setLiteralPrototype, object, property.value));
    } else steps.push(...addProperty(b, r, object, key, property, inherits || first + index >= MOST_ASSIGNED));
  }
  return r.sequence([...steps, object]);
}

function addProperty(
  b: Builder,
  r: Rewriter,
  object: Temp,
  keyTemp: Temp,
  property: Property,
  defines: boolean,
): Expr[] {
  const { defineData, defineMethod, putOwn, toKey } = b.runtime;
  const { kind } = property;
  const name = staticKey(property.key, property.computed);
  const key = name === undefined ? keyTemp : r.constant(name);
  const setup = name === undefined ? [r.assign(key, r.helper(toKey, property.key))] : [];
  const home = needsHome(property) ? object : undefined;
  const value =
    property.method || kind !== 'init'
      ? r.built(() => method(b, property, name ?? key, home))
      : named(property.value, name ?? key);
  if (kind !== 'init') {
    return [...setup, r.helper(defineMethod, object, key, value, r.constant(kind), r.constant(true))];
  }
  return [...setup, r.helper(defines ? defineData : putOwn, object, key, value)];
}

/** An object literal that `rewriteObject` leaves as it is. */
export function object(b: Builder, { properties }: ObjectExpression): Node {
  const { literals } = b.n;
  const keyAndValue = (property: Property): [string, Operand] => {
    const key = b.interned(staticKey(property.key, false)!);
    return [key, property.method ? method(b, property, key, undefined) : operand(b, named(property.value, key))];
  };
  if (b.hot) {
    return literals.object(
      properties.map((each) =>
        each.type === 'Property'
          ? literals.property(...keyAndValue(each))
          : literals.spreadProperties(operand(b, each.argument)),
      ),
    );
  }
  const { defineData, putOwn } = b.runtime;
  return (properties as Property[]).reduce(
    (before, each, index) =>
      literals.withProperty(before, ...keyAndValue(each), index < MOST_ASSIGNED ? putOwn : defineData),
    literals.emptyObject(),
  );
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
