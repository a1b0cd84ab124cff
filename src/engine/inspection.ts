// A look into running code, for builtins and debuggers. It uses the names kept beside the slots, so any variable in
// scope can be found that has not been released, whether or not the function mentions it.
import type { SourceFile } from '../syntax/source-file';
import { Hidden } from '../syntax/tree';
import { variableScope } from './builder/hoisting';
import type { Code } from './code';
import type { Engine, Within } from './engine';
import { evaluateIn, pointIn } from './eval';
import { Slot, type Frame, type Value } from './frame';
import {
  ADDED_VARIABLES, WITH_OBJECT, headerBinding, releasedMessage, resolve, type Binding, type Scope,
} from './scope/scope';

const RELEASED = Symbol('released');

/** A frame's own methods are the script's to replace. */
const includes = (frame: Frame, value: Value): boolean => Array.prototype.includes.call(frame, value);

/** The variables of one scope. Those not yet initialised are left out. */
export interface ScopeView {
  readonly kind: 'local' | 'block' | 'closure' | 'with' | 'global';
  readonly variables: Map<string, unknown>;
  /** Runs text with this as its innermost scope. */
  evaluate(source: string): unknown;
}

function valueOf(f: Frame, from: Scope, binding: Binding): Value {
  const location = from.locate(binding);
  if (!location) return RELEASED;
  const value = location.path.reduce((holder: Value, slot) => holder?.[slot], location.frame ?? f);
  return binding.kind === 'mapped' ? value?.read(binding.index) : value;
}

export type Finder = (name: string) => { value: unknown } | undefined;

function findVariable(engine: Engine, f: Frame, from: Scope, name: string): ReturnType<Finder> {
  const { binding, dynamic } = resolve(from, name);
  for (const holder of dynamic) {
    const object = valueOf(f, from, holder);
    if (object !== undefined && object !== RELEASED && name in object) return { value: object[name] };
  }
  if (!binding) return engine.lookUpGlobal(name);
  const value = valueOf(f, from, binding);
  if (value === RELEASED) throw new ReferenceError(releasedMessage(name));
  return value === engine.runtime.UNSET ? undefined : { value };
}

function variablesOf(engine: Engine, f: Frame, from: Scope, scope: Scope): Map<string, unknown> {
  const variables = new Map<string, unknown>();
  for (const binding of scope.bindings.values()) {
    const value = valueOf(f, from, binding);
    if (value === RELEASED) continue;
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

/** A sloppy function's `caller` or `arguments`, which are those of its innermost call. */
export function activationProperty(engine: Engine, fn: Value, property: string): Value {
  const { argumentsObject, depthOf, state } = engine.runtime;
  const depth = depthOf(fn);
  if (depth === state.depth) return null;
  const call = new CallFrame(engine, depth);
  if (property === 'arguments') return argumentsObject(call.arguments);
  const { caller } = call;
  return caller?.code.isSloppyFunction ? caller.callee : null;
}

/** One active call of a function or script. It is valid until that call returns. */
export class CallFrame {
  readonly code: Code;

  /** `depth` is 0 for the outermost frame. */
  constructor(
    private readonly engine: Engine,
    readonly depth: number,
  ) {
    this.code = engine.runtime.codeAt(depth) as Code;
  }

  /**
   * The same array for as long as the call lasts, across `yield` and `await` too. Code that has been looked into once
   * is never fused in a way that does without it.
   */
  get frame(): Frame {
    const { code, engine } = this;
    const frame = engine.runtime.stack[this.depth];
    const wasExpected = code.isInspected;
    code.isInspected = true;
    if (frame && !includes(frame, engine.runtime.HELD)) return frame;
    if (!wasExpected) engine.tiers.outdate(code);
    const name = code.name ? `"${code.name}"` : 'this code';
    throw new ReferenceError(
      `the variables of ${name} cannot be looked up, as it has been optimised: run with --I keepVariables`,
    );
  }

  get caller(): CallFrame | undefined {
    return this.depth > 0 ? new CallFrame(this.engine, this.depth - 1) : undefined;
  }

  get file(): SourceFile {
    return this.code.file;
  }

  /** The source offset of the statement or call in progress. */
  get offset(): number {
    return this.engine.runtime.offsetAt(this.depth);
  }

  get line(): number {
    return this.file.position(this.offset).line;
  }

  /** The function being run; undefined for top-level code. */
  get callee(): unknown {
    return this.code.isTopLevel ? undefined : this.frame[Slot.Callee];
  }

  get thisValue(): unknown {
    const { kind, isTopLevel } = this.code.thisOwner;
    if (isTopLevel) return kind === 'module' ? undefined : this.engine.runtime.realmGlobal;
    const self = valueOf(this.frame, this.scope, headerBinding(this.scope, Hidden.This, Slot.This));
    return self === this.engine.runtime.UNSET || self === RELEASED ? undefined : self;
  }

  /** The arguments. Where a function does not use `arguments`, these are its parameters as they are now. */
  get arguments(): unknown[] {
    const { code, frame } = this;
    if (code.isTopLevel) return [];
    if (code.takesList) return Array.prototype.slice.call(frame[Slot.Arguments]);
    const { scope } = this;
    return (code.fn?.params ?? []).map((parameter, index) => {
      const binding =
        parameter.type === 'Identifier' ? resolve(code.root.at(code.start), parameter.name).binding : undefined;
      return binding?.isCaptured && frame[binding.scope.recordSlot]
        ? valueOf(frame, scope, binding)
        : frame[Slot.First + index];
    });
  }

  /** What the engine needs to run code in this frame's scope. */
  get within(): Within {
    return pointIn(this.frame, this.scope, this.scope);
  }

  /**
   * Finds a variable as the code here would, globals included. Undefined if there is none, or it is not yet
   * initialised.
   */
  lookUp(name: string): { value: unknown } | undefined {
    return this.finder()(name);
  }

  /** `lookUp` for several names, while the call stays where it is. */
  finder(): Finder {
    const { engine, frame } = this;
    const scope = this.scopeIn(frame);
    return (name) => findVariable(engine, frame, scope, name);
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
      else if (variables.size > 0) {
        views.push({ kind: scope.code === this.code ? 'block' : 'closure', variables, evaluate });
      }
    }
    return views;
  }

  /** Runs text as a direct `eval` here would, and gives the value of its last statement. */
  evaluate(source: string): unknown {
    return evaluateIn(this.engine, this.within, this.code.strict, source);
  }

  private evaluatorIn(scope: Scope): (source: string) => unknown {
    return (source) => evaluateIn(this.engine, pointIn(this.frame, this.scope, scope), scope.code.strict, source);
  }

  private get scope(): Scope {
    return this.scopeIn(this.frame);
  }

  private scopeIn(frame: Frame): Scope {
    let innermost = this.code.root.at(this.offset);
    for (let scope = innermost; scope !== this.code.root; scope = scope.parent!) {
      // The offset can be inside a scope whose record is only about to be made.
      if (scope.recordSlot !== 0 && frame[scope.recordSlot] === undefined) innermost = scope.parent!;
    }
    return innermost;
  }
}
