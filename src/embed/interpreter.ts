// An interpreter that host code owns.
import { allBuiltinNames, catalogOf } from '../builtins';
import { sourceFile } from '../builtins/system/source';
import { Abort } from '../engine/embedder';
import type { ModuleSource } from '../engine/modules/loading';
import { Context, type EvalOptions } from '../host-api/context';
import { PARSE_OPTIONS, type Script } from '../host-api/script';
import { refuseUnknown, timeoutIn, type CallOptions } from '../host-api/settings';
import { valuesOf } from '../host-api/values';
import { Interp } from '../interp/interp';
import { interceptRejections } from '../interp/rejections';
import { ScriptError } from '../interp/script-error';
import { processStdio } from '../io/stdio';
import { SourceFile } from '../syntax/source-file';
import { eventPump } from './event-pump';
import { memoryOf, type MemoryStatistics } from './memory';
import { SETTINGS, checkSetup, checkStop, defaultBuiltins, type InterpreterSetup, type StopCheck } from './setup';

export interface ModuleOptions extends CallOptions {
  /** Shown in errors. Relative imports start from it, and other modules can import this one by it. */
  readonly name?: string;
}

const hostModules = (): typeof import('./host-modules') => require('./host-modules');
const formats = (): typeof import('../builtins/npm/formats') => require('../builtins/npm/formats');

function newInterp(setup: InterpreterSetup): Interp {
  checkSetup(setup);
  const { builtins = defaultBuiltins, options = {}, stdio } = setup;
  const needsThread = (['maxMemory', 'subthread'] as const).find((name) => options[name]);
  if (needsThread) throw new Error(`option "${needsThread}" is for sub-interpreters and for a ThreadedInterpreter`);
  // These hold the script's own values, so they can be converted only once there is a realm.
  const plain = { ...options, jsppCallback: undefined, onComplete: undefined, onEval: undefined, udata: undefined };
  const catalog = catalogOf(builtins === 'all' ? allBuiltinNames : builtins);
  return new Interp({ catalog, options: plain, stdio: stdio && { ...processStdio, ...stdio } });
}

export class Interpreter extends Context {
  #removeStop: (() => void) | undefined;

  constructor(setup: InterpreterSetup = {}) {
    super(newInterp(setup));
    const { interp } = this;
    const { jobs, stop, onRejection, options: { jsppCallback, onComplete, onEval, udata } = {} } = setup;
    if (jobs !== 'manual') valuesOf(interp).entries.afterEntry = eventPump(interp);
    if (jsppCallback ?? onComplete ?? onEval ?? udata) {
      this.conf({ jsppCallback, onComplete, onEval, udata: udata ?? {} });
    }
    if (stop) this.setStop(stop);
    if (setup.modules ?? setup.resolveModule ?? setup.loadModule) {
      interp.sources.loaders.unshift(new (hostModules().HostLoader)(interp, setup));
    }
    if (onRejection !== null) {
      interceptRejections(interp, (owner, reason) => reportRejection(owner, reason, onRejection));
    }
    const { scriptStr, scriptFile } = interp.options;
    if (scriptStr !== undefined) this.eval(scriptStr);
    else if (scriptFile !== undefined) this.runFile(scriptFile);
  }

  /** Runs a file as `source` does, even one that the script itself may not read. An ES module gives its exports. */
  runFile<T = unknown>(path: string, options?: CallOptions): T {
    const { interp } = this;
    const values = valuesOf(interp);
    interp.rights.admitScript(path);
    return values.enter(() => values.toHost(sourceFile(interp, path, { global: true })), timeoutIn(options)) as T;
  }

  /** Like `runFile`, but waits for a module's top-level `await` without blocking the host. */
  async runFileAsync<T = unknown>(path: string, options?: CallOptions): Promise<T> {
    const { files, rights, sources } = this.interp;
    rights.admitScript(path);
    const file = files.isFile(path) ? valuesOf(this.interp).enter(() => sources.read(files.realPath(path))) : undefined;
    if (!file || formats().formatToRun(this.interp, file, false) !== 'module') return this.runFile(path, options);
    return this.#runModule(() => file.name, () => file, timeoutIn(options));
  }

  /** Runs text as an ES module, and gives its exports once it has finished. */
  async evalModule<T = Record<string, unknown>>(code: string, options: ModuleOptions = {}): Promise<T> {
    const timeout = timeoutIn(options, ['name']);
    if (typeof code !== 'string') throw new TypeError(`the source must be a string, not ${typeof code}`);
    const { engine, sources } = this.interp;
    const { name = '<module>' } = options;
    const locate = (): string => (engine.modules.forget((each) => each === name), name);
    return this.#runModule(locate, () => sources.fromText(name, code, 'standard'), timeout);
  }

  /** Gives a module's exports, as `import()` in a script would. */
  async importModule<T = Record<string, unknown>>(specifier: string, options?: CallOptions): Promise<T> {
    const { sources } = this.interp;
    const locate = (): string => sources.resolveModule(specifier, new SourceFile('<host>', '', 'standard'));
    return this.#runModule(locate, (name) => sources.readModule(name, undefined), timeoutIn(options));
  }

  /** Replaces the stop check. Null removes it. */
  setStop(stop: StopCheck | null): this {
    if (stop) checkStop(stop);
    this.#removeStop?.();
    this.#removeStop = !stop ? undefined : this.interp.steps.every(stop.frequency, () => {
      const reason = stop.check();
      if (reason) throw reason === true ? new Abort('stopped by the host', { value: true }) : new Abort(reason);
    });
    return this;
  }

  memory(): MemoryStatistics {
    return memoryOf(this.interp);
  }

  /** Closes what the script left open, and frees attached data. */
  dispose(): void {
    if (!this.interp.isDisposed) this.interp.protect(() => this.interp.dispose());
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #runModule<T>(locate: () => string, read: (name: string) => ModuleSource, timeout: number | undefined): Promise<T> {
    const values = valuesOf(this.interp);
    return values.enter(
      () => values.toHost(hostModules().startModule(this.interp, locate, read)),
      timeout,
    ) as Promise<T>;
  }
}

function reportRejection(interp: Interp, reason: unknown, onRejection: InterpreterSetup['onRejection']): void {
  try {
    valuesOf(interp).enter(() => {
      throw reason;
    });
  } catch (error) {
    if (onRejection && error instanceof ScriptError) onRejection(error);
    else interp.stdio.writeError(`warn: unhandled rejection: ${(error as Error).message}\n`);
  }
}

/** Runs code in an interpreter of its own, and gives a copy of its last value. */
export function run<T = unknown>(code: string | Script, setup: InterpreterSetup & EvalOptions = {}): T {
  refuseUnknown(setup, [...SETTINGS, ...PARSE_OPTIONS, 'timeout'], 'setting');
  const part = (isSetting: boolean): object =>
    Object.fromEntries(
      Object.entries(setup).filter(([name]) => (SETTINGS as readonly string[]).includes(name) === isSetting),
    );
  const interpreter = new Interpreter(part(true));
  try {
    return interpreter.eval<T>(code, part(false));
  } finally {
    interpreter.dispose();
  }
}
