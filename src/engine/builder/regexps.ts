// Regular expressions: literals, and the calls that make or use one.
import type { CallExpression, NewExpression } from 'acorn';
import { withoutPosixClasses } from '../../syntax/posix-classes';
import type { Node } from '../frame';
import type { Builder } from './builder';
import { expression } from './expressions';
import { propertyName } from './members';
import { withChildren, type Argument, type Expr } from './synthetic';
import { isGlobal } from './variables';

interface Written {
  readonly pattern: string;
  readonly flags: string;
}

const patternOf = (b: Builder, { pattern }: Written): string => (b.jsi ? withoutPosixClasses(pattern) : pattern);
const writtenIn = (node: Argument | undefined): Written | undefined =>
  node?.type === 'Literal' ? node.regex : undefined;
const asJsiPattern = (pattern: unknown): unknown =>
  typeof pattern === 'string' ? withoutPosixClasses(pattern) : pattern;

export function regExpLiteral(b: Builder, written: Written): Node {
  return b.n.literals.regExp(patternOf(b, written), written.flags);
}

/** Lets the text that jsi code gives to `RegExp` have POSIX classes, as a literal may. */
export function rewriteRegExpCall(b: Builder, node: CallExpression | NewExpression): Expr | undefined {
  const { callee } = node;
  if (!b.jsi || callee.type !== 'Identifier' || callee.name !== 'RegExp' || !isGlobal(b.scope, callee.name)) {
    return undefined;
  }
  const [pattern, ...rest] = node.arguments as Argument[];
  if (!pattern || pattern.type === 'SpreadElement' || pattern.type === 'Helper') return undefined;
  const r = b.rewriter(pattern);
  return withChildren(node, { arguments: [r.helper(b.runtime.callHost, r.constant(asJsiPattern), pattern), ...rest] });
}

/** Lets `/a/.test(text)` and `text.match(/a/)` use one object each time, where its `lastIndex` carries nothing over. */
export function rewriteRegExpUse(b: Builder, node: CallExpression): Expr | undefined {
  const { callee, arguments: args } = node;
  if (callee.type !== 'MemberExpression') return undefined;
  const { object } = callee;
  const name = propertyName(b, callee);
  const isReceiver = name === 'test' || name === 'exec';
  const written = isReceiver
    ? writtenIn(object)
    : name === 'match' || name === 'replace'
      ? writtenIn(args[0])
      : undefined;
  if (!written || (isReceiver ? /[gy]/ : /y/).test(written.flags) || b.suspends(node)) return undefined;
  const r = b.rewriter(isReceiver ? object : args[0]);
  const borrowed = (subject: Expr): Expr =>
    r.built(({ n, runtime }) =>
      n.literals.borrowedRegExp(
        runtime.onlyBorrows[name!],
        expression(b, subject),
        { spare: undefined },
        regExpLiteral(b, written),
      ),
    );
  if (isReceiver) {
    return withChildren(node, { callee: withChildren(callee, { object: borrowed(r.constant(undefined)) }) });
  }
  const subject = r.temp();
  return withChildren(node, {
    callee: withChildren(callee, { object: r.assign(subject, object) }),
    arguments: [borrowed(subject), ...args.slice(1)],
  });
}
