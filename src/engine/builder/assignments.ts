// Assignment and update. Only `=` has nodes of its own; the rest are rewritten in terms of it.
import type { AssignmentExpression, UpdateExpression } from 'acorn';
import type { Node } from '../frame';
import type { Builder } from './builder';
import { operand } from './expressions';
import { writeMember } from './members';
import { bind } from './patterns';
import { named, withChildren, type Expr, type Rewriter } from './synthetic';
import { constantOf, declaredSlot, localSlot, writableSlot, writeName } from './variables';

function reusableKey(b: Builder, r: Rewriter, object: Expr, key: Expr): Expr {
  if (b.suspends(key)) return r.helper(b.runtime.toKeyOf, object, key);
  return b.rewriter(key).built(({ n }) => n.operators.reusableKey(operand(b, object), operand(b, key)));
}

/** A form of the target that can be evaluated twice, and what has to run first. */
function reusable(b: Builder, r: Rewriter, target: Expr, rest: Expr | undefined): { setup: Expr[]; target: Expr } {
  const setup: Expr[] = [];
  if (target.type !== 'MemberExpression') return { setup, target };
  const save = (value: Expr): Expr => {
    const temp = r.temp();
    setup.push(r.assign(temp, value));
    return temp;
  };
  const keyIsFixed = !target.computed || constantOf(b, target.property) !== undefined;
  // Both evaluations of a local come before anything that could change it, unless the key or a suspension intervenes.
  const objectIsFixed = target.object.type === 'Super' || target.object.type === 'ThisExpression'
    || (keyIsFixed && localSlot(b, target.object) !== undefined && !(rest && b.suspends(rest)));
  const object = objectIsFixed ? target.object : save(target.object);
  const base: Expr = object.type === 'Super' ? { ...object, type: 'ThisExpression' } : object;
  const property = keyIsFixed ? target.property : save(reusableKey(b, r, base, target.property));
  return { setup, target: withChildren(target, { object, property }) };
}

/** Rewrites anything but a plain assignment to a name or property. */
export function rewriteAssignment(b: Builder, node: AssignmentExpression): Expr | undefined {
  const { left, operator, right } = node;
  if (operator === '=' && left.type !== 'ArrayPattern' && left.type !== 'ObjectPattern') return undefined;
  const r = b.rewriter(node);
  if (operator === '=') {
    const value = r.temp();
    return r.sequence([bind(b, r, left, r.assign(value, right), 'assign'), value]);
  }
  const { setup, target } = reusable(b, r, left as Expr, right);
  const combine = operator.slice(0, -1);
  const isLogical = combine === '&&' || combine === '||' || combine === '??';
  const update = isLogical
    ? r.binary(target, combine, r.assign(target, assignedValue(node)))
    : r.assign(target, r.binary(target, combine, right));
  return r.sequence([...setup, update]);
}

function assignedValue({ left, right, start }: AssignmentExpression): Expr {
  const isWritten = left.type === 'Identifier' && left.start === start && right.start > left.start;
  return isWritten ? named(right, left.name) : right;
}

export function rewriteUpdate(b: Builder, node: UpdateExpression, valueIsUsed: boolean): Expr {
  const { operator, argument } = node;
  const r = b.rewriter(node);
  const givesOld = valueIsUsed && !node.prefix;
  const slot = writableSlot(b, argument);
  if (slot !== undefined) {
    return r.built(({ n }) => n.variables[givesOld ? (`x${operator}` as const) : (`${operator}x` as const)](slot));
  }
  const { setup, target } = reusable(b, r, argument, undefined);
  if (!givesOld) return r.sequence([...setup, r.assign(target, r.operation(operator, target))]);
  const old = r.temp();
  return r.sequence([
    ...setup,
    r.assign(target, r.operation(operator, r.assign(old, r.operation('numeric', target)))),
    old,
  ]);
}

/** The parts of an expression that does nothing but put a value in a slot of the frame. */
export function localStore(b: Builder, node: Expr): { slot: number; value: Expr } | undefined {
  if (node.type !== 'Initialize' && node.type !== 'AssignmentExpression') return undefined;
  const slot = node.type === 'Initialize' ? declaredSlot(b, node.name) : writableSlot(b, node.left as Expr);
  return slot === undefined
    ? undefined
    : { slot, value: node.type === 'Initialize' ? node.value : assignedValue(node) };
}

export function assignment(b: Builder, node: AssignmentExpression): Node {
  const left = node.left as Expr;
  if (left.type === 'MemberExpression') return writeMember(b, left, node.right);
  const value = operand(b, assignedValue(node));
  if (left.type === 'Temp') return b.n.variables.setLocal(left.slot, value);
  return left.type === 'Identifier' ? writeName(b, left, value) : b.refuse(left, 'Invalid assignment target');
}
