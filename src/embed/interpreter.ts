// An interpreter that host code owns.
import { allBuiltinNames, catalogOf, type BuiltinName } from '../builtins';
import { sourceFile } from '../builtins/system/source';
import { Abort } from '../engine/embedder';
import { Context, type GivenOptions } from '../host-api/context';
import type { ParseOptions, Script } from '../host-api/script';
import { valuesOf } from '../host-api/values';
import { Interp } from '../interp/interp';
import { interceptRejections } from '../interp/rejections';
import { ScriptError } from '../interp/script-error';
import { processStdio, type Stdio } from '../io/stdio';

export interface StopCheck {
  /** Steps between calls. A step is a statement, a turn of a loop or a call. */
  readonly frequency: number;
  /** Gives a reason, or true, to end the script with an Abort. */
  check(): string | boolean | undefined | void;
}

export interface InterpreterSetup {
  /** By default `defaultBuiltins`. Without `files`, no path can be read or written by any means. */
  readonly builtins?: readonly BuiltinName[] | 'all';
  readonly options?: GivenOptions;
  /** Whichever of the process's streams are to be replaced. */
  readonly stdio?: Partial<Stdio>;
  /** `manual` leaves promise jobs for `runJobs`, and timers for the script's `update()`. Otherwise both run by themselves. */
  readonly jobs?: 'automatic' | 'manual';
  readonly stop?: StopCheck;
  /** Told of a promise that the script rejected and never handled. By default a warning is printed; null leaves it to the process. */
  readonly onRejection?: ((error: ScriptError) => void) | null;
}

export interface MemoryStatistics {
  /** In bytes. The interpreters of a thread share one heap with their host. */
  readonly heapUsed: number;
  readonly heapSize: number;
  readonly heapLimit: number;
  /** Bytes outside the heap, such as those of ArrayBuffers. */
  readonly external: number;
  /** This interpreter's userobjs that are open. */
  readonly userObjects: number;
}

/** Those that reach no files, processes or network. */
export const defaultBuiltins: readonly BuiltinName[] = ['core', 'utilities', 'events', 'packages'];

export class Interpreter extends Context {
  constructor({ builtins = defaultBuiltins, options = {}, stdio, jobs, stop, onRejection }: InterpreterSetup = {}) {
    // These hold the script's own values, so they can be converted only once there is a realm.
    const { jsppCallback, onComplete, onEval, udata, ...plain } = options;
    const catalog = catalogOf(builtins === 'all' ? allBuiltinNames : builtins);
    super(new Interp({ catalog, options: plain, stdio: stdio && { ...processStdio, ...stdio } }));
    const values = valuesOf(this.interp);
    if (jobs !== 'manual') values.afterEntry = (require('./event-pump') as typeof import('./event-pump')).eventPump(values);
    if (jsppCallback ?? onComplete ?? onEval ?? udata) this.conf({ jsppCallback, onComplete, onEval, udata: udata ?? {} });
    if (stop) this.#stopWhen(stop);
    if (onRejection !== null) interceptRejections(this.interp, (interp, reason) => reportRejection(interp, reason, onRejection));
    const { scriptStr, scriptFile } = this.interp.options;
    if (scriptStr !== undefined) this.eval(scriptStr);
    else if (scriptFile !== undefined) this.runFile(scriptFile);
  }

  /** Runs a file as `source` does, even one that the script itself may not read. An ES module gives its exports. */
  runFile<T = unknown>(path: string): T {
    const { interp } = this;
    const values = valuesOf(interp);
    interp.rights.admitScript(path);
    return values.enter(() => values.toHost(sourceFile(interp, path, { global: true }))) as T;
  }

  memory(): MemoryStatistics {
    const heap = (require('node:v8') as typeof import('node:v8')).getHeapStatistics();
    return {
      heapUsed: heap.used_heap_size,
      heapSize: heap.total_heap_size,
      heapLimit: heap.heap_size_limit,
      external: heap.external_memory,
      userObjects: this.interp.objects.open.length,
    };
  }

  /** Closes what the script left open, and frees attached data. */
  dispose(): void {
    if (!this.interp.isDisposed) this.interp.protect(() => this.interp.dispose());
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #stopWhen(stop: StopCheck): void {
    if (!(Number.isInteger(stop.frequency) && stop.frequency > 0)) {
      throw new RangeError('the frequency of a stop check must be a whole number above 0');
    }
    this.interp.steps.every(stop.frequency, () => {
      const reason = stop.check();
      if (reason) throw new Abort(reason === true ? 'stopped by the host' : reason);
    });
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
export function run<T = unknown>(code: string | Script, setup: InterpreterSetup & ParseOptions = {}): T {
  const interpreter = new Interpreter(setup);
  try {
    return interpreter.eval<T>(code, setup);
  } finally {
    interpreter.dispose();
  }
}
