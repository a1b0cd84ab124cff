// Properties: reading, assigning and deleting them.
import type { MemberExpression } from 'acorn';
import { Slot, type Node, type Operand } from '../frame';
import type { Builder } from './builder';
import { expression, operand } from './expressions';
import { interned } from './interning';
import type { Expr } from './synthetic';
import { constantOf, localSlot, readOwnerSlot, readPrivateName, readThis } from './variables';

/** The key of a property or class element, if the source gives it. */
export function staticKey(key: Expr, computed: boolean): string | undefined {
  if (computed) return undefined;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' ? key.name : key.type === 'PrivateIdentifier' ? `#${key.name}` : undefined;
}

/** The name of an ordinary property, written `a.name` or `a['name']`. */
export function propertyName(b: Builder, { object, property, computed }: MemberExpression): string | undefined {
  if (object.type === 'Super' || property.type === 'PrivateIdentifier') return undefined;
  const key = computed ? constantOf(b, property)?.value : staticKey(property, false);
  return typeof key === 'string' ? key : undefined;
}

export function mayBeOverlaid(b: Builder, name: string): boolean {
  return b.jsi && b.engine.embedder.rules.overlayNames.has(name);
}

function keyOf(b: Builder, { property, computed }: MemberExpression): Node {
  return computed ? expression(b, property) : b.constant(staticKey(property, false));
}

function keyOperand(b: Builder, node: MemberExpression): Operand {
  return node.computed ? operand(b, node.property) : keyOf(b, node);
}

function superBase(b: Builder): Node {
  return b.n.helpers[1](b.runtime.superBase, readOwnerSlot(b, Slot.Callee));
}

export function readMember(b: Builder, node: MemberExpression): Node {
  const { object, property } = node;
  const { properties } = b.n;
  const at = property.start;
  if (object.type === 'Super') return properties.superProperty(readThis(b, object), keyOf(b, node), superBase(b));
  if (property.type === 'PrivateIdentifier') return properties.privateProperty(operand(b, object), readPrivateName(b, property));
  const name = propertyName(b, node);
  if (name === undefined || mayBeOverlaid(b, name)) {
    return (b.jsi ? properties.jsiElement : properties.element)(operand(b, object), keyOperand(b, node), at);
  }
  if (name === 'length') return properties.length(operand(b, object), at);
  // `?.` and a pattern's default say that the property may be missing, even from a frozen object.
  const checked = b.jsi && !node.optional;
  const fromSlot = (slot: number): Node => properties.localProperty(slot, interned(name), at, checked);
  if (name === 'caller') return readCaller(b, object, fromSlot);
  const slot = localSlot(b, object);
  return slot === undefined ? properties.property(operand(b, object), interned(name), at, checked) : fromSlot(slot);
}

function readCaller(b: Builder, object: Expr, ordinarily: (slot: number) => Node): Node {
  const { helpers, operators, variables } = b.n;
  const slot = b.temp();
  const isSpecial = helpers[1](b.runtime.lacksCaller, variables.setLocal(slot, operand(b, object)));
  return operators.conditional(isSpecial, helpers[1](b.runtime.callerOf, b.leaves.local(slot)), ordinarily(slot));
}

/** One node for `left === constant` or `!==`, if `left` is an ordinary property of a local variable. */
export function comparedProperty(b: Builder, left: Expr, operator: string, constant: unknown): Node | undefined {
  if (b.jsi || left.type !== 'MemberExpression') return undefined;
  const name = propertyName(b, left);
  const slot = name === undefined || name === 'length' || name === 'caller' ? undefined : localSlot(b, left.object);
  return slot === undefined ? undefined : b.n.properties.localPropertyIs(slot, interned(name!), left.property.start, constant, operator === '===');
}

export function writeMember(b: Builder, node: MemberExpression, written: Expr): Node {
  const { object, property } = node;
  if (object.type === 'Super') {
    return b.n.helpers[5](b.runtime.setThroughSuper, readThis(b, object), keyOf(b, node), expression(b, written), superBase(b), b.constant(b.strict));
  }
  const [target, value] = [operand(b, object), operand(b, written)];
  if (property.type === 'PrivateIdentifier') return b.n.properties.setPrivate(target, readPrivateName(b, property), value);
  const name = propertyName(b, node);
  const { propertyStores } = b.stores;
  if (name === undefined) return propertyStores.setElement(target, keyOperand(b, node), value, property.start, b.jsi);
  return propertyStores.setProperty(target, interned(name), value, property.start, b.jsi);
}

export function deleteMember(b: Builder, node: MemberExpression): Node {
  if (node.object.type !== 'Super') return b.stores.propertyStores.deleteElement(operand(b, node.object), keyOf(b, node));
  const refuse = b.n.helpers[2](b.runtime.fail, b.constant('ReferenceError'), b.constant("Unsupported reference to 'super'"));
  return b.n.binary[','](b.n.binary[','](readThis(b, node), keyOf(b, node)), refuse);
}
