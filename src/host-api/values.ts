// Values between host code and one interpreter. Data is copied; functions, methods, promises and binary memory stay
// connected. A safe interpreter shares no memory, as a shared buffer is an object that both sides hold.
import { types } from 'node:util';
import { formatEntries } from '../engine/traces';
import { constructorsOf, copyData, isObject, type Destination, type Substitute } from '../interp/copy';
import { perInterp, type Interp } from '../interp/interp';
import { isHostObject } from '../interp/realm';
import { ScriptError } from '../interp/script-error';
import { attachmentsOf } from './attachments';
import { Entries } from './entries';
import { inFairTurn } from './fair-turns';
import { Handle } from './handle';
import { sharedWithHost, sharedWithScript } from './shared-memory';
import { StandIns, type Body, type Direction } from './stand-ins';

type AnyFunction = (...args: unknown[]) => unknown;

/** The language calls these unasked, so on a copy that outlives its interpreter they act as on plain data. */
const AS_PLAIN_DATA: Readonly<Record<string, (copy: object) => unknown>> = {
  toJSON: (copy: object) => ({ ...copy }),
  toString: (copy: object) => Object.prototype.toString.call(copy),
  valueOf: (copy: object) => copy,
};

export class Values {
  readonly entries: Entries;
  /** What stands for a value on the other side, so that one that goes and comes back is itself again. */
  private readonly inScript = new WeakMap<object, unknown>();
  private readonly inHost = new WeakMap<object, unknown>();
  private readonly handles = new WeakMap<object, Handle>();
  private readonly hostStandIns: StandIns;
  private readonly scriptStandIns: StandIns;

  constructor(readonly interp: Interp) {
    this.entries = new Entries(interp, (error) => this.hostError(error));
    this.hostStandIns = new StandIns(this.towardsHost());
    this.scriptStandIns = new StandIns(this.towardsScript());
  }

  enter<T>(run: () => T, timeout?: number): T {
    return this.entries.enter(run, timeout);
  }

  handle(value: unknown): Handle {
    if (!isObject(value)) return new Handle(this, value);
    return this.handles.get(value) ?? this.handles.set(value, new Handle(this, value)).get(value)!;
  }

  toHost(value: unknown, notes = false): unknown {
    return isObject(value) ? copyWithStandIns(value, undefined, this.hostCounterpart, this.hostStandIns, notes) : value;
  }

  toScript(value: unknown, notes = false): unknown {
    return isObject(value)
      ? copyWithStandIns(value, this.interp, this.scriptCounterpart, this.scriptStandIns, notes)
      : value;
  }

  /** `body` gets the script's own receiver and arguments, and must give a value of the script. */
  scriptFunction(name: string, body: Body, constructs: boolean): object {
    const run: Body = (self, args, newTarget) => {
      try {
        return body(self, args, newTarget);
      } catch (error) {
        throw this.scriptError(error);
      }
    };
    return this.interp.engine.runtime.bridgedFunction(name, run, constructs);
  }

  /** Gives its text. One that may evaluate in its caller needs variables that the engine would otherwise not keep. */
  readHostFunction(fn: object): string {
    const source = Function.prototype.toString.call(fn);
    if (source.includes('evalInCaller')) Object.assign(this.interp.engine, { keepsFrames: true, keepsVariables: true });
    return source;
  }

  /** Runs host code for the script. An exception of the script's that passes through that code stays the same value. */
  answer(run: () => unknown): unknown {
    try {
      return this.toScript(run());
    } catch (error) {
      throw this.scriptError(error);
    }
  }

  private readonly hostCounterpart: Substitute = (object) => {
    const { interp } = this;
    const known = this.inHost.get(object) ?? this.scriptStandIns.originalOf(object);
    if (known) return known;
    if (interp.objects.find(object) || attachmentsOf(interp).has(object)) return this.handle(object);
    if (typeof object === 'function') return this.pair(this.hostStandIns.functionFor(object, ''), object).host;
    if (types.isPromise(object)) return this.pair(this.hostPromise(object), object).host;
    return interp.options.isSafe ? undefined : sharedWithHost(interp, object);
  };

  private readonly scriptCounterpart: Substitute = (given) => {
    const { interp } = this;
    const object = this.entries.unlimited.get(given) ?? given;
    if (object instanceof Handle) return object.valueFor(this);
    const known =
      this.inScript.get(object) ?? this.hostStandIns.originalOf(object) ?? interp.objects.find(object)?.handle;
    if (known !== undefined) return known;
    if (typeof object === 'function') {
      return this.pair(object, this.scriptStandIns.functionFor(object, object.name)).script;
    }
    if (types.isPromise(object)) return this.pair(object, this.scriptPromise(object)).script;
    return interp.options.isSafe ? undefined : sharedWithScript(interp, object);
  };

  private towardsHost(): Direction {
    const { interp, entries } = this;
    const { runtime } = interp.engine;
    return {
      toNear: (value, notes) => this.toHost(value, notes),
      toFar: (value) => this.toScript(value),
      nearFunction: (name, body) => function (this: unknown, ...args: unknown[]): unknown {
        if (interp.isDisposed && Object.hasOwn(AS_PLAIN_DATA, name)) return AS_PLAIN_DATA[name](this as object);
        const newTarget = new.target as object | undefined;
        return entries.enter(() => body(this, args, newTarget));
      },
      applyFar: runtime.applyInRealm,
      constructFar: runtime.constructInRealm,
      afterSettling: (promise, callback) => runtime.tellHostWhenSettled(promise, callback, callback),
      sourceOf(fn) {
        const code = interp.engine.codeOf(fn);
        return code?.file.text.slice(code.start, code.end);
      },
      nearGlobal: globalThis,
      nearObjectPrototype: Object.prototype,
      writesBack: true,
      copiesBinary: interp.options.isSafe,
    };
  }

  /** A script changes the host's objects only through their methods and setters. */
  private towardsScript(): Direction {
    const { interp } = this;
    return {
      toNear: (value, notes) => this.toScript(value, notes),
      toFar: (value) => this.toHost(value),
      nearFunction: (name, body, constructs) => this.scriptFunction(name, body, constructs),
      applyFar: (fn, self, args) => Reflect.apply(fn as AnyFunction, self, args),
      constructFar: (fn, args) => Reflect.construct(fn as AnyFunction, args),
      afterSettling: (promise, callback) => void (promise as Promise<unknown>).then(callback, callback).catch(() => {}),
      sourceOf: (fn) => this.readHostFunction(fn),
      nearGlobal: interp.global,
      nearObjectPrototype: constructorsOf(interp).Object.prototype,
      writesBack: false,
      copiesBinary: interp.options.isSafe,
    };
  }

  private scriptError(error: unknown): unknown {
    if (!isHostObject(error)) return error;
    if (!(error instanceof Error)) return this.toScript(error);
    return this.inScript.has(error) ? this.inScript.get(error) : error;
  }

  private pair(host: object, script: object): { host: object; script: object } {
    this.inScript.set(host, script);
    this.inHost.set(script, host);
    return { host, script };
  }

  private hostError({ message, kind, value, trace }: ScriptError): ScriptError {
    const error = new ScriptError(message, kind, this.copyIfPossible(value), trace);
    error.stack = `${error.name}: ${message}${formatEntries(trace)}`;
    this.inScript.set(error, value);
    return error;
  }

  /** A thrown value whose getters throw in turn must not hide the first error. */
  private copyIfPossible(value: unknown): unknown {
    try {
      return this.toHost(value);
    } catch {
      return this.handle(value);
    }
  }

  private hostPromise(promise: object): Promise<unknown> {
    const { waiting, clock } = this.entries;
    const settled = new Promise((resolve, reject) => {
      const end = (): void => void (waiting.delete(reject), clock?.onExpiry.delete(expire));
      // Once its call is out of time it may never settle, and must not stay among the waiting for ever.
      const expire = (error: unknown): void => (end(), this.inHost.delete(promise), reject(error));
      const fail = (reason: unknown): void => (reject(this.hostError(this.interp.describeError(reason))), end());
      waiting.add(reject);
      clock?.onExpiry.add(expire);
      const succeed = (value: unknown): void => {
        try {
          resolve(this.toHost(value));
          end();
        } catch (error) {
          fail(error);
        }
      };
      this.interp.engine.runtime.tellHostWhenSettled(promise, succeed, fail);
    });
    // The host may never look at it, and a script must not be able to end the process by rejecting it.
    settled.catch(() => {});
    return settled;
  }

  /** If the call that gets it runs out of time, it never settles. */
  private scriptPromise(promise: Promise<unknown>): object {
    const { engine } = this.interp;
    const deferred = engine.runtime.newDeferred();
    const wait = this.entries.beginWait();
    const forget = (): void => void this.inScript.delete(promise);
    wait?.clock.onExpiry.add(forget);
    const settle = (convert: () => unknown): void => inFairTurn(() => {
      this.entries.resume(wait, () => {
        wait?.clock.onExpiry.delete(forget);
        try {
          deferred.resolve(convert());
        } catch (error) {
          deferred.reject(engine.toScriptError(this.scriptError(error)));
        }
      });
    });
    const rethrow = (error: unknown) => (): never => {
      throw error;
    };
    promise.then((value) => settle(() => this.toScript(value)), (error) => settle(rethrow(error)));
    return deferred.promise;
  }
}

function copyWithStandIns(
  value: object, into: Destination, substitute: Substitute, standIns: StandIns, notes: boolean,
): unknown {
  const pairs: object[] = [];
  const copy = copyData(value, into, substitute, (original, made) => pairs.push(original, made));
  if (pairs.length > 0) standIns.adopt(pairs, notes);
  return copy;
}

export const valuesOf = perInterp((interp) => new Values(interp));
