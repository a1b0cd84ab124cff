import type { AnyNode, Node as SyntaxNode } from 'acorn';
import type { SourceFile } from '../syntax/source-file';
import { Uses, type Facts, type FunctionNode } from '../syntax/tree';
import { Limit, Slot, type Enter, type Frame, type Node, type Runnable } from './frame';
import type { Scope } from './scope/scope';
import { NO_LIMIT, isAnnotated, signatureOf, type Signature } from './signature';

export type CodeKind =
  | 'function' | 'arrow' | 'method' | 'baseConstructor' | 'derivedConstructor'
  /** A class field's value or a static block. */
  | 'initializer'
  /** Top-level code whose declarations are global. */
  | 'script'
  /** Top-level code that runs in another's scope. */
  | 'eval'
  /** Top-level code that keeps its declarations to itself. */
  | 'scoped'
  | 'module';

export interface CodeSource {
  readonly kind: CodeKind;
  readonly file: SourceFile;
  /** The scope in which it is written; undefined for the global one. */
  readonly outer: Scope | undefined;
  /** Whether the code around it is. */
  readonly strict: boolean;
  readonly facts: Facts;
  /** Its statements are not asked for until they are needed, as they may have to be parsed again. */
  readonly block: { readonly body: readonly AnyNode[] };
  /** The text that `toString` gives. */
  readonly span: Pick<SyntaxNode, 'start' | 'end'>;
  readonly name?: string;
  readonly fn?: FunctionNode;
}

/**
 * One function or script. Its tree is built at the first call, and again once it is hot. Frames made by either tree
 * must suit the other, so whatever decides their layout is remembered here.
 */
export class Code implements Runnable {
  enter = undefined as unknown as Enter;
  isHot = false;
  budget = 0;
  size: number = Slot.First;
  passed = 0;
  at = 0;
  tree = undefined as unknown as Node;
  exits = false;
  blank: Frame | undefined = undefined;
  resume = undefined as unknown as Node;
  readonly minArguments: number = 0;
  readonly maxArguments: number = NO_LIMIT;

  readonly kind: CodeKind;
  readonly file: SourceFile;
  readonly outer: Scope | undefined;
  readonly strict: boolean;
  readonly facts: Facts;
  readonly start: number;
  readonly end: number;
  /** Empty for top-level code and anonymous functions. */
  readonly name: string;
  readonly fn: FunctionNode | undefined;

  /** The outermost scope, once there is one. */
  root = undefined as unknown as Scope;
  private readonly block: CodeSource['block'];
  private memos: Record<string, Map<number, unknown> | undefined> | undefined = undefined;

  constructor({ kind, file, outer, strict, facts, block, span, name = '', fn }: CodeSource) {
    this.kind = kind;
    this.file = file;
    this.outer = outer;
    this.strict = strict || (facts.uses & Uses.Strict) !== 0;
    this.facts = facts;
    this.block = block;
    this.start = span.start;
    this.end = span.end;
    this.name = name;
    this.fn = fn;
    if (this.isTopLevel) this.budget = NO_LIMIT;
    if (this.countsArguments) ({ minArguments: this.minArguments, maxArguments: this.maxArguments } = this.signature!);
  }

  get body(): readonly AnyNode[] {
    return this.block.body;
  }

  get signature(): Signature | undefined {
    const { fn } = this;
    return fn && this.memo('signature', 0, () => signatureOf(fn, this.file.text, this.checksTypes));
  }

  /** A Jsi function needs no annotation for its defaults to give it types. */
  get checksTypes(): boolean {
    return this.fn !== undefined && (isAnnotated(this.fn) || this.countsArguments);
  }

  get isTopLevel(): boolean {
    return this.kind === 'script' || this.kind === 'eval' || this.kind === 'scoped' || this.kind === 'module';
  }

  get isSloppyFunction(): boolean {
    return this.kind === 'function' && !this.strict && !this.isResumable;
  }

  get isResumable(): boolean {
    return this.kind === 'module' || (this.fn !== undefined && (this.fn.async || this.fn.generator));
  }

  /** Whether its frame has the arguments as a list, and `new.target`, instead of one argument to a slot. */
  get takesList(): boolean {
    const { fn, kind } = this;
    if (kind === 'baseConstructor' || kind === 'derivedConstructor' || this.isResumable) return true;
    if (!fn) return false;
    if (fn.params.length > Limit.DirectArguments || fn.allowsMore || fn.params.at(-1)?.type === 'RestElement') return true;
    return kind !== 'arrow' && this.uses(Uses.Arguments | Uses.NewTarget | Uses.Eval);
  }

  /** The code whose `this` is meant here. */
  get thisOwner(): Code {
    return (this.kind === 'arrow' || this.kind === 'eval') && this.outer ? this.outer.code.thisOwner : this;
  }

  /** The file on disk, which for evaluated text is that of the code that evaluated it. */
  get writtenIn(): SourceFile {
    return this.file.isEvaluated && this.outer ? this.outer.code.writtenIn : this.file;
  }

  uses(any: number): boolean {
    return (this.facts.uses & any) !== 0;
  }

  newSlot(): number {
    return this.size++;
  }

  /** Makes something once for each `key`, which is a source offset or an index. */
  memo<T>(purpose: string, key: number, make: () => T): T {
    const made = ((this.memos ??= {})[purpose] ??= new Map()) as Map<number, T>;
    let value = made.get(key);
    if (value === undefined) made.set(key, (value = make()));
    return value;
  }

  private get countsArguments(): boolean {
    const { fn } = this;
    if (!fn || this.kind !== 'function' || this.file.dialect !== 'jsi') return false;
    const isNamed = (parameter: AnyNode): boolean => (parameter.type === 'AssignmentPattern' ? parameter.left : parameter).type === 'Identifier';
    return isAnnotated(fn) || (!this.uses(Uses.Arguments) && fn.params.every(isNamed));
  }
}
