// A look into running code, for builtins and debuggers. It uses the names kept beside the slots, so any variable in
// scope can be found, whether or not the function mentions it.
import type { SourceFile } from '../syntax/source-file';
import type { Code } from './code';
import type { Engine } from './engine';
import { evaluateIn } from './eval';
import { Slot, type Frame, type Value } from './frame';
import { variableScope } from './builder/hoisting';
import { ADDED_VARIABLES, WITH_OBJECT, resolve, type Binding, type Scope } from './scope/scope';

/** The variables of one scope. Those not yet initialised are left out. */
export interface ScopeView {
  readonly kind: 'local' | 'block' | 'closure' | 'with' | 'global';
  readonly variables: Map<string, unknown>;
  /** Runs text with this as its innermost scope. */
  evaluate(source: string): unknown;
}

function holderOf(f: Frame, from: Scope, target: Scope): Frame {
  let holder = f;
  for (const slot of from.pathTo(target)) holder = holder[slot];
  return holder;
}

function valueOf(f: Frame, from: Scope, binding: Binding): Value {
  const value = (binding.frame ?? holderOf(f, from, binding.scope))[binding.slot];
  return binding.kind === 'mapped' ? value?.read(binding.index) : value;
}

function variablesOf(engine: Engine, f: Frame, from: Scope, scope: Scope): Map<string, unknown> {
  const variables = new Map<string, unknown>();
  for (const binding of scope.bindings.values()) {
    const value = valueOf(f, from, binding);
    if (binding.name === ADDED_VARIABLES || binding.name === WITH_OBJECT) {
      for (const name of Object.keys(value ?? {})) variables.set(name, value[name]);
    } else if (binding.kind !== 'internal' && value !== engine.runtime.UNSET) variables.set(binding.name, value);
  }
  return variables;
}

/** The value of `export default *` or `+`. A file that runs in the global scope has none of its own to give. */
export function scopeExports(engine: Engine, f: Frame, from: Scope, withVariables: boolean): Value {
  const scope = variableScope(from);
  if (!scope) return null;
  const exported = engine.runtime.newObject();
  for (const [name, value] of variablesOf(engine, f, from, scope)) {
    if (withVariables || typeof value === 'function') engine.runtime.putOwn(exported, name, value);
  }
  return exported;
}

/** One active call of a function or script. It is valid until that call returns. */
export class CallFrame {
  readonly code: Code;
  /** The same array for as long as the call lasts, across `yield` and `await` too. */
  readonly frame: Frame;

  /** `depth` is 0 for the outermost frame. */
  constructor(
    private readonly engine: Engine,
    readonly depth: number,
  ) {
    this.frame = engine.runtime.stack[depth]!;
    const callee = this.frame[Slot.Callee];
    this.code = typeof callee === 'function' ? engine.codeOf(callee)! : callee;
  }

  get caller(): CallFrame | undefined {
    return this.depth > 0 ? new CallFrame(this.engine, this.depth - 1) : undefined;
  }

  get file(): SourceFile {
    return this.code.file;
  }

  /** The source offset of the statement or call in progress. */
  get offset(): number {
    return this.frame[Slot.Site];
  }

  get line(): number {
    return this.file.position(this.offset).line;
  }

  /** The function being run; undefined for top-level code. */
  get callee(): unknown {
    return this.code.isTopLevel ? undefined : this.frame[Slot.Callee];
  }

  get thisValue(): unknown {
    const self = holderOf(this.frame, this.scope, this.code.thisOwner.root)[Slot.This];
    return self === this.engine.runtime.UNSET ? undefined : self;
  }

  /** The arguments. Where a function does not use `arguments`, these are its parameters as they are now. */
  get arguments(): unknown[] {
    const { code, frame } = this;
    if (code.isTopLevel) return [];
    const list: ArrayLike<unknown> | undefined = code.takesList ? frame[Slot.Arguments] : undefined;
    return Array.from({ length: list?.length ?? code.fn?.params.length ?? 0 }, (_, index) => (list ? list[index] : frame[Slot.First + index]));
  }

  /** What the engine needs to run code in this frame's scope. */
  get within(): { frame: Frame; scope: Scope } {
    return { frame: this.frame, scope: this.scope };
  }

  /** Finds a variable as the code here would, globals included. Undefined if there is none, or it is not yet initialised. */
  lookUp(name: string): { value: unknown } | undefined {
    const { frame, scope } = this;
    const { binding, dynamic } = resolve(scope, name);
    for (const holder of dynamic) {
      const object = valueOf(frame, scope, holder);
      if (object !== undefined && name in object) return { value: object[name] };
    }
    if (!binding) return this.engine.lookUpGlobal(name);
    const value = valueOf(frame, scope, binding);
    return value === this.engine.runtime.UNSET ? undefined : { value };
  }

  /** The scopes around this point, innermost first, without the global one. A function's own scopes come as one. */
  scopes(): ScopeView[] {
    const { frame, scope: from } = this;
    const views: ScopeView[] = [];
    let owner: Code | undefined;
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const variables = variablesOf(this.engine, frame, from, scope);
      const evaluate = this.evaluatorIn(scope);
      if (scope.code === owner) {
        const inner = views.pop()!;
        const outer = [...variables].filter(([name]) => scope.bindings.get(name)?.kind !== 'self');
        views.push({ ...inner, variables: new Map([...outer, ...inner.variables]) });
      } else if (scope.holdsVars) {
        owner = scope.code;
        views.push({ kind: owner === this.code ? 'local' : 'closure', variables, evaluate });
      } else if (scope.bindings.has(WITH_OBJECT)) views.push({ kind: 'with', variables, evaluate });
      else if (variables.size > 0) views.push({ kind: scope.code === this.code ? 'block' : 'closure', variables, evaluate });
    }
    return views;
  }

  /** Runs text as a direct `eval` here would, and gives the value of its last statement. */
  evaluate(source: string): unknown {
    return evaluateIn(this.engine, this.frame, this.scope, this.code.strict, source);
  }

  private evaluatorIn(scope: Scope): (source: string) => unknown {
    return (source) => {
      let captured = scope;
      while (captured.recordSlot === 0 && captured.parent?.code === scope.code) captured = captured.parent;
      const holder = holderOf(this.frame, this.scope, captured);
      // An outer function may have gone on to another record than the one that this closure keeps.
      const frame = captured.recordSlot === 0 ? holder : Object.assign([], { [captured.recordSlot]: holder });
      return evaluateIn(this.engine, frame, scope, scope.code.strict, source);
    };
  }

  private get scope(): Scope {
    let innermost = this.code.root.at(this.offset);
    for (let scope = innermost; scope !== this.code.root; scope = scope.parent!) {
      // The offset can be inside a scope whose record is only about to be made.
      if (scope.recordSlot !== 0 && this.frame[scope.recordSlot] === undefined) innermost = scope.parent!;
    }
    return innermost;
  }
}
