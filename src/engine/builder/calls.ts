// Calls, `new`, `super()` and optional chains.
import type { CallExpression, ChainExpression, MemberExpression, NewExpression, TaggedTemplateExpression } from 'acorn';
import type { FailedCall } from '../embedder';
import { evalDirectly } from '../eval';
import { Slot, type CallSite, type Frame, type Node, type Runnable } from '../frame';
import type { Builder } from './builder';
import { expression, operand } from './expressions';
import { interned } from './interning';
import { array } from './literals';
import { mayBeOverlaid, propertyName, staticKey } from './members';
import { withChildren, type Argument, type Call, type Expr } from './synthetic';
import { calleeThroughWith, frameOf, isGlobal, readOwnerSlot } from './variables';

const MOST_CALLEES = 200;

/** The calls of one such method are nearly all alike, so even in cold code V8 gains by seeing them apart from the rest. */
const isStandardMethod = (name: string): boolean => [String, Array, Map, Set].some(({ prototype }) => Object.hasOwn(prototype, name));

/** A call in the source, with what it takes to explain a failure. */
export class WrittenCall implements CallSite {
  admitted: unknown;
  code: Runnable | undefined = undefined;
  parent: Frame | undefined = undefined;
  patience: number;
  readonly counts: boolean;
  readonly #scope: Builder['scope'];

  constructor(b: Builder, private readonly callee: Expr, private readonly constructs: boolean) {
    this.admitted = b.runtime.NO_CALLEE;
    this.patience = b.hot ? 0 : MOST_CALLEES;
    this.counts = b.jsi && callee.type !== 'Super';
    this.#scope = b.scope;
  }

  get inJsi(): boolean {
    return this.#scope.code.file.dialect === 'jsi';
  }

  describe(): FailedCall {
    const { callee, constructs } = this;
    const text = this.#scope.code.file.text.slice(callee.start, callee.end).replace(/\s+/g, ' ');
    const isMethod = callee.type === 'MemberExpression';
    return {
      text: text.length > 80 ? `...${text.slice(-77)}` : text,
      name: isMethod ? staticKey(callee.property, callee.computed) : callee.type === 'Identifier' ? callee.name : undefined,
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
export function rewriteChain(b: Builder, chain: ChainExpression, short?: unknown, finish = (last: Expr): Expr => last): Expr {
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
    if (!link.optional) return follow(isMember ? withChildren(link, { object: current }) : withChildren(link, { callee: current }));
    const { callee: tested, receiver } = isMember ? { callee: current, receiver: undefined } : calleeParts(b, current);
    const value = r.temp();
    const next = isMember ? withChildren(link, { object: value }) : r.call({ callee: value, receiver, arguments: link.arguments, written: link.callee });
    return r.conditional(r.operation('nullish', r.assign(value, tested)), r.constant(short), follow(next));
  };
  return follow(base);
}

export function rewriteTaggedTemplate(b: Builder, node: TaggedTemplateExpression): Expr {
  const { quasis, expressions, start } = node.quasi;
  const strings = b.code.memo('template', start, () =>
    b.runtime.templateObject(quasis.map(({ value }) => value.cooked ?? undefined), quasis.map(({ value }) => value.raw)),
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

const isPlain = (args: readonly Argument[]): args is readonly Expr[] => args.every(({ type }) => type !== 'SpreadElement');

/** Rewrites a call as a Call, unless it is `super()` or a method call that has a node of its own. */
export function rewriteCall(b: Builder, node: CallExpression): Expr | undefined {
  const { callee, arguments: args } = node;
  if (callee.type === 'Super') return undefined;
  const mutable = b.jsi && isMutable(b, callee);
  if (callee.type === 'MemberExpression' && !mutable && args.length < b.n.methodCalls.length && isPlain(args) && !b.suspends(node)) {
    const name = propertyName(b, callee);
    if (name !== undefined && name !== 'caller' && !mayBeOverlaid(b, name)) return undefined;
  }
  const r = b.rewriter(node);
  const parts = calleeParts(b, callee);
  if (callee.type === 'Identifier' && callee.name === 'eval') return rewriteEval(b, node, parts);
  if (callee.type === 'Identifier' && callee.name === 'parseInt') parts.callee = r.helper(b.runtime.quickParseInt, parts.callee);
  const call = r.call({ ...parts, arguments: args, written: callee });
  return mutable ? r.conditional(r.helper(b.runtime.isMuted, callee), r.constant(undefined), call) : call;
}

function rewriteEval(b: Builder, node: CallExpression, { callee, receiver }: Callee): Expr {
  const r = b.rewriter(node);
  const { engine, scope, strict } = b;
  const [fn, args] = [r.temp(), r.temp()];
  const direct = r.built(({ n }) =>
    n.hostCalls.host((f, list) => (list.length > 0 ? evalDirectly(engine, f, scope, strict, list[0]) : undefined), node.start, b.leaves.local(args.slot)),
  );
  const other = r.call({ callee: fn, receiver, arguments: [args], listed: true, written: node.callee });
  const isDirect = r.binary(fn, '===', r.constant(b.runtime.globalEval));
  return r.sequence([r.assign(fn, callee), r.assign(args, r.array(node.arguments)), r.conditional(isDirect, direct, other)]);
}

/** Where a stack trace places a call: at the method's name, as a chain of calls may span lines. */
function placeOf(callee: Expr): number {
  return callee.type === 'MemberExpression' ? callee.property.start : callee.start;
}

/** Hot code has no use for it but to count arguments. */
const notesCallee = (b: Builder): boolean => b.jsi || !b.hot;

type AnyCall = (site: CallSite, at: number, ...parts: unknown[]) => Node;

export function call(b: Builder, { callee, receiver, arguments: args, listed, written }: Call): Node {
  const head = [new WrittenCall(b, written, false), placeOf(written)] as const;
  const fn = operand(b, callee);
  const self = receiver && operand(b, receiver);
  const byCount = self !== undefined ? b.n.receiverCalls : b.n.plainCalls;
  if (listed || args.length >= byCount.length || !isPlain(args)) {
    return b.n.calls.callWithList(...head, fn, self ?? b.constant(undefined), listed ? expression(b, args[0] as Expr) : array(b, args));
  }
  return (byCount[args.length] as AnyCall)(...head, notesCallee(b), fn, ...(self === undefined ? [] : [self]), ...args.map((each) => operand(b, each)));
}

/** The calls that `rewriteCall` leaves as they are. */
export function writtenCall(b: Builder, node: CallExpression): Node {
  const { callee, arguments: args } = node;
  if (callee.type !== 'MemberExpression') return superCall(b, node, array(b, args));
  const site = new WrittenCall(b, callee, false);
  const name = interned(propertyName(b, callee)!);
  const parts = [operand(b, callee.object), name, ...args.map((each) => operand(b, each as Expr))];
  const { methodCalls } = !b.hot && isStandardMethod(name) ? b.engine.factories.sharedBy(name) : b.n;
  return (methodCalls[args.length] as AnyCall)(site, placeOf(callee), notesCallee(b), ...parts);
}

export function superCall(b: Builder, { callee, start }: Pick<CallExpression, 'callee' | 'start'>, args: Node): Node {
  const parent = b.n.helpers[1](b.runtime.getPrototypeOf, readOwnerSlot(b, Slot.Callee));
  const instance = b.n.calls.constructWithList(new WrittenCall(b, callee, true), start, parent, args, readOwnerSlot(b, Slot.NewTarget));
  return b.n.classes.bindThis(instance, frameOf(b, b.code.thisOwner.root), start);
}

export function construction(b: Builder, { callee, arguments: args, start }: NewExpression): Node {
  const head = [new WrittenCall(b, callee, true), start] as const;
  const fn = operand(b, callee);
  if (args.length >= b.n.constructions.length || !isPlain(args)) return b.n.calls.constructWithList(...head, fn, array(b, args));
  return (b.n.constructions[args.length] as AnyCall)(...head, fn, ...args.map((each) => operand(b, each as Expr)));
}
