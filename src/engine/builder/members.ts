// Properties: reading, assigning and deleting them.
import type { MemberExpression } from 'acorn';
import type { Node, Operand } from '../frame';
import type { Builder } from './builder';
import { expression, operand } from './expressions';
import type { Expr, Helper } from './synthetic';
import { constantOf, localSlot, readCallee, readPrivateName, readThis } from './variables';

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
  return b.helper(b.runtime.superBase, readCallee(b));
}

export function readMember(b: Builder, node: MemberExpression): Node {
  const { object, property } = node;
  const { properties } = b.n;
  const at = property.start;
  if (object.type === 'Super') return properties.superProperty(readThis(b, object), keyOf(b, node), superBase(b));
  if (property.type === 'PrivateIdentifier') {
    return properties.privateProperty(operand(b, object), readPrivateName(b, property));
  }
  const name = propertyName(b, node);
  if (name === undefined || mayBeOverlaid(b, name)) {
    return (b.jsi ? properties.jsiElement : properties.element)(operand(b, object), keyOperand(b, node), at);
  }
  if (name === 'length') return properties.length(operand(b, object), at);
  // `?.` and a pattern's default say that the property may be missing, even from a frozen object.
  const checked = b.jsi && !node.optional;
  const fromSlot = (slot: number): Node => properties.localProperty(slot, b.interned(name), at, checked);
  const supply = supplierOf(b, name);
  if (supply) {
    const saved = b.temp();
    return properties.supplied(supply, b.n.variables.setLocal(saved, operand(b, object)), name, fromSlot(saved));
  }
  const slot = localSlot(b, object);
  return slot === undefined ? properties.property(operand(b, object), b.interned(name), at, checked) : fromSlot(slot);
}

function supplierOf({ runtime, jsi }: Builder, name: string): Helper | undefined {
  if (name === 'caller' || name === 'arguments') return runtime.activationProperty;
  return jsi && name === 'message' ? runtime.messageOf : undefined;
}

export function writeMember(b: Builder, node: MemberExpression, written: Expr): Node {
  const { object, property } = node;
  if (object.type === 'Super') {
    return b.helper(
      b.runtime.setThroughSuper,
      readThis(b, object),
      keyOf(b, node),
      expression(b, written),
      superBase(b),
      b.constant(b.strict),
    );
  }
  const [target, value] = [operand(b, object), operand(b, written)];
  if (property.type === 'PrivateIdentifier') {
    return b.n.properties.setPrivate(target, readPrivateName(b, property), value);
  }
  const name = propertyName(b, node);
  if (name === undefined) return b.stores.setElement(target, keyOperand(b, node), value, property.start, b.jsi);
  return b.stores.setProperty(target, b.interned(name), value, property.start, b.jsi);
}

export function deleteMember(b: Builder, node: MemberExpression): Node {
  if (node.object.type !== 'Super') return b.stores.deleteElement(operand(b, node.object), keyOf(b, node));
  const refuse = b.helper(b.runtime.fail, b.constant('ReferenceError'), b.constant("Unsupported reference to 'super'"));
  return b.n.binary[','](b.n.binary[','](readThis(b, node), keyOf(b, node)), refuse);
}
