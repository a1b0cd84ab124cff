// Values between host code and one interpreter. Data is copied; functions, promises and binary memory stay connected.
// A safe interpreter shares no memory, as a shared buffer is an object that both sides hold.
import { types } from 'node:util';
import { formatEntries } from '../engine/traces';
import { constructorsOf, copyData, viewParts } from '../interp/copy';
import type { ScriptFunction } from '../interp/declarations';
import { perInterp, type Interp } from '../interp/interp';
import { isHostObject } from '../interp/realm';
import { Exit, ScriptError } from '../interp/script-error';
import { attachmentsOf } from './attachments';
import { Handle } from './handle';

type HostFunction = (...args: never[]) => unknown;

/** A buffer's prototype can lead to one realm only, so one interpreter at a time may share it. */
const bufferOwners = new WeakMap<object, Interp>();

const DISPOSED = 'the interpreter has been disposed';

export class Values {
  /** If set, promise jobs run as each outermost entry ends, and then this. */
  afterEntry: (() => void) | undefined;
  /** What stands for a value on the other side, so that one that goes and comes back is itself again. */
  private readonly inScript = new WeakMap<object, unknown>();
  private readonly inHost = new WeakMap<object, unknown>();
  private readonly handles = new WeakMap<object, Handle>();

  /** Each rejects a host promise that waits for one of the script's. */
  private readonly waiting = new Set<(error: unknown) => void>();

  constructor(readonly interp: Interp) {
    interp.disposers.push(() => this.rejectWaiting(new Error(DISPOSED)));
  }

  /** Every call from the host into the script goes through here. */
  enter<T>(run: () => T): T {
    const { interp } = this;
    if (interp.isDisposed) throw new Error(DISPOSED);
    const isOutermost = !interp.isRunning;
    try {
      return interp.protect(() => {
        try {
          return interp.protect(run);
        } catch (error) {
          throw error instanceof ScriptError ? this.hostError(error) : error;
        } finally {
          if (isOutermost && this.afterEntry) interp.runJobs();
        }
      });
    } finally {
      if (isOutermost) {
        interp.stdio.flush();
        this.afterEntry?.();
      }
    }
  }

  /** Enters from the event loop, where no caller can be thrown an abort. It goes to the waiting promises, or is printed. */
  enterUnasked(run: () => void): boolean {
    try {
      this.enter(run);
      return true;
    } catch (error) {
      if (this.waiting.size === 0 && !(error instanceof Exit)) this.interp.stdio.writeError(`error: ${(error as Error).message}\n`);
      this.rejectWaiting(error);
      return false;
    }
  }

  handle(value: unknown): Handle {
    if (!this.interp.engine.runtime.isObject(value)) return new Handle(this, value);
    return this.handles.get(value as object) ?? this.handles.set(value as object, new Handle(this, value)).get(value as object)!;
  }

  toHost(value: unknown): unknown {
    return copyData(value, undefined, (object) => {
      if (this.inHost.has(object)) return this.inHost.get(object);
      if (this.interp.objects.find(object) || attachmentsOf(this.interp).has(object)) return this.handle(object);
      if (typeof object === 'function') return this.pair(this.hostFunction(object), object).host;
      if (types.isPromise(object)) return this.pair(this.hostPromise(object), object).host;
      if (this.interp.options.isSafe) return undefined;
      if (types.isAnyArrayBuffer(object)) return this.claim(object);
      if (ArrayBuffer.isView(object)) this.claim(viewParts(object).buffer);
      return sameView(object, undefined);
    });
  }

  toScript(value: unknown): unknown {
    return copyData(value, this.interp, (object) => {
      if (object instanceof Handle) return object.valueFor(this);
      if (this.inScript.has(object)) return this.inScript.get(object);
      const userObject = this.interp.objects.find(object);
      if (userObject) return userObject.handle;
      if (typeof object === 'function') {
        return this.pair(object, this.scriptFunction(object.name, (_, args) => object(...(this.toHost(args) as unknown[])))).script;
      }
      if (types.isPromise(object)) return this.pair(object, this.scriptPromise(object)).script;
      return this.interp.options.isSafe ? undefined : this.shared(object);
    });
  }

  /** `run` gets the script's own receiver and arguments. */
  scriptFunction(name: string, run: (self: unknown, args: unknown[]) => unknown): object {
    return this.interp.engine.runtime.bridgedFunction(name, (self: unknown, args: unknown[]) => this.answer(() => run(self, args)), false);
  }

  /** Runs host code for the script. An exception of the script's that passes through that code stays the same value. */
  answer(run: () => unknown): unknown {
    try {
      return this.toScript(run());
    } catch (error) {
      throw this.scriptError(error);
    }
  }

  private scriptError(error: unknown): unknown {
    if (!isHostObject(error)) return error;
    return error instanceof Error && !this.inScript.has(error) ? error : this.toScript(error);
  }

  private rejectWaiting(error: unknown): void {
    for (const reject of this.waiting) reject(error);
    this.waiting.clear();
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

  private hostFunction(fn: ScriptFunction): HostFunction {
    return (...args: unknown[]) => this.handle(fn).call(...args);
  }

  private hostPromise(promise: object): Promise<unknown> {
    const settled = new Promise((resolve, reject) => {
      this.waiting.add(reject);
      const fail = (reason: unknown): void => {
        reject(this.hostError(this.interp.describeError(reason)));
        this.waiting.delete(reject);
      };
      const succeed = (value: unknown): void => {
        try {
          resolve(this.toHost(value));
          this.waiting.delete(reject);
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

  private scriptPromise(promise: Promise<unknown>): object {
    const { engine } = this.interp;
    const deferred = engine.runtime.newDeferred();
    const settle = (convert: () => unknown): void => {
      if (this.interp.isDisposed) return;
      this.enterUnasked(() => {
        try {
          deferred.resolve(convert());
        } catch (error) {
          deferred.reject(engine.toScriptError(this.scriptError(error)));
        }
      });
    };
    const rethrow = (error: unknown) => (): never => {
      throw error;
    };
    promise.then((value) => settle(() => this.toScript(value)), (error) => settle(rethrow(error)));
    return deferred.promise;
  }

  /** Memory is shared by moving the buffer into the script's realm. A slice of Node's pool holds others' data, and is copied. */
  private shared(object: object): object | undefined {
    const isView = ArrayBuffer.isView(object);
    if (!isView && !types.isAnyArrayBuffer(object)) return undefined;
    const buffer = isView ? viewParts(object).buffer : object;
    if (Buffer.isBuffer(object) && object.length < buffer.byteLength) return undefined;
    const owner = bufferOwners.get(buffer);
    if (owner && owner !== this.interp && !owner.isDisposed) {
      throw new TypeError('this memory is shared with another interpreter; pass a copy');
    }
    const { prototype } = constructorsOf(this.interp)[types.isSharedArrayBuffer(buffer) ? 'SharedArrayBuffer' : 'ArrayBuffer'];
    if (owner !== this.interp) Object.setPrototypeOf(buffer, prototype);
    this.claim(buffer);
    return sameView(object, this.interp) ?? buffer;
  }

  private claim(buffer: object): object {
    bufferOwners.set(buffer, this.interp);
    return buffer;
  }
}

/** A view of the same kind on the same memory, in another realm. */
function sameView(view: object, into: Interp | undefined): object | undefined {
  if (!ArrayBuffer.isView(view)) return undefined;
  const { kind, buffer, offset, length } = viewParts(view);
  return new (constructorsOf(into)[kind])(buffer, offset, length);
}

export const valuesOf = perInterp((interp) => new Values(interp));
