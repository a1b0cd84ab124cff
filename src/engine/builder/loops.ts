// Loops. All of them come down to one node with a test, a body and an update.
import type { DoWhileStatement, ForInStatement, ForOfStatement, ForStatement, Pattern, WhileStatement } from 'acorn';
import { Limit, Request, Slot, type LoopTier, type Node } from '../frame';
import { lexicalsOf } from '../scope/declarations';
import { declareLexicals, inScope, scoped } from './blocks';
import type { Builder } from './builder';
import { expression } from './expressions';
import { jumpTo, withTarget } from './jumps';
import { observations } from './observing';
import { bind } from './patterns';
import { disposing, isUsing } from './resources';
import { declaration, statement, usingDeclaration } from './statements';
import { around, branch, breakable, closing, closingAsync, plain, sequence, suspension, type Step } from './steps';
import { evaluate, perform } from './suspensions';
import type { Expr, Helper, Span } from './synthetic';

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
  if (b.hot) return assemble(b, node, labels, turn, null);
  const resume = b.bookmark();
  const tier = b.engine.tiers.ofLoop(b.code, b.suspends(node), (n) => assemble(resume(n), node, labels, turn, null));
  return assemble(b, node, labels, turn, tier);
}

function assemble(
  b: Builder,
  { start }: Span,
  labels: readonly string[],
  turn: (b: Builder) => Turn,
  tier: LoopTier | null,
): Step {
  return withTarget(b, 'loop', labels, ({ stop, skip }) => {
    const parts = turn(b);
    const before = [...observations(b, start, 'turn'), ...(parts.before ?? [])];
    let { test } = parts;
    let steps = [breakable(b, skip, parts.body), ...(parts.update ? [parts.update] : [])];
    const stopUnless = (condition: Node): Step => branch(b, b.n.unary['!'](condition), start, jumpTo(b, stop, start));
    // A resumed loop must go straight into its body, so anything that it cannot skip moves in there.
    if (before.length > 0 || parts.closingTest || steps.some(({ height }) => height > 0)) {
      steps.unshift(...before, ...(test ? [stopUnless(test)] : []));
      if (parts.closingTest) steps.push(stopUnless(evaluate(b, parts.closingTest, steps)));
      steps = [sequence(b, steps, start)];
      test = undefined;
    }
    return breakable(b, stop, around(b.n.statements.loop(tier, test ?? b.constant(true), steps), start, steps));
  });
}

function testedFirst(b: Builder, condition: Expr | null | undefined): Pick<Turn, 'before' | 'test'> {
  const before: Step[] = [];
  return { before, test: condition ? evaluate(b, condition, before) : undefined };
}

/** Gives the next turn of a `for` loop its own captured variables. */
function renewRecord(b: Builder, at: number): Step[] {
  const { recordSlot, recordSize } = b.scope;
  if (recordSlot === 0) return [];
  if (recordSize > Limit.Items) return [plain(b.helper(b.runtime.copyFrame, b.local(recordSlot)), at, recordSlot)];
  const values = Array.from({ length: recordSize }, (_, slot) => b.n.leaves.slotOf(b.local(recordSlot), slot));
  return [plain(b.n.variables.newRecord(values), at, recordSlot)];
}

function forLoop(b: Builder, node: ForStatement, labels: readonly string[]): Step {
  const { init, start } = node;
  const lexicals = lexicalsOf(init ? [init] : []);
  const renewal = (inner: Builder): Step[] => (lexicals[0]?.kind === 'let' ? renewRecord(inner, start) : []);
  const turn = (inner: Builder): Turn => {
    const head = testedFirst(inner, node.test);
    const body = statement(inner, node.body);
    const updates = [...renewal(inner), ...(node.update ? [perform(inner, node.update, node.update.start)] : [])];
    return { ...head, body, update: updates.length > 0 ? sequence(inner, updates, start) : undefined };
  };
  const steps = (): Step[] => {
    if (isUsing(init)) return [usingDeclaration(b, init, () => repeat(b, node, labels, turn))];
    const first = !init
      ? []
      : [init.type === 'VariableDeclaration' ? declaration(b, init) : perform(b, init, init.start)];
    return [...first, ...renewal(b), repeat(b, node, labels, turn)];
  };
  return lexicals.length > 0
    ? scoped(b, node, (scope) => declareLexicals(scope, lexicals), steps)
    : sequence(b, steps(), start);
}

/** The body of `for...in` or `for...of`, after binding the value of the cursor in `slot`, or else what is there. */
function boundBody(b: Builder, node: ForInStatement | ForOfStatement, slot: number, isCursor = true): Step {
  const { left } = node;
  const lexicals = lexicalsOf([left]);
  const steps = (): Step[] => {
    const r = b.rewriter(left);
    const value = isCursor ? r.built(({ n }) => n.statements.cursorValue(slot)) : r.temp(slot);
    const target: Pattern = left.type === 'VariableDeclaration' ? left.declarations[0].id : left;
    const body = (): Step => statement(b, node.body);
    const binding = perform(b, bind(b, r, target, value, lexicals.length > 0 ? 'declare' : 'assign'), left.start);
    return [binding, isUsing(left) ? disposing(b, left, body) : body()];
  };
  if (lexicals.length === 0) return sequence(b, steps(), left.start);
  return scoped(b, { start: left.start, end: node.end }, (scope) => declareLexicals(scope, lexicals), steps);
}

/** Steps that put a cursor over the loop's subject in `slot`. The subject sees the loop's own names, uninitialised. */
function opening(
  b: Builder,
  { left, right }: ForInStatement | ForOfStatement,
  open: Helper | undefined,
  slot: number,
): Step[] {
  const r = b.rewriter(right);
  const build = (): Step => perform(b, r.assign(r.temp(slot), open ? r.helper(open, right) : right), right.start);
  const lexicals = lexicalsOf([left]);
  const subject = b.code.file.text.slice(right.start, right.end);
  if (!lexicals.some(({ name }) => subject.includes(name))) return [build()];
  const [entry, step] = inScope(
    b,
    { start: right.start - 1, end: right.end },
    (scope) => declareLexicals(scope, lexicals, Infinity),
    build,
  );
  return [...entry, step];
}

/** A whole `for...in` in a fused node. `slot` holds the object, and then each key. */
function eachKey(b: Builder, node: ForInStatement, labels: readonly string[], slot: number): Step {
  return withTarget(b, 'loop', labels, ({ stop, skip }) => {
    const body = sequence(
      b,
      [...observations(b, node.start, 'turn'), breakable(b, skip, boundBody(b, node, slot, false))],
      node.start,
    );
    return breakable(b, stop, around(b.n.statements.eachKey(b.local(slot), slot, body), node.start, [body]));
  });
}

function forIn(b: Builder, node: ForInStatement, labels: readonly string[]): Step {
  const { left, start } = node;
  const slot = b.temp();
  // Sloppy code may give the variable an initial value.
  const first = left.type === 'VariableDeclaration' && left.declarations[0].init ? [declaration(b, left)] : [];
  if (b.hot && !b.jsi && !b.suspends(node)) {
    return sequence(b, [...first, ...opening(b, node, undefined, slot), eachKey(b, node, labels, slot)], start);
  }
  const open = opening(b, node, b.jsi ? b.runtime.openJsiKeys : b.runtime.openKeys, slot);
  const turn = (inner: Builder): Turn => ({
    test: inner.helper(b.runtime.advanceKey, inner.local(slot)),
    body: boundBody(inner, node, slot),
  });
  return sequence(b, [...first, ...open, repeat(b, node, labels, turn)], start);
}

function forOf(b: Builder, node: ForOfStatement, labels: readonly string[]): Step {
  const slot = b.temp();
  const open = opening(b, node, b.runtime.openCursor, slot);
  const turn = (inner: Builder): Turn => ({
    test: inner.n.statements.advance(slot),
    body: boundBody(inner, node, slot),
  });
  return sequence(b, [...open, closing(b, b.runtime.finishCursor, slot, repeat(b, node, labels, turn))], node.start);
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
  return sequence(b, [...open, closingAsync(b, closeAsync, slot, endingSlot, loop)], start);
}

export function loop(b: Builder, node: Loop, labels: readonly string[]): Step {
  switch (node.type) {
    case 'WhileStatement':
      return repeat(b, node, labels, (inner) => ({
        ...testedFirst(inner, node.test),
        body: statement(inner, node.body),
      }));
    case 'DoWhileStatement':
      return repeat(b, node, labels, (inner) => ({ body: statement(inner, node.body), closingTest: node.test }));
    case 'ForStatement': return forLoop(b, node, labels);
    case 'ForInStatement': return forIn(b, node, labels);
    case 'ForOfStatement': return node.await ? forAwait(b, node, labels) : forOf(b, node, labels);
  }
}
