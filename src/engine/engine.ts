// One realm's engine, seen from the host: runs parsed code, and answers what the realm asks.
import { SourceError, type Dialect, type SourceFile } from '../syntax/source-file';
import { isOutOfStack } from '../syntax/spare-stack';
import { Uses, type Program } from '../syntax/tree';
import { uncheckedCalleeAt, type WrittenCall } from './builder/calls';
import { interned } from './builder/interning';
import { buildScript } from './builder/scripts';
import { Code } from './code';
import { Abort, type Embedder, type Realm, type Runtime } from './embedder';
import { evalGlobally, makeFunction } from './eval';
import type { Cell, Frame, Host, Trace, Value } from './frame';
import { privateClassMakers } from './fusing/fuser';
import { CallFrame, activationProperty } from './inspection';
import type { Instrumentation } from './instrumentation';
import { Modules } from './modules/modules';
import type { Factories } from './nodes';
import type { Scope } from './scope/scope';
import { Tiers } from './tiers';
import { formatEntries, traceEntries } from './traces';

/** A point in running code. */
export interface Within {
  readonly scope: Scope;
  /** The record of the scope's keeper. */
  readonly record: Frame | undefined;
  /** The frame of the scope's code, if that can still be had. */
  readonly frame: Frame | undefined;
}

export interface RunOptions {
  readonly kind: 'script' | 'eval' | 'scoped';
  /** For `eval`: the scope to run in. Without it, the global one. */
  readonly within?: Within;
  readonly strict?: boolean;
  /** Give the value of the last statement, where no `return` gives another. */
  readonly givesLastValue?: boolean;
}

export interface EngineOptions {
  readonly maxDepth: number;
  readonly fuse: boolean;
  readonly keepVariables: boolean;
}

export class Engine {
  readonly runtime: Runtime;
  readonly classMakers: Factories['classMakers'];
  readonly tiers = new Tiers(this);
  readonly modules = new Modules(this);
  readonly instrumentations: Instrumentation[] = [];
  /** From now on closures keep every variable in scope, and every call has a frame, whatever the code seems to need. */
  keepsVariables = false;
  /** From now on every call has a frame. */
  keepsFrames = false;
  private readonly cells = new Map<string, Cell>();

  constructor(
    readonly realm: Realm,
    readonly embedder: Embedder,
  ) {
    this.runtime = realm.runtime;
    this.classMakers = privateClassMakers(realm);
    this.runtime.state.host = this.host();
  }

  /** The frame of the script code that is running, or that called the builtin that is. */
  get currentFrame(): CallFrame | undefined {
    const { depth } = this.runtime.state;
    return depth > 0 ? new CallFrame(this, depth - 1) : undefined;
  }

  get currentDialect(): Dialect {
    return this.currentFrame?.file.dialect ?? 'standard';
  }

  configure({ maxDepth, fuse, keepVariables }: EngineOptions): void {
    this.maxDepth = maxDepth;
    const keepsVariables = keepVariables || this.runtime.state.watchesThrows;
    if (fuse !== this.tiers.fuses || keepsVariables !== this.keepsVariables) this.tiers.outdateAll();
    this.tiers.fuses = fuse;
    this.keepsVariables = keepsVariables;
  }

  set maxDepth(calls: number) {
    Object.assign(this.runtime.state, { maxDepth: calls, room: 0 });
  }

  /**
   * Applies to each function from its next call, but to no generator or async function that has been called already.
   */
  instrument(instrumentation: Instrumentation): void {
    this.instrumentations.push(instrumentation);
    this.tiers.outdateAll();
    if (instrumentation.threw) this.runtime.state.watchesThrows = this.keepsVariables = true;
  }

  /** Takes note of top-level code that is about to be built. */
  heed(code: Code): void {
    code.keepsAll ||= this.keepsVariables;
    code.edition = this.runtime.state.edition;
    this.keepsFrames ||= code.uses(Uses.Callers);
  }

  run(file: SourceFile, program: Program, { kind, within, strict = false, givesLastValue = false }: RunOptions): Value {
    const span = { start: 0, end: file.text.length };
    const place = { outer: within?.scope, anchor: within?.scope.keeper, outerFrame: within?.frame };
    const code = new Code({ kind, file, ...place, strict, facts: program.facts, block: program, span });
    buildScript(this, code, givesLastValue);
    return new this.runtime.WalkedEntry(code).enter(within?.record, code, undefined);
  }

  /** Undefined for anything but a function written in a script. */
  codeOf(value: unknown): Code | undefined {
    return typeof value === 'function' ? (this.runtime.CodeTag.of(value) as Code | undefined) : undefined;
  }

  cell(name: string): Cell {
    let cell = this.cells.get(name);
    if (!cell) {
      this.cells.set(name, (cell = { name: interned(name), lexical: false, constant: false, value: undefined }));
    }
    return cell;
  }

  lookUpGlobal(name: string): { value: unknown } | undefined {
    const cell = this.cells.get(name);
    if (cell?.lexical) return cell.value === this.runtime.UNSET ? undefined : { value: cell.value };
    return name in this.runtime.realmGlobal ? { value: this.runtime.realmGlobal[name] } : undefined;
  }

  /** The global `let`, `const` and `class` variables that have a value. */
  globalLexicals(): Map<string, unknown> {
    const ready = [...this.cells.values()].filter(({ lexical, value }) => lexical && value !== this.runtime.UNSET);
    return new Map(ready.map(({ name, value }) => [name, value]));
  }

  /** What a script sees of something thrown in the host. A script's own value passes unchanged. */
  toScriptError(error: unknown): Value {
    const { runtime } = this;
    if (error instanceof Abort) {
      Object.assign(runtime.state, { abort: runtime.state.abort ?? error, room: 0 });
      return runtime.ABORT;
    }
    if (!(error instanceof Object)) return error;
    const { name, message, code } = error as Partial<Error & { code: unknown }>;
    const isKnown = name && name !== 'AggregateError' && name !== 'SuppressedError' && name in runtime.nativeErrors;
    const kind = isOutOfStack(message) ? 'RangeError' : isKnown ? name : 'Error';
    const made = new runtime.nativeErrors[kind](message ?? String(error));
    if (typeof code === 'string' || typeof code === 'number') runtime.defineData(made, 'code', code);
    let trace: Trace | undefined = runtime.captureTrace();
    if (error instanceof SourceError) {
      const { file, offset } = error;
      trace = { code: { file, name: '' } as Code, offset, skipped: 0, awaits: false, next: trace };
    }
    runtime.stampError(made, trace, true);
    return made;
  }

  private host(): Host {
    const { state } = this.runtime;
    return {
      cross: (run, a, b, c, d) => {
        try {
          return run(a, b, c, d);
        } catch (error) {
          throw (state.passing = this.toScriptError(error));
        }
      },
      build: (code) => this.tiers.advance(code as Code),
      sourceOf: (runnable) => {
        const { file, start, end } = runnable as Code;
        return file.text.slice(start, end);
      },
      formatTrace: (trace, limit) => formatEntries(traceEntries(trace, limit)),
      missingGlobal: (name) => {
        this.embedder.missingGlobal?.(name);
        const found = this.lookUpGlobal(name);
        if (!found) throw new ReferenceError(`${name} is not defined`);
        return found.value;
      },
      evalGlobal: (source) => evalGlobally(this, source),
      makeFunction: (prefix, parameters, body) => makeFunction(this, prefix, parameters, body),
      notCallable: (site, _, self) => {
        const call = (site as WrittenCall).describe();
        if ((site as WrittenCall).inJsi) return this.embedder.rules.notCallable(call, self);
        throw new TypeError(`${call.text} is not a ${call.constructs ? 'constructor' : 'function'}`);
      },
      calleeAt: (code, offset) => uncheckedCalleeAt(code as Code, offset),
      activation: (fn, property) => activationProperty(this, fn, property),
      wrongCount: (code, count) => this.embedder.rules.wrongCount(code as Code, count),
      overlayFunction: (index) => this.embedder.rules.overlayFunction(index),
      threw: (value) => this.instrumentations.forEach((each) => each.threw?.(value)),
    };
  }
}
