// Expressions: the dispatch, and the operators.
import type { BinaryExpression, LogicalExpression, MetaProperty, UnaryExpression } from 'acorn';
import type { FunctionNode, ScopeExports } from '../../syntax/tree';
import type { Node, Operand } from '../frame';
import { scopeExports } from '../inspection';
import { resolve } from '../scope/scope';
import { assignment, localStore, rewriteAssignment, rewriteUpdate } from './assignments';
import type { Builder } from './builder';
import { call, construction, rewriteCall, rewriteChain, rewriteTaggedTemplate, writtenCall } from './calls';
import { classDefinition } from './classes';
import { closure } from './closures';
import { array, literal, object, rewriteObject, template } from './literals';
import { deleteMember, readMember } from './members';
import { rewriteRegExpCall, rewriteRegExpUse } from './regexps';
import { after, closing, plain, sequence, type Step } from './steps';
import { withChildren, type Expr } from './synthetic';
import {
  constantOf, deleteName, initializeName, leafOf, localSlot, readName, readNewTarget, readPrivateName, readThis,
  writeName,
} from './variables';

/** A simpler expression with the same meaning, for constructs that have no node of their own. */
export function rewrite(b: Builder, node: Expr, valueIsUsed: boolean): Expr | undefined {
  switch (node.type) {
    case 'CallExpression': return rewriteRegExpCall(b, node) ?? rewriteRegExpUse(b, node) ?? rewriteCall(b, node);
    case 'NewExpression': return rewriteRegExpCall(b, node);
    case 'AssignmentExpression': return rewriteAssignment(b, node);
    case 'UpdateExpression': return rewriteUpdate(b, node, valueIsUsed);
    case 'ObjectExpression': return rewriteObject(b, node);
    case 'ChainExpression': return rewriteChain(b, node);
    case 'TaggedTemplateExpression': return rewriteTaggedTemplate(b, node);
    case 'UnaryExpression':
      if (node.operator !== 'delete' || node.argument.type !== 'ChainExpression') return undefined;
      return rewriteChain(b, node.argument, true, (argument) => withChildren(node, { argument }));
    default: return undefined;
  }
}

/** Builds an expression that does not suspend. */
export function expression(b: Builder, node: Expr, valueIsUsed = true): Node {
  const { temps } = b;
  const simpler = rewrite(b, node, valueIsUsed);
  const built = simpler ? expression(b, simpler, valueIsUsed) : coreExpression(b, node, valueIsUsed);
  b.temps = temps;
  return built;
}

/** The same, for a node that can take an Operand. */
export function operand(b: Builder, node: Expr): Operand {
  return leafOf(b, node) ?? expression(b, node);
}

/**
 * A step that evaluates, for its effect, an expression that does not suspend. It is a statement only where it `mayBe`.
 */
export function effect(b: Builder, node: Expr, at: number, mayBe = true): Step {
  const { temps } = b;
  const simpler = rewrite(b, node, false);
  const step = simpler ? effect(b, simpler, at, mayBe) : coreEffect(b, node, at, mayBe);
  b.temps = temps;
  return step;
}

function coreEffect(b: Builder, node: Expr, at: number, mayBeStatement: boolean): Step {
  if (mayBeStatement && node.type === 'SequenceExpression') {
    return sequence(
      b,
      node.expressions.map((each) => effect(b, each, each.start)),
      at,
    );
  }
  if (mayBeStatement && node.type === 'Closing') {
    return closing(b, b.runtime.finishCursor, node.cursor.slot, effect(b, node.body, at));
  }
  const store = localStore(b, node);
  return store ? plain(operand(b, store.value), at, store.slot) : plain(coreExpression(b, node, false), at);
}

function coreExpression(b: Builder, node: Expr, valueIsUsed: boolean): Node {
  const { n } = b;
  switch (node.type) {
    case 'Identifier': return readName(b, node);
    case 'Literal': return literal(b, node);
    case 'MemberExpression': return readMember(b, node);
    case 'Call': return call(b, node);
    case 'CallExpression': return writtenCall(b, node);
    case 'BinaryExpression':
    case 'LogicalExpression': return binary(b, node);
    case 'AssignmentExpression': return assignment(b, node);
    case 'UnaryExpression': return unary(b, node);
    case 'ConditionalExpression':
      return n.operators.conditional(operand(b, node.test), operand(b, node.consequent), operand(b, node.alternate));
    case 'ThisExpression': return readThis(b, node);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression': return closure(b, node as FunctionNode);
    case 'ObjectExpression': return object(b, node);
    case 'ArrayExpression': return array(b, node.elements);
    case 'NewExpression': return construction(b, node);
    case 'TemplateLiteral': return template(b, node);
    case 'ClassExpression': return classDefinition(b, node);
    case 'SequenceExpression': {
      const effects = node.expressions.slice(0, -1).map((each) => effect(b, each, each.start, false));
      return after(b, effects, expression(b, node.expressions.at(-1)!, valueIsUsed));
    }
    case 'MetaProperty': return metaProperty(b, node);
    case 'ImportExpression': {
      const { engine, code } = b;
      const args = array(b, node.options ? [node.source, node.options] : [node.source]);
      return n.calls.host((_, list) => engine.modules.importLater(list[0], list[1], code.writtenIn), node.start, args);
    }
    case 'ScopeExports': return exportsOfScope(b, node);
    case 'Temp': return b.local(node.slot);
    case 'Constant': return b.constant(node.value);
    case 'Operation': return n.unary[node.operator](operand(b, node.argument));
    case 'Helper': return b.helper(node.run, ...node.arguments.map((each) => expression(b, each)));
    case 'Initialize': return initializeName(b, node.name, operand(b, node.value));
    case 'Closing': return n.statements.resultOf(effect(b, node, node.start));
    case 'Built': return node.build(b);
    default: return b.refuse(node, `${node.type} is not supported here`);
  }
}

function binary(b: Builder, { left, operator, right }: BinaryExpression | LogicalExpression): Node {
  const { n } = b;
  if (left.type === 'PrivateIdentifier') {
    return b.helper(b.runtime.hasPrivate, readPrivateName(b, left), expression(b, right));
  }
  if ((operator === '&&' || operator === '||') && left.type === 'LogicalExpression' && left.operator === operator) {
    return n.chains[operator](operand(b, left.left), operand(b, left.right), operand(b, right));
  }
  const { withConstant, localWithConstant } = n;
  const slot = Object.hasOwn(localWithConstant, operator) ? localSlot(b, left) : undefined;
  const constant = Object.hasOwn(withConstant, operator) ? constantOf(b, right) : undefined;
  const onLocal = operator as keyof typeof localWithConstant;
  if (constant) {
    const value = b.interned(constant.value);
    if (slot !== undefined) return n.localWithConstant[onLocal](slot, value);
    return withConstant[operator as keyof typeof withConstant](operand(b, left), value);
  }
  const otherSlot = slot === undefined ? undefined : localSlot(b, right);
  if (otherSlot !== undefined) return n.localWithLocal[onLocal](slot!, otherSlot);
  return n.binary[operator](operand(b, left), operand(b, right));
}

function unary(b: Builder, node: UnaryExpression): Node {
  const { operator, argument } = node;
  const constant = constantOf(b, node);
  if (constant) return b.constant(constant.value);
  if (operator === 'delete') return deletion(b, argument);
  if (operator !== 'typeof') return b.n.unary[operator](operand(b, argument));
  return b.n.unary[b.jsi ? 'jsi typeof' : 'typeof'](
    argument.type === 'Identifier' ? readName(b, argument, true) : expression(b, argument),
  );
}

function deletion(b: Builder, target: Expr): Node {
  const { binary: operators, calls } = b.n;
  if (target.type === 'MemberExpression') return deleteMember(b, target);
  if (target.type !== 'Identifier') return operators[','](expression(b, target), b.constant(true));
  if (!b.jsi) return deleteName(b, target);
  const { rules } = b.engine.embedder;
  const close = calls.host((_, value) => rules.deleted(value), target.start, readName(b, target));
  const isConstant = resolve(b.scope, target.name).binding?.kind === 'const' || b.engine.cell(target.name).constant;
  const clear = isConstant ? b.constant(false) : b.n.unary['!'](writeName(b, target, b.constant(undefined)));
  return operators[','](close, operators['||'](deleteName(b, target), clear));
}

function metaProperty(b: Builder, { meta, start }: MetaProperty): Node {
  const { engine, code } = b;
  if (meta.name === 'import') {
    return b.n.calls.host(() => engine.modules.metaOf(code.file), start, b.constant(undefined));
  }
  return readNewTarget(b);
}

function exportsOfScope(b: Builder, { withVariables, start }: ScopeExports): Node {
  const { engine, scope } = b;
  return b.n.calls.host((f) => scopeExports(engine, f, scope, withVariables), start, b.constant(undefined));
}
