// An interpreter on a thread of its own: the host's event loop goes on while it runs, and its memory can be limited.
import { allBuiltinNames, catalogOf } from '../../builtins';
import type { EvalOptions, GivenOptions } from '../../host-api/context';
import type { HostCall, HostClass, HostCommand, HostNamespace } from '../../host-api/declared';
import { PARSE_OPTIONS, type Script } from '../../host-api/script';
import { checkedTimeout, timeoutIn, type CallOptions } from '../../host-api/settings';
import { defaultsOf, withFullNames, withOptions, type OptionTable } from '../../interp/option-tables';
import { interpOptions, type InterpOptions } from '../../interp/options';
import type { ScriptError } from '../../interp/script-error';
import { processStdio, type Stdio } from '../../io/stdio';
import type { ModuleOptions } from '../interpreter';
import type { MemoryStatistics } from '../memory';
import { checkSetup, defaultBuiltins, type InterpreterSetup, type StopCheck } from '../setup';
import type { HostEnd } from './host-end';
import type { ThreadedHandle } from './threaded-handle';

export interface ThreadedSetup extends InterpreterSetup {
  /** With `process` the thread is in a process of its own, so not even a failure of V8 reaches the host. */
  readonly isolation?: 'thread' | 'process';
}

const USUAL_MEMORY_MB = 1024;

/** The script's streams. Each write waits for the host, so a script cannot print faster than the host takes it. */
function relayedStdio(given: Partial<Stdio> = {}): Partial<Stdio> {
  const stdio = { ...processStdio, readLine: () => undefined, ...given };
  return {
    write: (text) => (stdio.write(text), stdio.flush()),
    writeError: (text) => void stdio.writeError(text),
    readLine: () => stdio.readLine(),
  };
}

/** Its methods are those of `Interpreter`, and give promises. So do the functions that its scripts give. */
export class ThreadedInterpreter {
  /** Settles once the thread has started and has run any `scriptStr` or `scriptFile`. Calls need not wait for it. */
  readonly ready: Promise<void>;
  readonly #end: HostEnd;
  /** Instances of declared classes that are yet to be freed, in case the thread ends first. */
  readonly #living = new Map<object, () => void>();

  constructor({ isolation = 'thread', ...setup }: ThreadedSetup = {}) {
    checkSetup(setup);
    if (isolation !== 'thread' && isolation !== 'process') {
      throw new TypeError(`setting "isolation" must be "thread" or "process", not "${String(isolation)}"`);
    }
    const { builtins = defaultBuiltins, onRejection } = setup;
    const options = withFullNames(interpOptions, setup.options ?? {});
    withOptions(interpOptions, defaultsOf(interpOptions), options);
    catalogOf(builtins === 'all' ? allBuiltinNames : builtins);
    const maxMemory = options.maxMemory ?? USUAL_MEMORY_MB;
    const stdio = relayedStdio(setup.stdio);
    const { HostEnd } = require('./host-end') as typeof import('./host-end');
    this.#end = new HostEnd({
      root: this,
      maxMemory,
      isolation,
      onRejection(error) {
        if (onRejection) onRejection(error as ScriptError);
        else if (onRejection === null) void Promise.reject(error);
        else stdio.writeError!(`warn: unhandled rejection: ${(error as Error).message}\n`);
      },
      onEnd: () => this.#living.forEach((free) => free()),
    });
    const forThread = { ...setup, stdio, options: { ...options, maxMemory: 0, subthread: false } };
    this.ready = this.#end.start([forThread, maxMemory]) as Promise<void>;
  }

  /** False once it has been disposed or has run out of memory. */
  get isAlive(): boolean {
    return this.#end.ending === undefined;
  }

  get global(): Promise<ThreadedHandle> {
    return this.#end.read(this, 'global');
  }

  eval<T = unknown>(code: string | Script, options?: EvalOptions): Promise<T> {
    return this.#evaluate('eval', code, options);
  }

  evalHandle(code: string | Script, options?: EvalOptions): Promise<ThreadedHandle> {
    return this.#evaluate('evalHandle', code, options);
  }

  evalModule<T = Record<string, unknown>>(code: string, options?: ModuleOptions): Promise<T> {
    return this.#timed('evalModule', code, options, ['name']);
  }

  importModule<T = Record<string, unknown>>(specifier: string, options?: CallOptions): Promise<T> {
    return this.#timed('importModule', specifier, options);
  }

  /** It waits for a module's top-level `await`. */
  runFile<T = unknown>(path: string, options?: CallOptions): Promise<T> {
    return this.#timed('runFileAsync', path, options);
  }

  runFileAsync<T = unknown>(path: string, options?: CallOptions): Promise<T> {
    return this.runFile(path, options);
  }

  withTimeout<T>(timeout: number, run: () => T): T {
    const outer = this.#end.timeout;
    this.#end.timeout = checkedTimeout(timeout);
    try {
      return run();
    } finally {
      this.#end.timeout = outer;
    }
  }

  get<T = unknown>(name: string): Promise<T> {
    return this.#invoke('get', name);
  }

  set(name: string, value: unknown): Promise<this> {
    return this.#invoke('set', name, value);
  }

  handle(value: unknown): Promise<ThreadedHandle> {
    return this.#invoke('handle', value);
  }

  function(run: (self: ThreadedHandle, ...args: ThreadedHandle[]) => unknown): Promise<ThreadedHandle> {
    return this.#invoke('function', run);
  }

  defineCommand(name: string, command: HostCommand): Promise<this> {
    return this.#invoke('defineCommand', name, command);
  }

  defineNamespace<const Table extends OptionTable>(namespace: HostNamespace<Table>): Promise<this> {
    return this.#invoke('defineNamespace', namespace);
  }

  /** Instances stay on the host. */
  defineClass<Self extends object, const Table extends OptionTable>(declared: HostClass<Self, Table>): Promise<this> {
    const free = (self: Self): void => void (this.#living.delete(self) && declared.free?.(self));
    const create = (call: HostCall<undefined, Table>, ...args: never[]): Self => {
      const self = declared.create(call, ...args);
      if (!(self instanceof Object)) return self;
      this.#end.opaque.add(self);
      this.#living.set(self, () => free(self));
      return self;
    };
    return this.#invoke('defineClass', { ...declared, create: typeof declared.create === 'function' && create, free });
  }

  conf(): Promise<InterpOptions>;
  conf<Name extends keyof InterpOptions>(name: Name): Promise<InterpOptions[Name]>;
  conf(changes: GivenOptions): Promise<void>;
  conf(request?: string | GivenOptions): Promise<unknown> {
    return this.#invoke('conf', request);
  }

  setStop(stop: StopCheck | null): Promise<this> {
    return this.#invoke('setStop', stop);
  }

  runJobs(): Promise<void> {
    return this.#invoke('runJobs');
  }

  /** The heap is the thread's own. */
  memory(): Promise<MemoryStatistics> {
    return this.#invoke('memory');
  }

  /** Rejects the calls in progress, and ends the thread whatever it is doing. */
  dispose(): Promise<void> {
    return this.#end.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  #invoke<T>(method: string, ...args: unknown[]): Promise<T> {
    return this.#end.invoke(this, method, args);
  }

  #evaluate<T>(method: string, code: string | Script, options: EvalOptions | undefined): Promise<T> {
    if (typeof code !== 'object' || code === null) return this.#timed(method, code, options, PARSE_OPTIONS);
    const { text, name, dialect, strict } = code;
    return this.#timed(method, text, { ...options, name, dialect, strict } as EvalOptions, PARSE_OPTIONS);
  }

  #timed<T>(method: string, subject: string, options: CallOptions | undefined, others?: readonly string[]): Promise<T> {
    try {
      return this.#end.invoke(this, method, [subject, options], timeoutIn(options, others));
    } catch (error) {
      return Promise.reject(error);
    }
  }
}
