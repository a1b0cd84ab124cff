// The state of building one function's tree. The modules beside this one each turn one family of constructs into nodes.
import { SourceError } from '../../syntax/source-file';
import type { Code } from '../code';
import type { Runtime } from '../embedder';
import type { Engine } from '../engine';
import type { Limit, Node, Operand, Signal } from '../frame';
import type { Factories } from '../nodes';
import { anyWithin, type Scope } from '../scope/scope';
import { interned } from './interning';
import { Rewriter, type Helper, type Span } from './synthetic';

/** A statement that `break` or `continue` can name. */
export interface JumpTarget {
  readonly labels: readonly string[];
  readonly kind: 'loop' | 'switch' | 'label';
  readonly stop: Signal;
  readonly skip: Signal;
}

export class Builder {
  readonly runtime: Runtime;
  readonly jsi: boolean;
  readonly n: Factories;
  /** Whether its nodes are going to be fused. */
  readonly hot: boolean;
  /** Class bodies are strict even in sloppy code. */
  strict: boolean;
  scope: Scope;
  /** How many temporaries are in use. An expression's or statement's are free again once it is built. */
  temps = 0;
  targets: readonly JumpTarget[] = [];
  /** Where `eval` keeps the value of the last statement; 0 if nobody wants it. */
  completionSlot = 0;
  /** The start offsets of block-level functions that also assign to a `var`. */
  hoistedFunctions: ReadonlySet<number> | undefined = undefined;

  constructor(
    readonly engine: Engine,
    readonly code: Code,
    fusing?: Factories | false,
  ) {
    this.runtime = engine.runtime;
    this.jsi = code.file.dialect === 'jsi';
    this.n = fusing || engine.realm.factories;
    this.hot = Boolean(fusing);
    this.scope = code.root;
    this.strict = code.strict;
    if (code.isTopLevel && !fusing) engine.heed(code);
  }

  /** The factories for stores and deletes, which strict mode changes. */
  get stores(): Factories['strictStores'] {
    return this.strict ? this.n.strictStores : this.n.sloppyStores;
  }

  /** The most children that a node can take. */
  most(limit: Limit): number {
    return this.hot ? Infinity : limit;
  }

  /** Remembers this point, so that what is about to be built can later be built again to be fused. */
  bookmark(): (fusing: Factories) => Builder {
    const { engine, code, scope, temps, targets, completionSlot, hoistedFunctions } = this;
    return (fusing) =>
      Object.assign(new Builder(engine, code, fusing), { scope, temps, targets, completionSlot, hoistedFunctions });
  }

  strictly<T>(build: () => T): T {
    const { strict } = this;
    this.strict = true;
    const built = build();
    this.strict = strict;
    return built;
  }

  temp(): number {
    return this.code.memo('temp', this.temps++, () => this.code.newSlot());
  }

  rewriter(origin: Span): Rewriter {
    return new Rewriter(this, origin);
  }

  suspends(node: Span): boolean {
    return anyWithin(this.code.facts.suspensions, node);
  }

  constant(value: unknown): Node {
    return this.n.leaves.constant(this.interned(value));
  }

  /** V8 interns the strings of a fused node itself. */
  interned<T>(value: T): T {
    return this.hot ? value : interned(value);
  }

  local(slot: number): Node {
    return this.n.leaves.local(slot);
  }

  helper(run: Helper, ...args: Node[]): Node {
    return this.n.calls.helper(run, args);
  }

  nodeOf(operand: Operand): Node {
    return typeof operand === 'number' ? this.n.leaves.address(operand) : operand;
  }

  refuse(node: Span, message: string): never {
    throw new SourceError(message, this.code.file, node.start);
  }
}
