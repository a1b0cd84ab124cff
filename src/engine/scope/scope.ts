// Scopes say where each name lives, so that nodes can use a slot number and never look a name up.
import { firstAtLeast } from '../../syntax/source-file';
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
  /** The engine's own: a private name, the object of a `with`, the variables added by `eval`. */
  | 'internal';

export const WITH_OBJECT = '%with';
export const ADDED_VARIABLES = '%added';

export interface Binding {
  readonly name: string;
  kind: BindingKind;
  readonly scope: Scope;
  slot: number;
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
  /** The frame slot of this scope's record, or 0 if its variables are in the frame itself. */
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

  declare(name: string, kind: BindingKind, readyAt = -1, slot?: number): Binding {
    const binding: Binding = {
      name, kind, scope: this, readyAt, usedEarly: false, index: 0, frame: undefined,
      slot: slot ?? (this.recordSlot === 0 ? this.code.newSlot() : this.recordSize++),
    };
    this.bindings.set(name, binding);
    this.isDynamic ||= name === WITH_OBJECT || name === ADDED_VARIABLES;
    return binding;
  }

  /** Whether a function or `eval` inside this scope could keep or see its variables. */
  get isCaptured(): boolean {
    return anyWithin(this.code.facts.closures, this);
  }

  /** The slot of the record that a closure made here captures, or 0 if it captures the frame. */
  get capturedSlot(): number {
    return this.recordSlot === 0 && this.parent?.code === this.code ? this.parent.capturedSlot : this.recordSlot;
  }

  /** The innermost scope around a source offset. */
  at(offset: number): Scope {
    return this.children.find(({ start, end }) => start <= offset && offset < end)?.at(offset) ?? this;
  }

  /**
   * The slots to follow from this scope's frame to the frame or record that holds `target`'s variables.
   * Each frame and record has its parent in slot 0.
   */
  pathTo(target: Scope): number[] {
    if (target.code === this.code) return target.recordSlot === 0 ? [] : [target.recordSlot];
    const path = [Slot.Parent];
    for (let scope = this.code.outer!; ; scope = scope.parent!) {
      const inTargetFrame = target.recordSlot === 0 && scope.code === target.code && scope.capturedSlot === 0;
      if (inTargetFrame || (scope === target && scope.recordSlot !== 0)) return path;
      if (scope.recordSlot !== 0 || scope.parent?.code !== scope.code) path.push(Slot.Parent);
    }
  }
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
