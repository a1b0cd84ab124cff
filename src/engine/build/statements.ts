// Statements: the dispatch, and all but loops.
import type {
  AnyNode, CatchClause, ExportDefaultDeclaration, FunctionDeclaration, IfStatement, LabeledStatement, ReturnStatement, SwitchStatement,
  TryStatement, VariableDeclaration, WithStatement,
} from 'acorn';
import { Request, Slot, type Node } from '../frame';
import { DEFAULT_EXPORT, boundNames } from '../scope/declarations';
import { WITH_OBJECT, type Scope } from '../scope/scope';
import { inBlock, scoped } from './blocks';
import type { Builder } from './builder';
import { storeVariable } from './hoisting';
import { jump, withTarget } from './jumps';
import { loop } from './loops';
import { observationsAt } from './observing';
import { bind } from './patterns';
import {
  LEAVES, alone, around, branch, breakable, exiting, heightAbove, plain, returnStep, sequence, stateSlot, suspension, type Step,
} from './steps';
import { evaluate, evaluateOperand, perform } from './suspensions';
import { named, type Expr } from './synthetic';
import { checkedResult } from './type-checks';
import { constantOf, initializeName, readName } from './variables';

const DOES_NOTHING = new Set(['EmptyStatement', 'ImportDeclaration', 'ExportAllDeclaration']);
/** Statements whose value, as `eval` gives it, is undefined unless a statement inside them has one. */
const RESETS_COMPLETION = /^(If|Switch|Try|With|While|DoWhile|For|ForIn|ForOf)Statement$/;
const LONGEST_CASE_TABLE = 512;

/** `isLast` says that nothing follows in the function, so a `return` needs no signal. */
export function statementList(b: Builder, nodes: readonly AnyNode[], isLast: boolean): Step[] {
  const active = nodes.filter((node) => !DOES_NOTHING.has(node.type) && (node.type !== 'FunctionDeclaration' || b.hoistedFunctions?.has(node.start)));
  return active.map((node, index) => statement(b, node, isLast && index === active.length - 1));
}

export function statement(b: Builder, node: AnyNode, isLast = false, labels: readonly string[] = []): Step {
  const { temps } = b;
  const steps = observationsAt(b, node);
  if (b.completionSlot !== 0 && RESETS_COMPLETION.test(node.type)) steps.push(setCompletion(b, b.constant(undefined), node.start));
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
      return b.completionSlot === 0 ? perform(b, node.expression, start) : setCompletion(b, evaluate(b, node.expression, before), start);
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
    case 'ClassDeclaration': return perform(b, b.rewriter(node).initialize(node.id!.name, { ...node, type: 'ClassExpression' }), start);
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
    steps.push(...observationsAt(b, declarator), perform(b, bind(b, r, id, value, kind === 'var' ? 'assign' : 'declare'), at));
    b.temps = temps;
  }
  return sequence(b, steps, start);
}

function returning(b: Builder, { argument, start }: ReturnStatement, isLast: boolean, before: Step[]): Step {
  const { fn } = b.code;
  let value = argument ? evaluate(b, argument, before) : b.constant(undefined);
  if (argument && fn?.async && fn.generator) {
    before.push(suspension(b, Request.Await, value, start));
    value = b.leaves.local(Slot.Transfer);
  }
  const result = checkedResult(b, value, start);
  return isLast ? exiting(result, start, LEAVES) : returnStep(b, result, start);
}

function conditional(b: Builder, { test, consequent, alternate, start }: IfStatement, isLast: boolean, before: Step[]): Step {
  // Sloppy code may have a function declaration as a branch. It behaves as if it were in a block.
  const arm = (node: AnyNode): Step =>
    node.type === 'FunctionDeclaration' ? inBlock(b, node, [node], false, () => statementList(b, [node], false)) : statement(b, node, isLast);
  return branch(b, evaluateOperand(b, test, before), start, arm(consequent), alternate ? arm(alternate) : undefined);
}

/** An expression for the index of the case at which a `switch` starts. */
function firstCase(b: Builder, node: SwitchStatement, subject: Expr): Expr {
  const r = b.rewriter(node);
  const fallback = node.cases.findIndex(({ test }) => !test);
  const otherwise = fallback < 0 ? node.cases.length : fallback;
  const constants = node.cases.map(({ test }) => (test ? constantOf(b, test) : { value: NaN }));
  if (node.cases.length < 4 || constants.includes(undefined)) {
    return node.cases.reduceRight<Expr>(
      (rest, { test }, index) => (test ? r.conditional(r.binary(subject, '===', test), r.constant(index), rest) : rest),
      r.constant(otherwise),
    );
  }
  const indexes = new Map(constants.map((constant, index) => [constant!.value, index] as const).reverse());
  indexes.delete(NaN);
  const keys = [...indexes.keys()];
  if (keys.every((key): key is number => Number.isInteger(key) && (key as number) >= 0 && (key as number) < LONGEST_CASE_TABLE)) {
    const table = Array.from({ length: Math.max(...keys) + 1 }, (_, key) => indexes.get(key) ?? otherwise);
    return r.built(() => b.n.statements.indexCase(evaluateOperand(b, subject, []), table, otherwise));
  }
  return r.built(() => b.n.statements.lookUpCase(evaluateOperand(b, subject, []), indexes, otherwise));
}

function switching(b: Builder, node: SwitchStatement, before: Step[]): Step {
  const { discriminant, cases, start } = node;
  const r = b.rewriter(discriminant);
  const subject = r.temp();
  before.push(perform(b, r.assign(subject, discriminant), start));
  const span = { start: discriminant.end, end: node.end };
  return inBlock(b, span, cases.flatMap(({ consequent }) => consequent), true, () => {
    const steps: Step[] = [];
    const first = evaluate(b, firstCase(b, node, subject), steps);
    return withTarget(b, 'switch', [], ({ stop }) => {
      const bodies = cases.map(({ consequent, start: at }) => sequence(b, statementList(b, consequent, false), at));
      const nodes = bodies.map((body, index) => (cases[index].consequent.length > 0 ? alone(b, body) : undefined));
      const height = heightAbove(bodies);
      const run = height > 0 ? b.n.resumable.resumableCases(stateSlot(b, height), first, nodes, stop) : b.n.statements.cases(first, nodes, stop);
      return [...steps, around(run, start, bodies, [stop])];
    });
  });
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
  return scoped(b, clause, declare, () => [...reset, perform(b, bind(b, r, param, r.temp(errorSlot), 'declare'), start), statement(b, body)]);
}

function trying(b: Builder, { block, handler, finalizer, start }: TryStatement): Step {
  const { resumable, statements, variables } = b.n;
  let step = statement(b, block);
  if (handler) {
    const slot = b.temp();
    const parts = [step, catching(b, handler, slot)];
    const height = heightAbove(parts);
    const shared = [alone(b, parts[0]), slot, b.jsi, alone(b, parts[1])] as const;
    step = around(height > 0 ? resumable.resumableTryCatch(stateSlot(b, height), ...shared) : statements.tryCatch(...shared), start, parts);
  }
  if (!finalizer) return step;
  // A finally block that ends normally leaves the statement's value as it was.
  const saved = b.completionSlot === 0 ? 0 : b.temp();
  let last = statement(b, finalizer);
  if (saved !== 0) {
    const save = plain(variables.setLocal(saved, b.leaves.local(b.completionSlot)), start);
    last = sequence(b, [save, setCompletion(b, b.constant(undefined), start), last, setCompletion(b, b.leaves.local(saved), start)], start);
  }
  const height = heightAbove([step, last]);
  const shared = [alone(b, step), alone(b, last)] as const;
  return around(height > 0 ? resumable.resumableTryFinally(stateSlot(b, height), ...shared) : statements.tryFinally(...shared), start, [step, last]);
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
  const enter = (): Step => plain(initializeName(b, WITH_OBJECT, b.leaves.local(subject.slot)), start);
  return scoped(b, { start: object.end, end }, (scope) => scope.declare(WITH_OBJECT, 'internal'), () => [enter(), statement(b, body)]);
}

/** In sloppy code, reaching a function declared in a block copies it to the variable of that name. */
function hoistToVariable(b: Builder, { id, start }: FunctionDeclaration): Step {
  return b.hoistedFunctions?.has(start) ? plain(storeVariable(b, id.name, readName(b, id)), start) : sequence(b, [], start);
}

function exportDefault(b: Builder, node: ExportDefaultDeclaration): Step {
  const { declaration: exported, start } = node;
  if (exported.type === 'FunctionDeclaration') return sequence(b, [], start);
  if (exported.type === 'ClassDeclaration' && exported.id) return statement(b, exported);
  const value: Expr = exported.type === 'ClassDeclaration' ? { ...exported, type: 'ClassExpression' } : exported;
  return perform(b, b.rewriter(node).initialize(DEFAULT_EXPORT, named(value, 'default')), start);
}
