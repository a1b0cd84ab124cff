// Calls, `new`, `super()` and optional chains.
import type { CallExpression, ChainExpression, MemberExpression, NewExpression, TaggedTemplateExpression } from 'acorn';
import type { Code } from '../code';
import type { FailedCall } from '../embedder';
import { evalDirectly } from '../eval';
import { Limit, type CallSite, type Node, type Operand } from '../frame';
import type { Builder } from './builder';
import { expression, operand } from './expressions';
import { array } from './literals';
import { mayBeOverlaid, propertyName, staticKey } from './members';
import { withChildren, type Argument, type Call, type Expr } from './synthetic';
import {
  calleeThroughWith, isGlobal, readBinding, readCallee, readNewTarget, thisBinding, writeBinding,
} from './variables';

function calleeText({ file }: Code, start: number, end: number): string {
  const text = file.text.slice(start, end).replace(/\s+/g, ' ');
  return text.length > 80 ? `...${text.slice(-77)}` : text;
}

export function uncheckedCalleeAt(code: Code, offset: number): string {
  const index = code.callees.findIndex((at, nth) => nth % 3 === 0 && at === offset);
  return index < 0 ? 'the callee' : calleeText(code, code.callees[index + 1], code.callees[index + 2]);
}

/** A call in the source, with what it takes to explain a failure. */
export class WrittenCall implements CallSite {
  admitted: unknown;
  readonly counts: boolean;
  readonly #scope: Builder['scope'];

  constructor(
    b: Builder,
    private readonly callee: Expr,
    private readonly constructs: boolean,
    readonly hasFixedCount: boolean,
  ) {
    this.admitted = b.runtime.NO_CALLEE;
    this.counts = b.jsi;
    this.#scope = b.scope;
  }

  get inJsi(): boolean {
    return this.#scope.code.file.dialect === 'jsi';
  }

  describe(): FailedCall {
    const { callee, constructs } = this;
    const isMethod = callee.type === 'MemberExpression';
    return {
      text: calleeText(this.#scope.code, callee.start, callee.end),
      name: isMethod
        ? staticKey(callee.property, callee.computed)
        : callee.type === 'Identifier'
          ? callee.name
          : undefined,
      isGlobal: callee.type === 'Identifier' && isGlobal(this.#scope, callee.name),
      isMethod,
      constructs,
    };
  }
}

interface Callee {
  callee: Expr;
  readonly receiver: Expr | undefined;
}

/** Splits what is being called into the function and its `this`. */
function calleeParts(b: Builder, callee: Expr): Callee {
  const r = b.rewriter(callee);
  if (callee.type === 'Identifier') return calleeThroughWith(b, callee) ?? { callee, receiver: undefined };
  if (callee.type === 'ChainExpression' && callee.expression.type === 'MemberExpression') {
    const receiver = r.temp();
    const keepObject = (last: Expr): Expr => {
      const parts = calleeParts(b, last);
      const fn = r.temp();
      return r.sequence([r.assign(fn, parts.callee), r.assign(receiver, parts.receiver!), fn]);
    };
    return { callee: rewriteChain(b, callee, undefined, keepObject), receiver };
  }
  if (callee.type !== 'MemberExpression') return { callee, receiver: undefined };
  const { object } = callee;
  if (object.type === 'Super' || object.type === 'ThisExpression') {
    return { callee, receiver: { type: 'ThisExpression', start: object.start, end: object.end } };
  }
  const receiver = r.temp();
  return { callee: withChildren(callee, { object: r.assign(receiver, object) }), receiver };
}

/** `short` is the value of a chain that is cut short. `finish` is applied to its last link otherwise. */
export function rewriteChain(
  b: Builder,
  chain: ChainExpression,
  short?: unknown,
  finish = (last: Expr): Expr => last,
): Expr {
  const r = b.rewriter(chain);
  const links: (MemberExpression | CallExpression)[] = [];
  let base: Expr = chain.expression;
  while (base.type === 'MemberExpression' || base.type === 'CallExpression') {
    links.push(base);
    base = base.type === 'MemberExpression' ? base.object : base.callee;
  }
  const follow = (current: Expr): Expr => {
    const link = links.pop();
    if (!link) return finish(current);
    const isMember = link.type === 'MemberExpression';
    if (!link.optional) {
      return follow(isMember ? withChildren(link, { object: current }) : withChildren(link, { callee: current }));
    }
    const { callee: tested, receiver } = isMember ? { callee: current, receiver: undefined } : calleeParts(b, current);
    const value = r.temp();
    const next = isMember
      ? withChildren(link, { object: value })
      : r.call({ callee: value, receiver, arguments: link.arguments, written: link.callee });
    return r.conditional(r.operation('nullish', r.assign(value, tested)), r.constant(short), follow(next));
  };
  return follow(base);
}

export function rewriteTaggedTemplate(b: Builder, node: TaggedTemplateExpression): Expr {
  const { quasis, expressions, start } = node.quasi;
  const strings = b.code.memo('template', start, () =>
    b.runtime.templateObject(
      quasis.map(({ value }) => value.cooked ?? undefined),
      quasis.map(({ value }) => value.raw),
    ),
  );
  const r = b.rewriter(node);
  return r.call({ ...calleeParts(b, node.tag), arguments: [r.constant(strings), ...expressions], written: node.tag });
}

function isMutable(b: Builder, callee: Expr): boolean {
  const { mutableNames } = b.engine.embedder.rules;
  if (callee.type === 'Identifier') return mutableNames.has(callee.name) && isGlobal(b.scope, callee.name);
  if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier') return false;
  return mutableNames.has(`${callee.object.name}.${propertyName(b, callee)}`) && isGlobal(b.scope, callee.object.name);
}

function fitsNode(b: Builder, args: readonly Argument[]): args is readonly Expr[] {
  return args.length <= b.most(Limit.CallArguments) && args.every(({ type }) => type !== 'SpreadElement');
}

/** Rewrites a call as a Call, unless it is `super()` or a method call that has a node of its own. */
export function rewriteCall(b: Builder, node: CallExpression): Expr | undefined {
  const { callee, arguments: args } = node;
  if (callee.type === 'Super') return undefined;
  const mutable = b.jsi && isMutable(b, callee);
  if (callee.type === 'MemberExpression' && !mutable && fitsNode(b, args) && !b.suspends(node)) {
    const name = propertyName(b, callee);
    if (name !== undefined && name !== 'caller' && !mayBeOverlaid(b, name)) return undefined;
  }
  const r = b.rewriter(node);
  const parts = calleeParts(b, callee);
  if (callee.type === 'Identifier' && callee.name === 'eval') return rewriteEval(b, node, parts);
  if (callee.type === 'Identifier' && callee.name === 'parseInt') {
    parts.callee = r.helper(b.runtime.quickParseInt, parts.callee);
  }
  const call = r.call({ ...parts, arguments: args, written: callee });
  return mutable ? r.conditional(r.helper(b.runtime.isMuted, callee), r.constant(undefined), call) : call;
}

function rewriteEval(b: Builder, node: CallExpression, { callee, receiver }: Callee): Expr {
  const r = b.rewriter(node);
  const { engine, scope, strict } = b;
  const [fn, args] = [r.temp(), r.temp()];
  const direct = r.built(({ n }) =>
    n.calls.host(
      (f, list) => (list.length > 0 ? evalDirectly(engine, f, scope, strict, list[0]) : undefined),
      node.start,
      b.local(args.slot),
    ),
  );
  const other = r.call({ callee: fn, receiver, arguments: [args], listed: true, written: node.callee });
  const isDirect = r.binary(fn, '===', r.constant(b.runtime.globalEval));
  return r.sequence([
    r.assign(fn, callee),
    r.assign(args, r.array(node.arguments)),
    r.conditional(isDirect, direct, other),
  ]);
}

/** Where a stack trace places a call: at the method's name, as a chain of calls may span lines. */
function placeOf(callee: Expr): number {
  return callee.type === 'MemberExpression' ? callee.property.start : callee.start;
}

/** Lets an error name the callee of the unchecked call that notes `at`. No two such calls note the same offset. */
function unchecked({ code }: Builder, at: number, { start, end }: Expr): number {
  code.callees.push(at, start, end);
  return at;
}

const operands = (b: Builder, args: readonly Argument[]): Operand[] => args.map((each) => operand(b, each as Expr));

export function call(b: Builder, { callee, receiver, arguments: args, listed, written }: Call): Node {
  const { calls, uncheckedCalls } = b.n;
  const at = placeOf(written);
  const fn = operand(b, callee);
  const isListed = listed || !fitsNode(b, args);
  if (!isListed && !b.jsi && !receiver && written.type === 'Identifier') {
    return uncheckedCalls.plain(unchecked(b, at, written), fn, operands(b, args));
  }
  const site = new WrittenCall(b, written, false, !isListed);
  const self = receiver ? operand(b, receiver) : b.constant(undefined);
  if (isListed) return calls.withList(site, at, fn, self, listed ? expression(b, args[0] as Expr) : array(b, args));
  return calls.vetted(site, at, site.counts, fn, self, operands(b, args));
}

/** The calls that `rewriteCall` leaves as they are. */
export function writtenCall(b: Builder, node: CallExpression): Node {
  const { callee, arguments: args, start } = node;
  if (callee.type !== 'MemberExpression') return superCall(b, start, array(b, args));
  const at = placeOf(callee);
  const parts = [operand(b, callee.object), b.interned(propertyName(b, callee)!), operands(b, args)] as const;
  if (b.jsi) return b.n.calls.jsiMethod(new WrittenCall(b, callee, false, true), at, ...parts);
  return b.n.uncheckedCalls.method(unchecked(b, at, callee), ...parts);
}

/** The instance becomes `this`, and then gets its fields. */
export function superCall(b: Builder, at: number, args: Node): Node {
  const self = thisBinding(b);
  const made = b.n.calls.superCall(at, readCallee(b), args, readNewTarget(b));
  const bound = writeBinding(b, self, b.n.classes.firstInstance(made, readBinding(b, self), at));
  return b.helper(b.runtime.initializeInstance, bound, readCallee(b));
}

export function construction(b: Builder, { callee, arguments: args, start }: NewExpression): Node {
  const { calls, uncheckedCalls } = b.n;
  const fn = operand(b, callee);
  if (!fitsNode(b, args)) {
    return calls.constructWithList(new WrittenCall(b, callee, true, false), start, fn, array(b, args));
  }
  const at = unchecked(b, start, callee);
  if (b.jsi) return calls.jsiConstruction(new WrittenCall(b, callee, true, true), at, fn, operands(b, args));
  return uncheckedCalls.construction(at, fn, operands(b, args));
}
