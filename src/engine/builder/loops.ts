// Loops. All of them come down to one node with a test, a body and an update.
import type { DoWhileStatement, ForInStatement, ForOfStatement, ForStatement, Pattern, WhileStatement } from 'acorn';
import { Request, Slot, type Node } from '../frame';
import type { LoopTier } from '../nodes/statements';
import { lexicalsOf } from '../scope/declarations';
import { declareLexicals, inScope, scoped } from './blocks';
import type { Builder } from './builder';
import { expression } from './expressions';
import { jumpTo, withTarget } from './jumps';
import { observations } from './observing';
import { bind } from './patterns';
import { declaration, statement } from './statements';
import { alone, around, bare, branch, breakable, child, closing, plain, sequence, subroutine, suspension, type Step } from './steps';
import { evaluate, perform } from './suspensions';
import type { Expr, Span } from './synthetic';

type Loop = WhileStatement | DoWhileStatement | ForStatement | ForInStatement | ForOfStatement;

interface Turn {
  /** What must run before the test. */
  readonly before?: Step[];
  readonly test?: Node;
  readonly body: Step;
  readonly update?: Step;
  /** A test that comes last, as in `do ... while`. */
  readonly closingTest?: Expr;
}

/** `turn` is called again, with another builder, if the loop gets hot. */
function repeat(b: Builder, node: Span, labels: readonly string[], turn: (b: Builder) => Turn): Step {
  const { code, engine } = b;
  const buildHot = (hot: Builder): Step => code.memo('hotLoop', node.start, () => assemble(hot, node, labels, turn, undefined));
  if (b.hot) return buildHot(b);
  const hotBuilder = b.bookmark();
  const heat = (): Node => (tier.hot = bare(b, buildHot(hotBuilder())));
  const tier: LoopTier = { budget: engine.budgetOf('turns'), hot: undefined, heat };
  return assemble(b, node, labels, turn, tier);
}

function assemble(b: Builder, { start }: Span, labels: readonly string[], turn: (b: Builder) => Turn, tier: LoopTier | undefined): Step {
  return withTarget(b, 'loop', labels, ({ stop, skip }) => {
    const parts = turn(b);
    const before = [...observations(b, start, 'turn'), ...(parts.before ?? [])];
    let { test, body, update } = parts;
    const stopUnless = (condition: Node): Step => branch(b, b.n.unary['!'](condition), start, jumpTo(b, stop, start));
    // A resumed loop must go straight into its body, so anything that it cannot skip moves in there.
    if (before.length > 0 || parts.closingTest || body.height > 0 || (update && update.height > 0)) {
      const steps = [...before, ...(test ? [stopUnless(test)] : []), breakable(b, skip, body), ...(update ? [update] : [])];
      if (parts.closingTest) steps.push(stopUnless(evaluate(b, parts.closingTest, steps)));
      body = sequence(b, steps, start);
      test = update = undefined;
    }
    return around(b.n.statements.loop(test ?? b.constant(true), update && bare(b, update), stop, skip, tier, ...child(body)), start, [body], [stop, skip]);
  });
}

function testedFirst(b: Builder, condition: Expr | null | undefined): Pick<Turn, 'before' | 'test'> {
  const before: Step[] = [];
  return { before, test: condition ? evaluate(b, condition, before) : undefined };
}

function forLoop(b: Builder, node: ForStatement, labels: readonly string[]): Step {
  const { init, start } = node;
  const lexicals = lexicalsOf(init ? [init] : []);
  const renews = lexicals[0]?.kind === 'let';
  const renewal = ({ n, scope }: Builder): Step[] =>
    renews && scope.recordSlot !== 0 ? [plain(n.variables.renewRecord(scope.recordSlot, scope.recordSize), start)] : [];
  const turn = (inner: Builder): Turn => {
    const head = testedFirst(inner, node.test);
    const body = statement(inner, node.body);
    const updates = [...renewal(inner), ...(node.update ? [perform(inner, node.update, node.update.start)] : [])];
    return { ...head, body, update: updates.length > 0 ? sequence(inner, updates, start) : undefined };
  };
  const steps = (): Step[] => {
    const first = !init ? [] : [init.type === 'VariableDeclaration' ? declaration(b, init) : perform(b, init, init.start)];
    return [...first, ...renewal(b), repeat(b, node, labels, turn)];
  };
  return lexicals.length > 0 ? scoped(b, node, (scope) => declareLexicals(scope, lexicals), steps, renews) : sequence(b, steps(), start);
}

/** The body of `for...in` or `for...of`, after binding the value of the cursor in `slot`. */
function boundBody(b: Builder, node: ForInStatement | ForOfStatement, slot: number): Step {
  const { left } = node;
  const lexicals = lexicalsOf([left]);
  const steps = (): Step[] => {
    const r = b.rewriter(left);
    const value = r.built(({ n }) => n.statements.cursorValue(slot));
    const target: Pattern = left.type === 'VariableDeclaration' ? left.declarations[0].id : left;
    return [perform(b, bind(b, r, target, value, lexicals.length > 0 ? 'declare' : 'assign'), left.start), statement(b, node.body)];
  };
  if (lexicals.length === 0) return sequence(b, steps(), left.start);
  return scoped(b, { start: left.start, end: node.end }, (scope) => declareLexicals(scope, lexicals), steps);
}

/** Steps that put a cursor over the loop's subject in `slot`. The subject sees the loop's own names, uninitialised. */
function opening(b: Builder, { left, right }: ForInStatement | ForOfStatement, open: (subject: unknown) => unknown, slot: number): Step[] {
  const r = b.rewriter(right);
  const build = (): Step => perform(b, r.assign(r.temp(slot), r.helper(open, right)), right.start);
  const lexicals = lexicalsOf([left]);
  const subject = b.code.file.text.slice(right.start, right.end);
  if (!lexicals.some(({ name }) => subject.includes(name))) return [build()];
  const [entry, step] = inScope(b, { start: right.start - 1, end: right.end }, false, (scope) => declareLexicals(scope, lexicals, Infinity), build);
  return [...entry, step];
}

function forIn(b: Builder, node: ForInStatement, labels: readonly string[]): Step {
  const { left, start } = node;
  const slot = b.temp();
  // Sloppy code may give the variable an initial value.
  const first = left.type === 'VariableDeclaration' && left.declarations[0].init ? [declaration(b, left)] : [];
  const open = opening(b, node, b.jsi ? b.runtime.openJsiKeys : b.runtime.openKeys, slot);
  const turn = (inner: Builder): Turn => ({ test: inner.n.helpers[1](b.runtime.advanceKey, inner.leaves.local(slot)), body: boundBody(inner, node, slot) });
  return sequence(b, [...first, ...open, repeat(b, node, labels, turn)], start);
}

function forOf(b: Builder, node: ForOfStatement, labels: readonly string[]): Step {
  const slot = b.temp();
  const open = opening(b, node, b.runtime.openCursor, slot);
  const turn = (inner: Builder): Turn => ({ test: inner.n.statements.advance(slot), body: boundBody(inner, node, slot) });
  return sequence(b, [...open, closing(b, slot, repeat(b, node, labels, turn))], node.start);
}

function forAwait(b: Builder, node: ForOfStatement, labels: readonly string[]): Step {
  const { closeAsync, openAsyncCursor, requestNext, takeResult } = b.runtime;
  const { start } = node;
  const [slot, endingSlot] = [b.temp(), b.temp()];
  const open = opening(b, node, openAsyncCursor, slot);
  const loop = repeat(b, node, labels, (inner) => {
    const r = inner.rewriter(node);
    return {
      before: [suspension(inner, Request.Await, expression(inner, r.helper(requestNext, r.temp(slot))), start)],
      test: expression(inner, r.helper(takeResult, r.temp(slot), r.temp(Slot.Transfer))),
      body: boundBody(inner, node, slot),
    };
  });
  const { helpers, resumable } = b.n;
  const close = subroutine(b, helpers[3](closeAsync, b.leaves.frame(), b.leaves.local(slot), b.leaves.local(endingSlot)), start);
  return sequence(b, [...open, around(resumable.resumableTryFinally(endingSlot, alone(b, loop), bare(b, close)), start, [loop, close])], start);
}

export function loop(b: Builder, node: Loop, labels: readonly string[]): Step {
  switch (node.type) {
    case 'WhileStatement': return repeat(b, node, labels, (inner) => ({ ...testedFirst(inner, node.test), body: statement(inner, node.body) }));
    case 'DoWhileStatement': return repeat(b, node, labels, (inner) => ({ body: statement(inner, node.body), closingTest: node.test }));
    case 'ForStatement': return forLoop(b, node, labels);
    case 'ForInStatement': return forIn(b, node, labels);
    case 'ForOfStatement': return node.await ? forAwait(b, node, labels) : forOf(b, node, labels);
  }
}
