// Cuts `yield` and `await` out of expressions. What comes before one is evaluated into temporaries by statements of its
// own, so only statements ever have to resume, and each operator is written once.
import type {
  AwaitExpression, ClassExpression, ConditionalExpression, LogicalExpression, Property, YieldExpression,
} from 'acorn';
import { Request, Slot, type Node, type Operand } from '../frame';
import type { Builder } from './builder';
import { effect, expression, operand, rewrite } from './expressions';
import { branch, delegation, closing, sequence, subroutine, suspension, type Step } from './steps';
import { isAnonymous, withChildren, type Argument, type Expr, type Temp } from './synthetic';

/** Builds any expression. What must run before the node that it returns is added to `before`. */
export function evaluate(b: Builder, node: Expr, before: Step[], valueIsUsed = true): Node {
  return expression(b, cut(b, node, before), valueIsUsed);
}

/** The same, for a node that can take an Operand. */
export function evaluateOperand(b: Builder, node: Expr, before: Step[]): Operand {
  return operand(b, cut(b, node, before));
}

/** A step that evaluates an expression for its effect. */
export function perform(b: Builder, node: Expr, at: number): Step {
  if (!b.suspends(node)) return effect(b, node, at);
  const steps: Step[] = [];
  const rest = cut(b, node, steps);
  if (rest.type !== 'Temp') steps.push(effect(b, rest, at));
  return sequence(b, steps, at);
}

function save(b: Builder, node: Expr, steps: Step[]): Expr {
  const isSettled =
    node.type === 'Constant' ||
    node.type === 'Super' ||
    node.type === 'PrivateIdentifier' ||
    (node.type === 'Temp' && node.slot !== Slot.Transfer);
  if (isSettled || (isAnonymous(node) && node.type !== 'ClassExpression')) return node;
  const r = b.rewriter(node);
  const temp = r.temp();
  steps.push(effect(b, r.assign(temp, node), node.start));
  return temp;
}

/** Cuts operands that are evaluated in order. Those before the last that suspends are saved. */
function cutAll<T extends Argument | null | undefined>(b: Builder, operands: readonly T[], steps: Step[]): T[] {
  const last = operands.findLastIndex((part) => part && b.suspends(part));
  return operands.map((part, index) => {
    if (!part || index > last) return part;
    if (part.type !== 'SpreadElement') return index < last ? save(b, cut(b, part, steps), steps) : cut(b, part, steps);
    const spread = { ...part, argument: cut(b, part.argument, steps) };
    return index < last ? { ...spread, argument: save(b, b.rewriter(part).array([spread]), steps) } : spread;
  }) as T[];
}

/** Gives an expression that does not suspend, and has the same value once `steps` have run. */
function cut(b: Builder, written: Expr, steps: Step[]): Expr {
  if (!b.suspends(written)) return written;
  const simpler = rewrite(b, written, true);
  if (simpler) return cut(b, simpler, steps);
  const node = written;
  const one = (part: Expr): Expr => cut(b, part, steps);
  const all = <T extends Argument | null | undefined>(operands: readonly T[]): T[] => cutAll(b, operands, steps);
  switch (node.type) {
    case 'AwaitExpression':
    case 'YieldExpression':
      return cutSuspension(b, node, steps);
    case 'LogicalExpression':
    case 'ConditionalExpression':
      return cutChoice(b, node, steps);
    case 'SequenceExpression':
      for (const each of node.expressions.slice(0, -1)) steps.push(perform(b, each, each.start));
      return one(node.expressions.at(-1)!);
    case 'Closing':
      steps.push(closing(b, b.runtime.finishCursor, node.cursor.slot, perform(b, node.body, node.start)));
      return b.rewriter(node).constant(undefined);
    case 'UnaryExpression':
    case 'Operation':
      return withChildren(node, { argument: one(node.argument) });
    case 'Initialize':
      return withChildren(node, { value: one(node.value) });
    case 'BinaryExpression': {
      const [left, right] = all([node.left, node.right]);
      return withChildren(node, { left, right });
    }
    case 'MemberExpression': {
      const [object, key] = all([node.object, node.computed ? node.property : undefined]);
      return withChildren(node, { object, property: key ?? node.property });
    }
    case 'AssignmentExpression': {
      const { left } = node;
      if (left.type !== 'MemberExpression') return withChildren(node, { right: one(node.right) });
      const [object, key, right] = all([left.object, left.computed ? left.property : undefined, node.right]);
      return withChildren(node, { left: withChildren(left, { object, property: key ?? left.property }), right });
    }
    case 'Call': {
      // A jsi call finds out that a global is missing only after its arguments, so `written` still names it.
      const [callee, receiver, ...args] = all([node.callee, node.receiver, ...node.arguments]);
      return withChildren(node, { callee, receiver, arguments: args });
    }
    case 'CallExpression':
    case 'NewExpression': {
      const [callee, ...args] = all([node.callee, ...node.arguments]);
      return withChildren(node, { callee, arguments: args });
    }
    case 'Helper':
      return withChildren(node, { arguments: all(node.arguments) });
    case 'ArrayExpression':
      return withChildren(node, { elements: all(node.elements) });
    case 'TemplateLiteral':
      return withChildren(node, { expressions: all(node.expressions) });
    case 'ImportExpression': {
      const [source, options] = all([node.source, node.options]);
      return withChildren(node, { source, options });
    }
    case 'ObjectExpression': {
      const values = all((node.properties as Property[]).map(({ value }) => value));
      return withChildren(node, {
        properties: node.properties.map((property, index) => ({ ...property, value: values[index] })),
      });
    }
    case 'ClassExpression':
      return cutClass(b, node, steps);
    default:
      return node;
  }
}

function cutSuspension(b: Builder, node: AwaitExpression | YieldExpression, steps: Step[]): Temp {
  const { runtime, code } = b;
  const sent = b.rewriter(node).temp(Slot.Transfer);
  let value = node.argument ? evaluate(b, node.argument, steps) : b.constant(undefined);
  if (node.type === 'YieldExpression' && node.delegate) {
    if (code.fn!.async) {
      steps.push(subroutine(b, b.helper(runtime.delegateAsync, b.n.leaves.frame(), value), node.start));
    } else steps.push(delegation(b, value, node.start));
    return sent;
  }
  if (node.type === 'AwaitExpression' || code.fn!.async) {
    steps.push(suspension(b, Request.Await, value, node.start));
    value = b.local(Slot.Transfer);
  }
  if (node.type === 'YieldExpression') steps.push(suspension(b, Request.Yield, value, node.start));
  return sent;
}

function cutChoice(b: Builder, node: LogicalExpression | ConditionalExpression, steps: Step[]): Temp {
  const r = b.rewriter(node);
  const result = r.temp();
  const giving = (value: Expr): Step => perform(b, b.rewriter(value).assign(result, value), value.start);
  if (node.type === 'ConditionalExpression') {
    const test = evaluate(b, node.test, steps);
    steps.push(branch(b, test, node.start, giving(node.consequent), giving(node.alternate)));
  } else {
    steps.push(giving(node.left));
    const goesOn = node.operator === '&&' ? result : r.operation(node.operator === '||' ? '!' : 'nullish', result);
    steps.push(branch(b, expression(b, goesOn), node.start, giving(node.right)));
  }
  return result;
}

function cutClass(b: Builder, node: ClassExpression, steps: Step[]): Expr {
  const elements = node.body.body;
  const keys = elements.map((element) =>
    element.type !== 'StaticBlock' && element.computed ? element.key : undefined,
  );
  const [superClass, ...cutKeys] = cutAll(b, [node.superClass, ...keys], steps);
  const body = elements.map((element, index) => (cutKeys[index] ? { ...element, key: cutKeys[index] } : element));
  return withChildren(node, { superClass, body: withChildren(node.body, { body }) });
}
