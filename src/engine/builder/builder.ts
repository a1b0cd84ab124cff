// The state of building one function's tree. The modules beside this one each turn one family of constructs into nodes.
import { SourceError } from '../../syntax/source-file';
import type { Code } from '../code';
import type { Runtime } from '../embedder';
import type { Engine } from '../engine';
import type { Node, Operand } from '../frame';
import type { Factories } from '../nodes';
import { anyWithin, type Scope } from '../scope/scope';
import { interned } from './interning';
import { Rewriter, type Span } from './synthetic';

/** A statement that `break` or `continue` can name. */
export interface JumpTarget {
  readonly labels: readonly string[];
  readonly kind: 'loop' | 'switch' | 'label';
  readonly stop: object;
  readonly skip: object;
}

export class Builder {
  readonly runtime: Runtime;
  readonly jsi: boolean;
  readonly n: Factories;
  readonly leaves: Factories['leaves'];
  /** The factories for stores and deletes, which strict mode changes. */
  stores: Factories;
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
    readonly hot: boolean,
  ) {
    this.runtime = engine.runtime;
    this.jsi = code.file.dialect === 'jsi';
    this.n = hot ? engine.factories.private : engine.factories.shared;
    this.leaves = engine.factories.shared.leaves;
    this.scope = code.root;
    this.strict = code.strict;
    this.stores = this.storesFor(code.strict);
  }

  get inLoop(): boolean {
    return this.targets.some(({ kind }) => kind === 'loop');
  }

  /** Remembers this point, so that what is about to be built can later be built in its hot form. */
  bookmark(): () => Builder {
    const { scope, temps, targets, completionSlot, hoistedFunctions } = this;
    return () => Object.assign(new Builder(this.engine, this.code, true), { scope, temps, targets, completionSlot, hoistedFunctions });
  }

  strictly<T>(build: () => T): T {
    const { strict, stores } = this;
    this.strict = true;
    this.stores = this.n;
    const built = build();
    this.strict = strict;
    this.stores = stores;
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
    return this.leaves.constant(interned(value));
  }

  nodeOf(operand: Operand): Node {
    return typeof operand === 'number' ? this.leaves.address(operand) : operand;
  }

  refuse(node: Span, message: string): never {
    throw new SourceError(message, this.code.file, node.start);
  }

  private storesFor(strict: boolean): Factories {
    const { factories } = this.engine;
    return strict ? this.n : this.hot ? factories.privateSloppy : factories.sharedSloppy;
  }
}
