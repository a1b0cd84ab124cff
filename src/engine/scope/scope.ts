// Scopes say where each name lives, so that nodes can use a slot number and never look a name up.
//
// A variable is a slot of its function's frame, unless a closure can name it. Then it is captured: it is a slot of its
// scope's record. A closure keeps only the innermost record in which it can name something, and that record's parents.
import { firstAtLeast } from '../../syntax/source-file';
import { EVERY_NAME } from '../../syntax/tree';
import type { Code } from '../code';
import { Slot, type Frame } from '../frame';

export type BindingKind =
  | 'var' | 'parameter' | 'let' | 'const'
  /** A plain `catch (name)`, which a `var` may redeclare. */
  | 'catch'
  /** A function declared in a block: scoped like `let`, but ready from the block's start. */
  | 'blockFunction'
  /** The name of a function expression, inside it. */
  | 'self'
  /** A parameter tied to `arguments`. Its slot holds the mapping. */
  | 'mapped'
  | 'import'
  /** The engine's own: `this`, a private name, the object of a `with`, the variables added by `eval`. */
  | 'internal';

export const WITH_OBJECT = '%with';
export const ADDED_VARIABLES = '%added';

export interface Binding {
  readonly name: string;
  kind: BindingKind;
  readonly scope: Scope;
  readonly isCaptured: boolean;
  slot: number;
  /** The slot of the frame in which its first value arrives, as a parameter's does. */
  readonly arrivesIn: number | undefined;
  /** The source offset from which the code of the same function finds it initialised; -1 if it always is. */
  readyAt: number;
  /** Some use may come before it is initialised, so the scope must mark it unset on entry. */
  usedEarly: boolean;
  /** For a mapped parameter, its place among the arguments. */
  index: number;
  /** For an import, the module frame in which `slot` lies. */
  frame: Frame | undefined;
}

export class Scope {
  readonly bindings = new Map<string, Binding>();
  readonly children: Scope[] = [];
  /** The frame slot of this scope's record, or 0 if it has none. */
  recordSlot = 0;
  recordSize = 1;
  /** `var` declarations stop here. */
  holdsVars = false;
  /** It may gain names at run time, through `with` or `eval`. */
  isDynamic = false;
  /** It holds only parameters, which a `var` in an `eval` among them may not redeclare. */
  isParameterList = false;

  /** The outermost scope of a script has no parent: a name that it lacks is global. */
  constructor(
    readonly code: Code,
    readonly parent: Scope | undefined,
    readonly start: number,
    readonly end: number,
  ) {
    if (parent?.code === code) parent.children.push(this);
  }

  declare(name: string, kind: BindingKind, readyAt = -1, arrivesIn?: number): Binding {
    const isDynamic = name === WITH_OBJECT || name === ADDED_VARIABLES;
    const isCaptured = this.isKeptWhole || this.code.isNamedByClosure(isDynamic ? undefined : name, this);
    const isInRecord = isCaptured && !this.isKeptWhole;
    if (isInRecord) this.recordSlot ||= this.code.newSlot();
    const slot = isInRecord ? this.recordSize++ : (arrivesIn ?? this.code.newSlot());
    const binding: Binding = {
      name, kind, scope: this, isCaptured, slot, arrivesIn, readyAt, usedEarly: false, index: 0, frame: undefined,
    };
    this.bindings.set(name, binding);
    this.isDynamic ||= isDynamic;
    return binding;
  }

  /** Top-level code runs once, so it cannot make a chain of frames, and its frame can serve as its outermost record. */
  get isKeptWhole(): boolean {
    return this.parent?.code !== this.code && this.code.isTopLevel && this.code.kind !== 'script';
  }

  /** The innermost scope that has a record, from this one outwards, as far as the code here can reach. */
  get keeper(): Scope | undefined {
    return this.recordSlot !== 0 || this.isKeptWhole ? this : this.outerKeeper;
  }

  /** The scope whose record is the parent of this one's. */
  get outerKeeper(): Scope | undefined {
    return this.parent?.code === this.code ? this.parent.keeper : this.code.anchor;
  }

  /** The scope whose record is kept by a closure that is made here and mentions `names`. */
  anchorFor(names: readonly string[]): Scope | undefined {
    let scope = this.keeper;
    if (this.code.keepsAll || names.includes(EVERY_NAME)) return scope;
    const isNeeded = ({ isKeptWhole, isDynamic, bindings }: Scope): boolean =>
      isKeptWhole || isDynamic || names.some((name) => bindings.has(name));
    while (scope && !isNeeded(scope)) scope = scope.outerKeeper;
    return scope;
  }

  /** The innermost scope around a source offset. */
  at(offset: number): Scope {
    return this.children.find(({ start, end }) => start <= offset && offset < end)?.at(offset) ?? this;
  }

  /**
   * The slots to follow from this scope's frame to the record of `target`. Each frame and record has its parent in
   * slot 0. Undefined if the code here does not keep that record.
   */
  pathTo(target: Scope): number[] | undefined {
    if (target.code === this.code) return target.isKeptWhole ? [] : [target.recordSlot];
    const path: number[] = [];
    for (let scope = this.code.anchor; scope; scope = scope.outerKeeper) {
      path.push(Slot.Parent);
      if (scope === target) return path;
    }
    return undefined;
  }

  /** Where the code here finds a variable. Undefined if it cannot, as the variable has been released. */
  locate(binding: Binding): Location | undefined {
    const { scope, slot, frame } = binding;
    if (frame) return { frame, path: [slot] };
    if (binding.isCaptured) {
      const path = this.pathTo(scope);
      path?.push(slot);
      return path && { frame, path };
    }
    if (scope.code === this.code) return { frame, path: [slot] };
    let { code } = this;
    while (code.outer!.code !== scope.code) code = code.outer!.code;
    return code.outerFrame && { frame: code.outerFrame, path: [slot] };
  }
}

export interface Location {
  /** Where the path starts, if not at the running frame. */
  readonly frame: Frame | undefined;
  readonly path: readonly number[];
}

/** The `this`, `new.target` or callee that the code in a scope means. It is declared only if it is captured. */
export function headerBinding({ code }: Scope, name: string, slot: Slot): Binding {
  const scope = code.thisOwner.root;
  return scope.bindings.get(name) ?? {
    name, kind: 'internal', scope, isCaptured: false, slot, arrivesIn: slot, readyAt: -1, usedEarly: false, index: 0,
    frame: undefined,
  };
}

export function releasedMessage(name: string): string {
  return `the variable "${name}" was not kept, as no code seemed to need it here: mention it in the function that `
    + 'looks it up, or run with --I keepVariables';
}

export function anyWithin(offsets: readonly number[], { start, end }: { start: number; end: number }): boolean {
  return offsets.length > 0 && offsets[firstAtLeast(offsets, start)] < end;
}

export interface Resolution {
  /** Undefined for a global. */
  readonly binding: Binding | undefined;
  /** The `with` objects and added variables to try first, innermost first. */
  readonly dynamic: readonly Binding[];
}

const STATIC: readonly Binding[] = [];

export function resolve(from: Scope, name: string): Resolution {
  let dynamic = STATIC;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const { bindings } = scope;
    const binding = bindings.get(name);
    if (binding) return { binding, dynamic };
    const holder = scope.isDynamic ? (bindings.get(WITH_OBJECT) ?? bindings.get(ADDED_VARIABLES)) : undefined;
    if (holder) dynamic = [...dynamic, holder];
  }
  return { binding: undefined, dynamic };
}
