// What host code can do with an interpreter: an embedder with its own, or an extension with the one that loaded it.
import { traceEntries, type TraceEntry } from '../engine/traces';
import { isObject, itemsOf } from '../interp/copy';
import type { Declaration } from '../interp/declarations';
import type { Interp } from '../interp/interp';
import type { OptionTable } from '../interp/option-tables';
import type { InterpOptions } from '../interp/options';
import { attachmentsOf, type DataKind } from './attachments';
import { Declarer, type HostClass, type HostCommand, type HostNamespace } from './declared';
import type { Handle } from './handle';
import { PARSE_OPTIONS, parseScript, type ParseOptions, type Script } from './script';
import { checkedTimeout, timeoutIn, type CallOptions } from './settings';
import { valuesOf, type Values } from './values';

/** Interpreter options as they may be given: any of them, and any part of a group. */
export type GivenOptions = {
  [Name in keyof InterpOptions]?: Name extends `${string}Opts` ? Partial<InterpOptions[Name]> : InterpOptions[Name];
};

export interface EvalOptions extends ParseOptions, CallOptions {}

/** Names one piece of data that host code keeps for each interpreter. */
export interface ContextData<T> {
  create(context: Context): T;
  /** Called when the interpreter is disposed. */
  free?(data: T): void;
}

const contexts = new WeakMap<Interp, Context>();

export function contextOf(interp: Interp): Context {
  return contexts.get(interp) ?? new Context(interp);
}

export class Context {
  readonly #values: Values;
  readonly #data = new Map<ContextData<unknown>, unknown>();

  /** @internal */
  constructor(/** @internal */ readonly interp: Interp) {
    this.#values = valuesOf(interp);
    contexts.set(interp, this);
  }

  /** The global object. Variables declared with `let`, `const` or `class` are not on it; `get` finds those too. */
  get global(): Handle {
    return this.#values.handle(this.interp.global);
  }

  /** Runs code in the global scope, and gives a copy of its last value. */
  eval<T = unknown>(code: string | Script, options?: EvalOptions): T {
    return this.#run(code, options, (value) => this.#values.toHost(value)) as T;
  }

  /** Like `eval`, but gives the value itself. */
  evalHandle(code: string | Script, options?: EvalOptions): Handle {
    return this.#run(code, options, (value) => this.#values.handle(value));
  }

  /** Inside a host function: runs code as a direct `eval` in the script code that called the function would. */
  evalInCaller<T = unknown>(code: string): T {
    const { caller } = this.interp;
    if (!caller) throw new Error('evalInCaller needs a script that is calling the host');
    return this.#values.enter(() => this.#values.toHost(caller.evaluate(code))) as T;
  }

  /**
   * Gives a timeout to each call into the script that `run` makes before it returns, such as that of a script's
   * function.
   */
  withTimeout<T>(timeout: number, run: () => T): T {
    return this.#values.entries.withTimeout(checkedTimeout(timeout), run);
  }

  get<T = unknown>(name: string): T {
    return this.#values.enter(() => this.#values.toHost(this.interp.engine.lookUpGlobal(name)?.value)) as T;
  }

  /** Assigns the script's `let` variable of that name if it has one, as a property would be hidden by it. */
  set(name: string, value: unknown): this {
    if (!this.interp.engine.cell(String(name)).lexical) this.global.set(name, value);
    else this.evalHandle(`(function () { ${name} = arguments[0]; })`).call(value);
    return this;
  }

  /** Makes a value of the script from one of the host. */
  handle(value: unknown): Handle {
    return this.#values.enter(() => this.#values.handle(this.#values.toScript(value)));
  }

  /**
   * A function of the script. `run` gets the receiver and then the arguments, as handles. Under `new` that is the new
   * object.
   */
  function(run: (self: Handle, ...args: Handle[]) => unknown): Handle {
    const values = this.#values;
    values.readHostFunction(run);
    return values.handle(values.scriptFunction(run.name, (self, args, newTarget) => {
      const result = values.toScript(run(values.handle(self), ...itemsOf(args).map((each) => values.handle(each))));
      return newTarget && !isObject(result) ? self : result;
    }, true));
  }

  /** Defines a global function whose arguments are checked. */
  defineCommand(name: string, command: HostCommand): this {
    return this.#define(name, this.interp.bridge.plainFunction('System', name, this.#declarer.command(name, command)));
  }

  defineNamespace<const Table extends OptionTable>(namespace: HostNamespace<Table>): this {
    return this.#declare(this.#declarer.namespace(namespace as HostNamespace));
  }

  defineClass<Self extends object, const Table extends OptionTable>(declared: HostClass<Self, Table>): this {
    return this.#declare(this.#declarer.class(declared as unknown as HostClass));
  }

  /** The objects that hold data of a kind. */
  holdersOf<T>(kind: DataKind<T>): Handle[] {
    return attachmentsOf(this.interp).holders(kind).map((object) => this.#values.handle(object));
  }

  /** This interpreter's piece of data, made at first use. */
  data<T>(key: ContextData<T>): T {
    if (!this.#data.has(key)) {
      const made = key.create(this);
      this.#data.set(key, made);
      this.interp.disposers.push(() => key.free?.(made));
    }
    return this.#data.get(key) as T;
  }

  /** `Interp.conf`: all options, the one named, or a change. */
  conf(): InterpOptions;
  conf<Name extends keyof InterpOptions>(name: Name): InterpOptions[Name];
  conf(changes: GivenOptions): void;
  conf(request?: string | GivenOptions): unknown {
    const values = this.#values;
    return values.enter(() => values.toHost(this.interp.conf(values.toScript(request) as string | object | undefined)));
  }

  /** The script's calls in progress, innermost first. Of a deep stack it gives both ends. */
  backtrace(limit?: number): TraceEntry[] {
    return traceEntries(this.interp.engine.runtime.captureTrace(), limit);
  }

  runJobs(): void {
    this.#values.enter(() => this.interp.runJobs());
  }

  get #declarer(): Declarer {
    return new Declarer(this, this.#values);
  }

  #run<T>(code: string | Script, options: EvalOptions | undefined, convert: (value: unknown) => T): T {
    const timeout = timeoutIn(options, PARSE_OPTIONS);
    const { name, strict, dialect = this.interp.options.dialect } = options ?? {};
    const script = typeof code === 'object' ? code : parseScript(code, { name, strict, dialect });
    return this.#values.enter(
      () => convert(this.interp.run(script, { kind: 'script', givesLastValue: true })),
      timeout,
    );
  }

  #declare(declaration: Declaration): this {
    if (typeof declaration.name !== 'string' || typeof declaration.help !== 'string') {
      throw new TypeError('a namespace or class needs a name and help');
    }
    this.#define(declaration.name, this.interp.bridge.valueOf(declaration));
    this.interp.declarations[declaration.name] = () => declaration;
    return this;
  }

  #define(name: string, value: unknown): this {
    this.global.define(name, {
      value: this.#values.handle(value),
      writable: true,
      configurable: true,
      enumerable: false,
    });
    return this;
  }
}
