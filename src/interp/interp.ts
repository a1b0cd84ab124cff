// One interpreter: a realm, its engine, its options and its builtins. Any number can live in one thread.
import { basename } from 'node:path';
import { printValue, type PrintStyle } from '../dialect/print';
import { Abort } from '../engine/embedder';
import { Engine, type RunOptions } from '../engine/engine';
import type { Value } from '../engine/frame';
import type { CallFrame } from '../engine/inspection';
import type { ModuleSource } from '../engine/modules/loading';
import { traceEntries, type TraceEntry } from '../engine/traces';
import { processStdio, type Stdio } from '../io/stdio';
import { awaitAdvice } from '../syntax/module-syntax';
import { parse } from '../syntax/parse';
import type { Dialect, SourceFile } from '../syntax/source-file';
import { Files, type FilesDescription } from '../vfs/files';
import { Bridge } from './bridge';
import { namedCommands, type Builtins, type Declaration } from './command-model';
import { copyData } from './copy';
import { inheritedFrom, initialOptions, restrict, vetOwnChange, withConfFile, type Inherited } from './inheritance';
import { interruptibly } from './interruption';
import { JsiRules } from './jsi-rules';
import { Steps } from './limits';
import { conf } from './option-tables';
import { interpOptions, type InterpOptions } from './options';
import { Script } from './parsed-script';
import { printStyleOf } from './print-style';
import { ContextRealm, isHostObject } from './realm';
import { noteRealm } from './rejections';
import { Rights } from './rights';
import { ScriptError } from './script-error';
import type { ScriptFunction } from './script-function';
import { Sources } from './sources';
import { watchTextOptions } from './text-options';
import { UserObjects } from './user-objects';

export interface InterpSetup {
  readonly catalog: Builtins<Interp>;
  /** Checked against `interpOptions`. */
  readonly options?: object;
  readonly stdio?: Stdio;
  /** The child has no right that this one lacks. */
  readonly parent?: Interp;
  readonly distantParent?: DistantParent;
}

/** What a child inherits from a parent on another thread. */
export interface DistantParent {
  readonly generation: number;
  readonly options: Inherited;
  readonly files: FilesDescription;
}

/**
 * A module that has been started. With top-level await it ends only after promise jobs, and perhaps timers, have run.
 */
export interface StartedModule {
  readonly namespace: object;
  ended: boolean;
  failure: { error: unknown } | undefined;
}

/** The `protect` calls in progress on this thread, outermost first, each with the depth of its script's stack. */
const protections: { readonly interp: Interp; readonly depth: number }[] = [];

export class Interp {
  readonly catalog: Builtins<Interp>;
  readonly parent: Interp | undefined;
  /** How many ancestors it has. */
  readonly generation: number;
  readonly options: InterpOptions;
  readonly realm: ContextRealm;
  readonly engine: Engine;
  readonly bridge: Bridge<Interp> = new Bridge<Interp>(this);
  readonly objects: UserObjects<Interp> = new UserObjects<Interp>(this);
  readonly sources: Sources = new Sources(this);
  /** By global name: the catalog's that are not blacklisted, and those that the host or an extension has added. */
  readonly declarations: Record<string, () => Declaration<Interp>> = {};
  readonly printStyle: PrintStyle = printStyleOf(this);
  readonly files: Files;
  readonly rights: Rights;
  readonly steps: Steps;
  stdio: Stdio;
  /** Asked to define a missing global that jsi code is calling. */
  autoload: ((name: string) => void) | undefined;
  /** Asked to define a missing global that standard code is reading. */
  autoloadSys: ((name: string) => void) | undefined;
  /** Each sees new option values before they apply, and may throw to refuse them. */
  readonly optionListeners: ((next: InterpOptions) => void)[] = [];
  /** Run by `dispose`, last first, after userobjs are closed. */
  readonly disposers: (() => void)[] = [];
  /** That of the main script, once one runs. */
  mainDialect: Dialect | undefined;
  isDisposed = false;

  constructor({ catalog, options, parent, distantParent, stdio = parent?.stdio ?? processStdio }: InterpSetup) {
    this.catalog = catalog;
    this.parent = parent;
    this.stdio = stdio;
    const elder = parent ?? distantParent;
    this.generation = elder ? elder.generation + 1 : 0;
    this.files = new Files(parent?.files);
    if (distantParent) this.files.restore(distantParent.files);
    this.options = initialOptions(withConfFile(options, parent?.files ?? this.files), elder?.options);
    this.rights = new Rights(this);
    this.realm = new ContextRealm(this.options.isSafe);
    const rules = new JsiRules<Interp>(this, catalog);
    this.engine = new Engine(this.realm, {
      rules,
      vetEval: () => {
        if (this.options.noEval) throw new EvalError('eval is turned off by the noEval option');
      },
      missingGlobal: (name) => {
        // A script reads `await (x)` as a call.
        if (name === 'await') throw new ReferenceError(awaitAdvice(this.caller?.file));
        this.autoloadSys?.(name);
      },
      resolveModule: (specifier, importer) => this.sources.resolveModule(specifier, importer),
      readModule: (name, type) => this.sources.readModule(name, type),
      describeModule: (name) => this.sources.describeModule(name),
    });
    rules.installOverlays();
    this.options.udata = copyData(this.options.udata ?? {}, this, () => undefined) as object;
    this.steps = new Steps(this);
    noteRealm(this);
    this.optionListeners.push(watchTextOptions(this), (options) => this.engine.configure(options));
    for (const listen of this.optionListeners) listen(this.options);
    this.defineBuiltins();
    for (const group of catalog.groups) group.setUp?.(this);
  }

  /** The script's global object. */
  get global(): Record<string, unknown> {
    return this.engine.runtime.realmGlobal;
  }

  /** The script code that called the running builtin. */
  get caller(): CallFrame | undefined {
    return this.engine.currentFrame;
  }

  /** Whether a `protect` of this interpreter is in progress. */
  get isRunning(): boolean {
    return protections.some(({ interp }) => interp === this);
  }

  /** `Interp.conf`. Its own script may change less than its parent or the host may. */
  conf(request?: string | object, asker: 'script' | 'owner' = 'owner'): unknown {
    return conf(interpOptions, this.options, request, (next) => {
      if (asker === 'script') vetOwnChange(this.options, next, this.generation > 0);
      if (this.parent) restrict(next, this.parent.options);
      for (const listen of this.optionListeners) listen(next);
    });
  }

  asDistantParent(): DistantParent {
    return { generation: this.generation, options: inheritedFrom(this.options), files: this.files.describe() };
  }

  /** Defines a global whose value is made when a script first reads it. */
  defineLazily(name: string, make: () => unknown): void {
    this.engine.runtime.defineLazyGlobal(name, () => this.toScript(make()));
  }

  toScript(value: unknown): unknown {
    return this.bridge.toScript(value);
  }

  /**
   * Runs a file. Like `call`, it throws what the script throws, so a builtin can let that pass; host code that no
   * script called wraps both in `protect`.
   */
  run(file: SourceFile, options: RunOptions = { kind: 'script' }): unknown {
    if (file instanceof Script) return this.engine.run(file, file.program, { ...options, strict: file.strict });
    return this.engine.run(file, parse(file), options);
  }

  /** `name` is a real path, or what a loader knows the module by. */
  startModule(name: string, read = (): ModuleSource => this.sources.readModule(name, undefined)): StartedModule {
    const outcome: Omit<StartedModule, 'namespace'> = { ended: false, failure: undefined };
    const namespace = this.engine.modules.start(name, read, (failure) =>
      Object.assign(outcome, { ended: true, failure }),
    );
    return Object.assign(outcome, { namespace });
  }

  call(fn: ScriptFunction, args: readonly unknown[] = [], self?: unknown): unknown {
    return this.engine.runtime.applyInRealm(fn, this.toScript(self), args.map((each) => this.toScript(each)));
  }

  /** Runs the promise jobs that are ready. Inside one of them it does nothing. */
  runJobs(): void {
    this.realm.runJobs();
    if (this.engine.runtime.state.abort !== undefined) throw this.engine.runtime.ABORT;
  }

  /**
   * Runs script code, and turns what it throws into a ScriptError. An Abort, such as Exit, is thrown as itself.
   * `maxTime` applies to each outermost call that has no `timeout` of its own.
   */
  protect<T>(run: () => T, timeout = this.isRunning ? 0 : this.options.maxTime): T {
    const { state } = this.engine.runtime;
    const attempt = (): T => {
      try {
        const result = run();
        if (state.abort !== undefined) throw state.abort;
        return result;
      } catch (thrown) {
        const isDescribed = isHostObject(thrown) && (thrown instanceof Abort || thrown instanceof ScriptError);
        const failure = state.abort ?? (isDescribed ? thrown : this.describeError(thrown));
        throw state.abort ?? failure;
      }
    };
    const outer = protections.length;
    protections.push({ interp: this, depth: state.depth });
    try {
      return timeout > 0 ? interruptibly(attempt, { timeout }) : attempt();
    } finally {
      // V8 can end a script without running its handlers, as a time limit or Ctrl-C does. That skips inner calls of
      // this too.
      while (protections.length > outer) {
        const { interp, depth } = protections.pop()!;
        interp.unwindTo(depth);
      }
    }
  }

  /** Describes anything thrown or rejected, by the script or the host. */
  describeError(thrown: unknown): ScriptError {
    const { NotesTag, noteThrown, state, UNSET } = this.engine.runtime;
    let value: Value;
    let trace: TraceEntry[] = [];
    // Each step can run the script's code, and nothing that this throws may get out undescribed.
    try {
      noteThrown((value = this.engine.toScriptError(thrown)));
      const origin = NotesTag.of(value)?.origin;
      trace = traceEntries(origin?.trace ?? state.thrownAt, Math.max(1, this.options.maxDumpStack));
      if (origin) return new ScriptError(String(value.message), String(value.name), value, trace);
      return new ScriptError(this.print(value), undefined, value, trace);
    } catch {
      return new ScriptError('an exception that cannot be printed', undefined, value, trace);
    } finally {
      state.thrown = UNSET;
    }
  }

  /** Prints `file:line: warn: message` to standard error. */
  warn(message: string): void {
    const { caller } = this;
    const shown = (name: string): string => (this.options.logOpts.ftail ? basename(name) : name);
    this.stdio.writeError(`${caller ? `${shown(caller.file.name)}:${caller.line}: ` : ''}warn: ${message}\n`);
  }

  /** `typeof` in the jsi dialect. */
  typeOf(value: unknown): string {
    return this.engine.runtime.jsiTypeOf(value);
  }

  /** The text that `puts` prints. */
  print(value: unknown): string {
    return typeof value === 'string' ? value : printValue(value, this.printStyle);
  }

  /** One failure does not keep the rest from being closed. The first is thrown at the end. */
  dispose(): void {
    const failures: unknown[] = [];
    const attempt = (close: () => void): void => {
      try {
        close();
      } catch (error) {
        failures.push(error);
      }
    };
    for (const { handle } of this.objects.open.reverse()) attempt(() => this.objects.close(handle));
    while (this.disposers.length > 0) attempt(this.disposers.pop()!);
    this.isDisposed = true;
    this.stdio.flush();
    if (failures.length > 0) throw failures[0];
  }

  private unwindTo(depth: number): void {
    const { state, stack } = this.engine.runtime;
    while (state.depth > depth) stack[--state.depth] = undefined;
    if (depth === 0 && !this.isRunning) state.abort = undefined;
  }

  private defineBuiltins(): void {
    const { declarations } = this.catalog;
    const barred = this.options.subOpts.blacklist?.split(/[\s,]+/).filter(Boolean) ?? [];
    const unknown = barred.find((name) => !Object.hasOwn(declarations, name));
    if (unknown) {
      throw new TypeError(
        `option "blacklist" names "${unknown}": the builtins are ${Object.keys(declarations).sort().join(', ')}`,
      );
    }
    for (const [name, load] of Object.entries(declarations)) {
      if (barred.includes(name)) continue;
      this.declarations[name] = load;
      this.defineLazily(name, () => this.bridge.valueOf(load()));
    }
    for (const [name, command] of namedCommands(this.catalog.system.commands)) {
      // Where ECMAScript has a global of the name, that one stays.
      if (!(name in this.global)) this.defineLazily(name, () => this.bridge.plainFunction('System', name, command));
    }
  }
}

/** Gives a builtin state of its own in each interpreter, made at first use. */
export function perInterp<T>(make: (interp: Interp) => T): (interp: Interp) => T {
  const made = new WeakMap<Interp, T>();
  return (interp) => made.get(interp) ?? made.set(interp, make(interp)).get(interp)!;
}
