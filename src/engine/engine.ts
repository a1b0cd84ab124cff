// One realm's engine, seen from the host: runs parsed code, and answers what the realm asks.
import { SourceError, type Dialect, type SourceFile } from '../syntax/source-file';
import type { Program } from '../syntax/tree';
import type { WrittenCall } from './builder/calls';
import { FactorySets } from './builder/factories';
import { buildFunction } from './builder/functions';
import { interned } from './builder/interning';
import { buildScript } from './builder/scripts';
import { Code } from './code';
import { Abort, type Embedder, type Realm, type Runtime } from './embedder';
import { evalGlobally, makeFunction } from './eval';
import type { Cell, Frame, Host, Trace, Value } from './frame';
import { CallFrame } from './inspection';
import type { Instrumentation } from './instrumentation';
import { Modules } from './modules/modules';
import type { Scope } from './scope/scope';
import { formatEntries, traceEntries } from './traces';

export interface RunOptions {
  readonly kind: 'script' | 'eval' | 'scoped';
  /** For `eval`: the scope to run in. Without it, the global one. */
  readonly within?: { frame: Frame; scope: Scope };
  readonly strict?: boolean;
  /** Give the value of the last statement, where no `return` gives another. */
  readonly givesLastValue?: boolean;
}

/** Past this many functions, a program's time is spread so thinly that hot code takes longer to repay its making. */
const FEW_FUNCTIONS = 100;

export class Engine {
  readonly runtime: Runtime;
  readonly factories: FactorySets;
  readonly modules = new Modules(this);
  readonly instrumentations: Instrumentation[] = [];
  /** How often a function is called, or a loop turns, before it gets private nodes, in a program of few functions. */
  readonly hotAfter = { calls: 10_000, turns: 10_000 };
  private functionsBuilt = 0;
  private readonly cells = new Map<string, Cell>();

  constructor(
    realm: Realm,
    readonly embedder: Embedder,
  ) {
    this.runtime = realm.runtime;
    this.factories = new FactorySets(realm);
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

  set maxDepth(calls: number) {
    Object.assign(this.runtime.state, { maxDepth: calls, room: 0 });
  }

  /** Applies to code built from now on, which is each function at its first call. */
  instrument(instrumentation: Instrumentation): void {
    this.instrumentations.push(instrumentation);
    if (instrumentation.threw) this.runtime.state.watchesThrows = true;
  }

  run(file: SourceFile, program: Program, { kind, within, strict = false, givesLastValue = false }: RunOptions): Value {
    const span = { start: 0, end: file.text.length };
    const code = new Code({ kind, file, outer: within?.scope, strict, facts: program.facts, block: program, span });
    buildScript(this, code, givesLastValue);
    const record = within?.scope.capturedSlot;
    return this.runtime.enter(code, record ? within!.frame[record] : within?.frame, code, this.runtime.realmGlobal);
  }

  /** How many runs a function or loop that is built now has before it gets hot. */
  budgetOf(runs: 'calls' | 'turns'): number {
    return Math.ceil(this.hotAfter[runs] * Math.max(1, this.functionsBuilt / FEW_FUNCTIONS));
  }

  /** Undefined for anything but a function written in a script. */
  codeOf(value: unknown): Code | undefined {
    return typeof value === 'function' ? (this.runtime.CodeTag.of(value) as Code | undefined) : undefined;
  }

  cell(name: string): Cell {
    let cell = this.cells.get(name);
    if (!cell) this.cells.set(name, (cell = { name: interned(name), lexical: false, constant: false, value: undefined }));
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
    const made = new runtime.nativeErrors[name && name !== 'AggregateError' && name in runtime.nativeErrors ? name : 'Error'](message ?? String(error));
    if (typeof code === 'string' || typeof code === 'number') runtime.defineData(made, 'code', code);
    let trace: Trace | undefined = runtime.captureTrace();
    if (error instanceof SourceError) {
      const { file, offset } = error;
      trace = { code: { file, name: '' } as Code, offset, skipped: 0, next: trace };
    }
    runtime.stampError(made, trace, true);
    return made;
  }

  /** Builds a function's first tree, or its hot one. */
  private build(code: Code): void {
    const isFirst = code.tree === undefined;
    buildFunction(this, code, !isFirst || this.hotAfter.calls === 0);
    if (!isFirst) return;
    code.budget = this.budgetOf('calls');
    this.functionsBuilt++;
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
      build: (code) => this.build(code as Code),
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
      wrongCount: (code, count) => this.embedder.rules.wrongCount(code as Code, count),
      overlayFunction: (index) => this.embedder.rules.overlayFunction(index),
      threw: (value) => this.instrumentations.forEach((each) => each.threw?.(value)),
    };
  }
}
