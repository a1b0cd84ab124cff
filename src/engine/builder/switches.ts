// `switch`. The cases that have statements are its bodies, and it runs them from the one that the subject chooses.
import type { SwitchCase, SwitchStatement } from 'acorn';
import type { Node, Operand } from '../frame';
import { inBlock } from './blocks';
import type { Builder } from './builder';
import { expression } from './expressions';
import { interned } from './interning';
import { withTarget } from './jumps';
import { statementList } from './statements';
import { alone, around, branch, breakable, plain, sequence, type Step } from './steps';
import { evaluate, evaluateOperand, perform } from './suspensions';
import type { Expr } from './synthetic';
import { constantOf } from './variables';

const LONGEST_TABLE = 512;

interface Choices {
  /** Each test, with the index of the body at which it starts. */
  readonly tests: { readonly test: Expr; readonly index: number }[];
  readonly otherwise: number;
}

function choicesOf({ cases }: SwitchStatement): Choices {
  const tests: Choices['tests'] = [];
  let otherwise: number | undefined;
  let index = 0;
  for (const { test, consequent } of cases) {
    if (test) tests.push({ test, index });
    else otherwise = index;
    if (consequent.length > 0) index++;
  }
  return { tests, otherwise: otherwise ?? index };
}

/**
 * The index for each value, if every test is a constant. A name such as `undefined` is not one, as the block could
 * declare it.
 */
function indexesOf(b: Builder, { tests }: Choices): Map<unknown, number> | undefined {
  const indexes = new Map<unknown, number>();
  for (const { test, index } of tests) {
    const constant = test.type === 'Identifier' ? undefined : constantOf(b, test);
    if (!constant) return undefined;
    if (!indexes.has(constant.value)) indexes.set(interned(constant.value), index);
  }
  return indexes;
}

function lookUp(b: Builder, subject: Expr, indexes: Map<unknown, number>, otherwise: number, before: Step[]): Node {
  const value = evaluateOperand(b, subject, before);
  const keys = [...indexes.keys()];
  if (
    !keys.every(
      (key): key is number => Number.isInteger(key) && (key as number) >= 0 && (key as number) < LONGEST_TABLE,
    )
  ) {
    return b.n.statements.lookUpCase(value, indexes, otherwise);
  }
  const table: number[] = [];
  for (let key = 0, last = Math.max(...keys); key <= last; key++) table.push(indexes.get(key) ?? otherwise);
  return b.n.statements.indexCase(value, table, otherwise);
}

/** Tries the tests in turn. They are inside the block's scope, so the subject has to be waiting in a temporary. */
function compareEach(
  b: Builder,
  node: SwitchStatement,
  subject: Expr,
  { tests, otherwise }: Choices,
  before: Step[],
): Node {
  const r = b.rewriter(node);
  const chain = tests.reduceRight(
    (rest, { test, index }) => r.conditional(r.binary(subject, '===', test), r.constant(index), rest),
    r.constant(otherwise),
  );
  return evaluate(b, chain, before);
}

const bodyOf = (b: Builder, { consequent, start }: SwitchCase): Step =>
  sequence(b, statementList(b, consequent, false), start);

function runBodies(b: Builder, node: SwitchStatement, first: Node): Step {
  const { cases, start } = node;
  const slot = b.temp();
  return withTarget(b, 'switch', [], ({ stop }) => {
    const bodies = cases.filter(({ consequent }) => consequent.length > 0).map((each) => bodyOf(b, each));
    if (!b.suspends(node)) {
      const nodes = bodies.map((body) => alone(b, body));
      return breakable(b, stop, around(b.n.statements.cases(first, nodes), start, bodies));
    }
    const guarded = bodies.map((body, index) => branch(b, b.n.localWithConstant['<='](slot, index), start, body));
    return breakable(b, stop, sequence(b, [plain(first, start, slot), ...guarded], start));
  });
}

function fusedSwitch(b: Builder, { cases, start }: SwitchStatement, subject: Operand): Step {
  const { statements } = b.n;
  return withTarget(b, 'switch', [], ({ stop }) => {
    const bodies = cases.map((each) => bodyOf(b, each));
    const clauses = cases.map(({ test }, index) =>
      test ? statements.case(expression(b, test), bodies[index]) : statements.default(bodies[index]),
    );
    return breakable(b, stop, around(statements.switch(subject, clauses), start, bodies));
  });
}

export function switching(b: Builder, node: SwitchStatement, before: Step[]): Step {
  const { discriminant, cases, start } = node;
  const inCases = (inside: () => Step[]): Step =>
    inBlock(b, { start: discriminant.end, end: node.end }, cases.flatMap(({ consequent }) => consequent), true, inside);
  if (b.hot && !b.suspends(node)) {
    const subject = evaluateOperand(b, discriminant, before);
    return inCases(() => [fusedSwitch(b, node, subject)]);
  }
  const choices = choicesOf(node);
  const indexes = indexesOf(b, choices);
  if (indexes) {
    const first = lookUp(b, discriminant, indexes, choices.otherwise, before);
    return inCases(() => [runBodies(b, node, first)]);
  }
  const r = b.rewriter(discriminant);
  const subject = r.temp();
  before.push(perform(b, r.assign(subject, discriminant), start));
  return inCases(() => {
    const steps: Step[] = [];
    const first = compareEach(b, node, subject, choices, steps);
    return [...steps, runBodies(b, node, first)];
  });
}
