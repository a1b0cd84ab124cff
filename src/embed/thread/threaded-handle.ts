// A Handle of an interpreter on another thread.
import type { Descriptor, Primitive } from '../../host-api/handle';
import type { HandleFacts } from './protocol';

type Invoke = (handle: ThreadedHandle, method: string, args: readonly unknown[]) => Promise<unknown>;
type Name = string | number;

/** Each method is that of `Handle`, and gives a promise. */
export class ThreadedHandle {
  declare readonly type: string;
  declare readonly isPromise: boolean;
  declare readonly isConstructor: boolean;
  declare readonly isArrayBuffer: boolean;
  declare readonly isTypedArray: boolean;

  declare value: <T = unknown>() => Promise<T>;
  declare json: (indent?: number) => Promise<string | undefined>;
  declare asNumber: () => Promise<number>;
  declare asString: () => Promise<string>;
  declare asBoolean: () => Promise<boolean>;
  declare asPrimitive: (hint?: 'default' | 'number' | 'string') => Promise<Primitive>;
  declare asObject: () => Promise<ThreadedHandle>;
  declare get: <T = unknown>(key: Name) => Promise<T>;
  declare at: (key: Name) => Promise<ThreadedHandle>;
  declare set: (key: Name, value: unknown) => Promise<this>;
  declare has: (key: Name) => Promise<boolean>;
  declare hasOwn: (key: Name) => Promise<boolean>;
  declare delete: (key: Name) => Promise<this>;
  declare keys: () => Promise<string[]>;
  declare define: (key: Name, descriptor: Descriptor) => Promise<this>;
  declare describe: (key: Name) => Promise<Descriptor | undefined>;
  declare getPrototype: () => Promise<ThreadedHandle>;
  declare setPrototype: (prototype: unknown) => Promise<this>;
  declare call: <T = unknown>(...args: unknown[]) => Promise<T>;
  declare invoke: <T = unknown>(key: Name, ...args: unknown[]) => Promise<T>;
  declare apply: (self: unknown, args?: readonly unknown[]) => Promise<ThreadedHandle>;
  declare construct: (...args: unknown[]) => Promise<ThreadedHandle>;

  readonly #invoke: Invoke;

  /** @internal */
  constructor(facts: HandleFacts, invoke: Invoke) {
    Object.assign(this, facts);
    this.#invoke = invoke;
  }

  static {
    const methods = [
      'value', 'json', 'asNumber', 'asString', 'asBoolean', 'asPrimitive', 'asObject', 'get', 'at', 'set', 'has',
      'hasOwn',
      'delete', 'keys', 'define', 'describe', 'getPrototype', 'setPrototype', 'call', 'invoke', 'apply', 'construct',
    ] satisfies (keyof ThreadedHandle)[];
    for (const name of methods) {
      const value = function (this: ThreadedHandle, ...args: unknown[]): Promise<unknown> {
        return this.#invoke(this, name, args);
      };
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
    }
  }
}
