// The host's hold on a script's value itself, where a copy will not do.
import { types } from 'node:util';
import { constructorsOf, isObject } from '../interp/copy';
import type { ScriptFunction } from '../interp/declarations';
import { attachmentsOf, type DataKind } from './attachments';
import { isConstructor } from './members';
import type { Values } from './values';

/** As for `Object.defineProperty`. The value and accessors are converted like any other. */
export type Descriptor = Pick<PropertyDescriptor, 'configurable' | 'enumerable' | 'writable' | 'get' | 'set'> & {
  value?: unknown;
};

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** Arguments may be host values or other handles. Each method throws a ScriptError where the script would throw. */
export class Handle {
  readonly #values: Values;
  readonly #raw: unknown;

  /** @internal */
  constructor(values: Values, raw: unknown) {
    this.#values = values;
    this.#raw = raw;
  }

  /** As the jsi dialect's `typeof` names it: `array`, `null`, `regexp` and `userobj` besides the usual. */
  get type(): string {
    return this.#values.enter(() => this.#values.interp.typeOf(this.#raw));
  }

  get isPromise(): boolean {
    return types.isPromise(this.#raw);
  }

  get isConstructor(): boolean {
    return isConstructor(this.#raw);
  }

  get isArrayBuffer(): boolean {
    return types.isArrayBuffer(this.#raw);
  }

  get isTypedArray(): boolean {
    return types.isTypedArray(this.#raw);
  }

  /** These convert by the language's rules, so an object's own `valueOf` and `toString` have their say. */
  asNumber(): number {
    return this.#values.enter(() => Number(this.#raw));
  }

  asString(): string {
    return this.#values.enter(() => String(this.#raw));
  }

  asBoolean(): boolean {
    return Boolean(this.#raw);
  }

  asPrimitive(hint: 'default' | 'number' | 'string' = 'default'): Primitive {
    return this.#values.enter(() => this.#primitive(hint)) as Primitive;
  }

  asObject(): Handle {
    return this.#hold(() => {
      if (this.#raw === undefined || this.#raw === null) {
        throw new TypeError(`cannot convert ${this.#raw} to an object`);
      }
      return this.#values.interp.engine.runtime.applyInRealm(constructorsOf(this.#values.interp).Object, undefined, [
        this.#raw,
      ]);
    });
  }

  /** The value as `eval` would give it. */
  value<T = unknown>(): T {
    return this.#copy(() => this.#raw) as T;
  }

  get<T = unknown>(key: PropertyKey): T {
    return this.#copy(() => this.#read(key)) as T;
  }

  /** A handle on a property's value. */
  at(key: PropertyKey): Handle {
    return this.#hold(() => this.#read(key));
  }

  set(key: PropertyKey, value: unknown): this {
    return this.#change(`set "${String(key)}"`, (object) => Reflect.set(object, key, this.#values.toScript(value)));
  }

  has(key: PropertyKey): boolean {
    return this.#values.enter(() => key in this.#object);
  }

  hasOwn(key: PropertyKey): boolean {
    return this.#values.enter(() => Object.hasOwn(this.#object, key));
  }

  delete(key: PropertyKey): this {
    return this.#change(`delete "${String(key)}"`, (object) => Reflect.deleteProperty(object, key));
  }

  /** The own enumerable ones. */
  keys(): string[] {
    return this.#values.enter(() => Object.keys(this.#object));
  }

  define(key: PropertyKey, descriptor: Descriptor): this {
    const converted = (): Descriptor =>
      Object.fromEntries(Object.entries(descriptor).map(([name, part]) => [name, this.#values.toScript(part)]));
    return this.#change(`define "${String(key)}"`, (object) => Reflect.defineProperty(object, key, converted()));
  }

  /** Undefined if the property is not an own one. */
  describe(key: PropertyKey): Descriptor | undefined {
    return this.#copy(() => Reflect.getOwnPropertyDescriptor(this.#object, key)) as Descriptor | undefined;
  }

  getPrototype(): Handle {
    return this.#hold(() => Reflect.getPrototypeOf(this.#object));
  }

  setPrototype(prototype: unknown): this {
    return this.#change('set the prototype', (object) =>
      Reflect.setPrototypeOf(object, this.#values.toScript(prototype) as object),
    );
  }

  call<T = unknown>(...args: unknown[]): T {
    return this.#copy(() => this.#apply(this.#raw, undefined, args)) as T;
  }

  /** Calls a method. */
  invoke<T = unknown>(key: PropertyKey, ...args: unknown[]): T {
    return this.#copy(() => this.#apply(this.#read(key), this, args)) as T;
  }

  /** Calls the function with a receiver, and gives a handle on the result. */
  apply(self: unknown, args: readonly unknown[] = []): Handle {
    return this.#hold(() => this.#apply(this.#raw, self, args));
  }

  construct(...args: unknown[]): Handle {
    return this.#hold(() =>
      this.#values.interp.engine.runtime.constructInRealm(this.#raw, this.#values.toScript(args) as unknown[]),
    );
  }

  /** Standard JSON text, or undefined for a value that has none. */
  json(indent?: number): string | undefined {
    return this.#values.enter(() => JSON.stringify(this.#raw, null, indent));
  }

  /** The text that `puts` prints. */
  toString(): string {
    return this.#values.enter(() => this.#values.interp.print(this.#raw));
  }

  /** From now on the object reaches the host as this handle, not as a copy. */
  attach<T>(kind: DataKind<T>, data: T): this {
    attachmentsOf(this.#values.interp).set(this.#object, kind, data);
    return this;
  }

  attached<T>(kind: DataKind<T>): T | undefined {
    return attachmentsOf(this.#values.interp).get(this.#raw as object, kind) as T | undefined;
  }

  /** The host's object behind an instance of a declared class. */
  get self(): object | undefined {
    return this.#values.interp.objects.find(this.#raw)?.self;
  }

  /** @internal */
  valueFor(values: Values): unknown {
    if (values !== this.#values) {
      throw new TypeError('a handle belongs to one interpreter, and cannot be given to another');
    }
    return this.#raw;
  }

  get #object(): object {
    if (!isObject(this.#raw)) throw new TypeError(`${String(this.#raw)} is not an object`);
    return this.#raw;
  }

  #primitive(hint: string): unknown {
    if (!isObject(this.#raw)) return this.#raw;
    const own = this.#read(Symbol.toPrimitive) ?? undefined;
    const keys =
      own !== undefined ? [Symbol.toPrimitive] : hint === 'string' ? ['toString', 'valueOf'] : ['valueOf', 'toString'];
    for (const key of keys) {
      const method = own ?? this.#read(key);
      const result = typeof method === 'function' ? this.#apply(method, this, own ? [hint] : []) : this.#raw;
      if (!isObject(result)) return result;
    }
    throw new TypeError('Cannot convert object to primitive value');
  }

  #read(key: PropertyKey): unknown {
    if (this.#raw === undefined || this.#raw === null) {
      throw new TypeError(`cannot read "${String(key)}" of ${this.#raw}`);
    }
    return this.#values.interp.engine.runtime.boxed(this.#raw)[key];
  }

  #apply(fn: unknown, self: unknown, args: readonly unknown[]): unknown {
    const values = this.#values;
    if (typeof fn !== 'function') throw new TypeError(`a value of type ${values.interp.typeOf(fn)} is not a function`);
    return values.interp.engine.runtime.applyInRealm(
      fn as ScriptFunction,
      values.toScript(self),
      values.toScript(args) as unknown[],
    );
  }

  #copy(run: () => unknown): unknown {
    return this.#values.enter(() => this.#values.toHost(run()));
  }

  #hold(run: () => unknown): Handle {
    return this.#values.enter(() => this.#values.handle(run()));
  }

  #change(what: string, run: (object: object) => boolean): this {
    this.#values.enter(() => {
      if (!run(this.#object)) throw new TypeError(`cannot ${what}`);
    });
    return this;
  }
}
