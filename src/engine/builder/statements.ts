// Statements: the dispatch, and all but loops.
import type {
  AnyNode, CatchClause, ExportDefaultDeclaration, FunctionDeclaration, IfStatement, LabeledStatement, ReturnStatement,
  TryStatement, VariableDeclaration, WithStatement,
} from 'acorn';
import { boundNames } from '../../syntax/bound-names';
import { Request, Slot, type Node } from '../frame';
import { DEFAULT_EXPORT } from '../scope/declarations';
import { WITH_OBJECT, type Scope } from '../scope/scope';
import { inBlock, scoped } from './blocks';
import type { Builder } from './builder';
import { storeVariable } from './hoisting';
import { CONSTRUCTED, jump, jumpTo, resultSlot, withTarget } from './jumps';
import { loop } from './loops';
import { observationsAt } from './observing';
import { bind } from './patterns';
import { disposing, isUsing } from './resources';
import {
  LEAVES, around, branch, breakable, exiting, heightAbove, plain, sequence, stateSlot, suspension, type Step,
} from './steps';
import { evaluate, evaluateOperand, perform } from './suspensions';
import { switching } from './switches';
import { named, type Expr } from './synthetic';
import { checkedResult } from './type-checks';
import { initializeName, readName } from './variables';

const DOES_NOTHING = new Set(['EmptyStatement', 'ImportDeclaration', 'ExportAllDeclaration']);
/** Statements whose value, as `eval` gives it, is undefined unless a statement inside them has one. */
const RESETS_COMPLETION = /^(If|Switch|Try|With|While|DoWhile|For|ForIn|ForOf)Statement$/;

/** `isLast` says that nothing follows in the function, so a `return` needs no signal. */
export function statementList(b: Builder, nodes: readonly AnyNode[], isLast: boolean): Step[] {
  const active = nodes.filter(
    (node) =>
      !DOES_NOTHING.has(node.type) && (node.type !== 'FunctionDeclaration' || b.hoistedFunctions?.has(node.start)),
  );
  const using = active.findIndex(isUsing);
  if (using < 0) return active.map((node, index) => statement(b, node, isLast && index === active.length - 1));
  const rest = (): Step => sequence(b, statementList(b, active.slice(using + 1), false), active[using].end);
  return [
    ...statementList(b, active.slice(0, using), false),
    usingDeclaration(b, active[using] as VariableDeclaration, rest),
  ];
}

export function statement(b: Builder, node: AnyNode, isLast = false, labels: readonly string[] = []): Step {
  const { temps } = b;
  const steps = observationsAt(b, node);
  if (b.completionSlot !== 0 && RESETS_COMPLETION.test(node.type)) {
    steps.push(setCompletion(b, b.constant(undefined), node.start));
  }
  steps.push(coreStatement(b, node, isLast, labels, steps));
  b.temps = temps;
  return sequence(b, steps, node.start);
}

function setCompletion(b: Builder, value: Node, at: number): Step {
  return plain(b.n.variables.setLocal(b.completionSlot, value), at);
}

/** Whatever must run before the step that this returns is added to `before`. */
function coreStatement(b: Builder, node: AnyNode, isLast: boolean, labels: readonly string[], before: Step[]): Step {
  const { start } = node;
  switch (node.type) {
    case 'ExpressionStatement':
      return b.completionSlot === 0
        ? perform(b, node.expression, start)
        : setCompletion(b, evaluate(b, node.expression, before), start);
    case 'VariableDeclaration': return declaration(b, node);
    case 'ReturnStatement': return returning(b, node, isLast, before);
    case 'IfStatement': return conditional(b, node, isLast, before);
    case 'BlockStatement': return inBlock(b, node, node.body, false, () => statementList(b, node.body, isLast));
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement': return loop(b, node, labels);
    case 'BreakStatement':
    case 'ContinueStatement': return jump(b, node);
    case 'SwitchStatement': return switching(b, node, before);
    case 'ThrowStatement': return plain(b.n.statements.throw(evaluate(b, node.argument, before), start), start);
    case 'TryStatement': return trying(b, node);
    case 'LabeledStatement': return labelled(b, node, labels);
    case 'WithStatement': return within(b, node, before);
    case 'ClassDeclaration':
      return perform(b, b.rewriter(node).initialize(node.id!.name, { ...node, type: 'ClassExpression' }), start);
    case 'FunctionDeclaration': return hoistToVariable(b, node as FunctionDeclaration);
    case 'ExportNamedDeclaration': return node.declaration ? statement(b, node.declaration) : sequence(b, [], start);
    case 'ExportDefaultDeclaration': return exportDefault(b, node);
    case 'EmptyStatement':
    case 'DebuggerStatement': return sequence(b, [], start);
    default: return b.refuse(node, `${node.type} is not supported`);
  }
}

export function declaration(b: Builder, { kind, declarations, start }: VariableDeclaration): Step {
  const steps: Step[] = [];
  for (const declarator of declarations) {
    const { id, init } = declarator;
    if (!init && kind === 'var') continue;
    const { temps } = b;
    const at = steps.length === 0 ? start : declarator.start;
    const r = b.rewriter(declarator);
    const value = !init ? r.constant(undefined) : id.type === 'Identifier' ? named(init, id.name) : init;
    steps.push(
      ...observationsAt(b, declarator),
      perform(b, bind(b, r, id, value, kind === 'var' ? 'assign' : 'declare'), at),
    );
    b.temps = temps;
  }
  return sequence(b, steps, start);
}

/** Each resource is disposed of after `rest`, and after those declared later. */
export function usingDeclaration(b: Builder, node: VariableDeclaration, rest: () => Step): Step {
  const [first, ...others] = node.declarations;
  const declared = declaration(b, { ...node, declarations: [first] });
  const later =
    others.length > 0
      ? () => usingDeclaration(b, { ...node, start: others[0].start, declarations: others }, rest)
      : rest;
  return sequence(b, [declared, disposing(b, node, later)], node.start);
}

function returning(b: Builder, node: ReturnStatement, isLast: boolean, before: Step[]): Step {
  const { argument, start } = node;
  const { fn } = b.code;
  let value = evaluateOperand(b, argument ?? b.rewriter(node).constant(undefined), before);
  if (argument && fn?.async && fn.generator) {
    before.push(suspension(b, Request.Await, b.nodeOf(value), start));
    value = b.local(Slot.Transfer);
  }
  const result = checkedResult(b, value, start);
  if (b.code.kind === 'derivedConstructor') {
    return sequence(b, [plain(result, start, resultSlot(b)), jumpTo(b, CONSTRUCTED, start)], start);
  }
  return exiting(isLast ? result : b.n.statements.return(result), start, LEAVES);
}

function conditional(
  b: Builder,
  { test, consequent, alternate, start }: IfStatement,
  isLast: boolean,
  before: Step[],
): Step {
  // Sloppy code may have a function declaration as a branch. It behaves as if it were in a block.
  const arm = (node: AnyNode): Step =>
    node.type === 'FunctionDeclaration'
      ? inBlock(b, node, [node], false, () => statementList(b, [node], false))
      : statement(b, node, isLast);
  return branch(b, evaluateOperand(b, test, before), start, arm(consequent), alternate ? arm(alternate) : undefined);
}

function catching(b: Builder, clause: CatchClause, errorSlot: number): Step {
  const { param, body, start } = clause;
  const reset = b.completionSlot === 0 ? [] : [setCompletion(b, b.constant(undefined), start)];
  if (!param) return sequence(b, [...reset, statement(b, body)], start);
  const declare = (scope: Scope): void => {
    if (param.type === 'Identifier') scope.declare(param.name, 'catch');
    else for (const { name } of boundNames(param)) scope.declare(name, 'let', body.start);
  };
  const r = b.rewriter(param);
  return scoped(b, clause, declare, () => [
    ...reset,
    perform(b, bind(b, r, param, r.temp(errorSlot), 'declare'), start),
    statement(b, body),
  ]);
}

function trying(b: Builder, { block, handler, finalizer, start }: TryStatement): Step {
  const { resumable, statements, variables } = b.n;
  let step = statement(b, block);
  if (handler) {
    const slot = b.temp();
    const parts = [step, catching(b, handler, slot)];
    const height = heightAbove(parts);
    const shared = [parts[0], slot, b.jsi, parts[1]] as const;
    step = around(
      height > 0 ? resumable.tryCatch(stateSlot(b, height), ...shared) : statements.tryCatch(...shared),
      start,
      parts,
    );
  }
  if (!finalizer) return step;
  // A finally block that ends normally leaves the statement's value as it was.
  const saved = b.completionSlot === 0 ? 0 : b.temp();
  let last = statement(b, finalizer);
  if (saved !== 0) {
    const save = plain(variables.setLocal(saved, b.local(b.completionSlot)), start);
    last = sequence(
      b,
      [save, setCompletion(b, b.constant(undefined), start), last, setCompletion(b, b.local(saved), start)],
      start,
    );
  }
  const height = heightAbove([step, last]);
  const shared = [step, last] as const;
  return around(
    height > 0 ? resumable.tryFinally(stateSlot(b, height), ...shared) : statements.tryFinally(...shared),
    start,
    [step, last],
  );
}

function labelled(b: Builder, { label, body }: LabeledStatement, outerLabels: readonly string[]): Step {
  const labels = [...outerLabels, label.name];
  if (/^(Labeled|While|DoWhile|For|ForIn|ForOf)Statement$/.test(body.type)) return statement(b, body, false, labels);
  return withTarget(b, 'label', labels, ({ stop }) => breakable(b, stop, statement(b, body)));
}

function within(b: Builder, { object, body, start, end }: WithStatement, before: Step[]): Step {
  const r = b.rewriter(object);
  const subject = r.temp();
  before.push(perform(b, r.assign(subject, r.helper(b.runtime.withObject, object)), start));
  const enter = (): Step => plain(initializeName(b, WITH_OBJECT, b.local(subject.slot)), start);
  return scoped(
    b,
    { start: object.end, end },
    (scope) => scope.declare(WITH_OBJECT, 'internal'),
    () => [enter(), statement(b, body)],
  );
}

/** In sloppy code, reaching a function declared in a block copies it to the variable of that name. */
function hoistToVariable(b: Builder, { id, start }: FunctionDeclaration): Step {
  return b.hoistedFunctions?.has(start)
    ? plain(storeVariable(b, id.name, readName(b, id)), start)
    : sequence(b, [], start);
}

function exportDefault(b: Builder, node: ExportDefaultDeclaration): Step {
  const { declaration: exported, start } = node;
  if (exported.type === 'FunctionDeclaration') return sequence(b, [], start);
  if (exported.type === 'ClassDeclaration' && exported.id) return statement(b, exported);
  const value: Expr = exported.type === 'ClassDeclaration' ? { ...exported, type: 'ClassExpression' } : exported;
  return perform(b, b.rewriter(node).initialize(DEFAULT_EXPORT, named(value, 'default')), start);
}
