// Expressions that no source contains. The builder rewrites the richer constructs (patterns, optional chains, compound
// assignment) into these and a small core of real ones, so each behaviour has one node and `yield` has few cases to
// cut. A synthetic expression takes the source range of the construct that it came from.
import type * as acorn from 'acorn';
import type { ScopeExports } from '../../syntax/tree';
import type { Node, Value } from '../frame';
import type { unary } from '../nodes/operators';
import type { Builder } from './builder';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A function of the runtime. */
export type Helper = (...args: Value[]) => Value;

export type Argument = Expr | (Span & { readonly type: 'SpreadElement'; readonly argument: Expr });

export interface Temp extends Span {
  readonly type: 'Temp';
  readonly slot: number;
}

export interface Call extends Span {
  readonly type: 'Call';
  readonly callee: Expr;
  /** Evaluated straight after the callee. */
  readonly receiver: Expr | undefined;
  readonly arguments: readonly Argument[];
  /** The one argument is an array that holds them all. */
  readonly listed?: boolean;
  /** The callee as the source has it, for messages. */
  readonly written: Expr;
}

type Synthetic =
  | Temp
  | Call
  | (Span & { readonly type: 'Constant'; readonly value: Value })
  | (Span & { readonly type: 'Operation'; readonly operator: keyof typeof unary; readonly argument: Expr })
  | (Span & { readonly type: 'Helper'; readonly run: Helper; readonly arguments: readonly Expr[] })
  /** A declaration giving its name a value. */
  | (Span & { readonly type: 'Initialize'; readonly name: string; readonly value: Expr })
  /** Evaluates `body`, then closes the iterator of `cursor` however that ended. */
  | (Span & { readonly type: 'Closing'; readonly cursor: Temp; readonly body: Expr })
  /** Anything else, so long as it does not suspend. */
  | (Span & { readonly type: 'Built'; readonly build: (b: Builder) => Node });

export type Expr = acorn.Expression | acorn.Super | acorn.PrivateIdentifier | ScopeExports | Synthetic;

/** A function or class expression that takes its name from where it stands. */
export interface Inferred {
  readonly inferredName?: string | Expr;
}

/** Makes synthetic expressions for one construct. */
export class Rewriter {
  private readonly start: number;
  private readonly end: number;

  constructor(
    private readonly b: Builder,
    origin: Span,
  ) {
    this.start = origin.start;
    this.end = origin.end;
  }

  temp(slot: number = this.b.temp()): Temp {
    return { type: 'Temp', start: this.start, end: this.end, slot };
  }

  constant(value: Value): Expr {
    return this.make({ type: 'Constant', value });
  }

  operation(operator: keyof typeof unary, argument: Expr): Expr {
    return this.make({ type: 'Operation', operator, argument });
  }

  helper(run: Helper, ...args: Expr[]): Expr {
    return this.make({ type: 'Helper', run, arguments: args });
  }

  built(build: (b: Builder) => Node): Expr {
    return this.make({ type: 'Built', build });
  }

  initialize(name: string, value: Expr): Expr {
    return this.make({ type: 'Initialize', name, value });
  }

  closing(cursor: Temp, body: Expr): Expr {
    return this.make({ type: 'Closing', cursor, body });
  }

  call(parts: Omit<Call, 'type' | keyof Span>): Expr {
    return this.make({ type: 'Call', ...parts });
  }

  assign(left: Expr, right: Expr): Expr {
    return this.make({ type: 'AssignmentExpression', operator: '=', left, right });
  }

  binary(left: Expr, operator: string, right: Expr): Expr {
    const isLogical = operator === '&&' || operator === '||' || operator === '??';
    return this.make({ type: isLogical ? 'LogicalExpression' : 'BinaryExpression', left, operator, right });
  }

  conditional(test: Expr, consequent: Expr, alternate: Expr): Expr {
    return this.make({ type: 'ConditionalExpression', test, consequent, alternate });
  }

  sequence(expressions: readonly Expr[]): Expr {
    return expressions.length === 1 ? expressions[0] : this.make({ type: 'SequenceExpression', expressions });
  }

  member(object: Expr, key: Expr, optional = false): Expr {
    return this.make({ type: 'MemberExpression', object, property: key, computed: true, optional });
  }

  array(elements: readonly (Argument | null)[]): Expr {
    return this.make({ type: 'ArrayExpression', elements });
  }

  // Real node types are built here with synthetic children, which acorn's types cannot express.
  private make(fields: { type: Expr['type'] } & Record<string, unknown>): Expr {
    fields.start = this.start;
    fields.end = this.end;
    return fields as unknown as Expr;
  }
}

/** A copy of a real node with some children replaced. */
export function withChildren<T extends Span>(node: T, children: { [K in keyof T]?: unknown }): T {
  return { ...node, ...children };
}

export function isAnonymous(node: Expr): boolean {
  return (
    node.type === 'ArrowFunctionExpression' ||
    ((node.type === 'FunctionExpression' || node.type === 'ClassExpression') && !node.id)
  );
}

/** Gives `name` to the value, if that is a function or class without one. */
export function named(node: Expr, name: string | Expr): Expr {
  return isAnonymous(node) ? ({ ...node, inferredName: name } as Expr & Inferred) : node;
}
