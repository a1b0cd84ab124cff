import type { AnyNode, Node as SyntaxNode } from 'acorn';
import type { SourceFile } from '../syntax/source-file';
import { EVERY_NAME, Uses, type Facts, type FunctionNode } from '../syntax/tree';
import { Limit, Slot, type Entry, type Frame, type Node, type Runnable } from './frame';
import { anyWithin, type Scope } from './scope/scope';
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
  /** The scope whose record is the parent of its frames. */
  readonly anchor?: Scope;
  /** For text that is run in a function's scope, that function's frame. */
  readonly outerFrame?: Frame;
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
 * One function or script. Its tree is built at the first call, and again, fused, once it is hot. Frames made by either
 * tree must suit the other, so whatever decides their layout is remembered here.
 */
export class Code implements Runnable {
  entry = undefined as unknown as Entry;
  isFused = false;
  budget = 0;
  edition = 0;
  size: number = Slot.First;
  passed = 0;
  at = 0;
  tree = undefined as unknown as Node;
  blank: Frame | undefined = undefined;
  resume = undefined as unknown as Node;
  readonly minArguments: number = 0;
  readonly maxArguments: number = NO_LIMIT;

  readonly kind: CodeKind;
  readonly file: SourceFile;
  readonly outer: Scope | undefined;
  readonly anchor: Scope | undefined;
  readonly outerFrame: Frame | undefined;
  readonly keepsData: boolean;
  readonly strict: boolean;
  readonly facts: Facts;
  readonly start: number;
  readonly end: number;
  /** Empty for top-level code and anonymous functions. */
  readonly name: string;
  readonly fn: FunctionNode | undefined;

  /** Its closures keep every variable in scope, and not only those that they name. */
  keepsAll: boolean;
  /** A builtin has looked into one of its frames, or may, so its variables have to stay there when it is fused. */
  isInspected: boolean;
  /** The source range of each unchecked callee, after the offset that its call notes: three numbers for each. */
  callees: number[] = [];
  /** The outermost scope, once there is one. */
  root = undefined as unknown as Scope;
  private readonly block: CodeSource['block'];
  /** For each name, the offsets of the closures that mention it. */
  private mentions: Map<string | undefined, number[]> | undefined = undefined;
  private memos: Record<string, Map<number, unknown> | undefined> | undefined = undefined;

  constructor({ kind, file, outer, anchor, outerFrame, strict, facts, block, span, name = '', fn }: CodeSource) {
    this.kind = kind;
    this.file = file;
    this.outer = outer;
    this.anchor = anchor;
    this.outerFrame = outerFrame;
    this.keepsData = anchor !== undefined && !(anchor.isKeptWhole && anchor.code.outer === undefined);
    this.keepsAll = outer?.code.keepsAll === true || (facts.uses & Uses.LookUpsAnywhere) !== 0;
    this.isInspected = (facts.uses & Uses.LookUps) !== 0;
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
    if (kind === 'derivedConstructor' || this.isResumable) return true;
    if (!fn) return false;
    if (fn.params.length > Limit.DirectArguments || fn.allowsMore || fn.params.at(-1)?.type === 'RestElement') {
      return true;
    }
    return kind !== 'arrow' && (this.uses(Uses.Arguments | Uses.NewTarget | Uses.Eval) || this.readsOwnArguments);
  }

  /** Whether it is called `f` and says `f.arguments`. */
  get readsOwnArguments(): boolean {
    return !this.strict && this.facts.names.includes(`${this.name}.arguments`);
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

  /** Whether a closure within a span of this code can name a variable. Without a name: whether there is one at all. */
  isNamedByClosure(name: string | undefined, span: Pick<SyntaxNode, 'start' | 'end'>): boolean {
    if (this.facts.closures.length === 0) return false;
    const mentions = (this.mentions ??= indexOfMentions(this.facts));
    return (
      anyWithin(mentions.get(this.keepsAll ? undefined : name) ?? [], span) ||
      anyWithin(mentions.get(EVERY_NAME) ?? [], span)
    );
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
    const isNamed = (parameter: AnyNode): boolean =>
      (parameter.type === 'AssignmentPattern' ? parameter.left : parameter).type === 'Identifier';
    return isAnnotated(fn) || (!this.uses(Uses.Arguments) && fn.params.every(isNamed));
  }
}

function indexOfMentions({ closures }: Facts): Map<string | undefined, number[]> {
  const offsets = new Map<string | undefined, number[]>([[undefined, closures.map(({ at }) => at)]]);
  for (const { at, names } of closures) {
    for (const name of names) if (offsets.get(name)?.push(at) === undefined) offsets.set(name, [at]);
  }
  return offsets;
}
