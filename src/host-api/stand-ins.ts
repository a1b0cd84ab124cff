// Functions and objects with methods, as the other side of the boundary sees them. One instance serves each direction.
//
// A stand-in for an object is an ordinary copy of its fields, with its methods added as hidden properties. A method
// runs on the original, and then the fields are brought up to date.
import { types } from 'node:util';
import { isObject, itemsOf } from '../interp/copy';
import { Alterations } from './alterations';
import { inheritedMembers, isConstructor, memberFinder, receiverUse, withOwnMembers, type Members } from './members';

export type Body = (self: unknown, args: ArrayLike<unknown>, newTarget: object | undefined) => unknown;

/** The near side holds the stand-ins, and the far side the originals. */
export interface Direction {
  /** With `notes`, the copy is noted for alterations even if it holds no stand-in. */
  toNear(value: unknown, notes?: boolean): unknown;
  toFar(value: unknown): unknown;
  /** A function of the near side. `body` may use the far side, and gives a near value. */
  nearFunction(name: string, body: Body, constructs: boolean): object;
  applyFar(fn: unknown, self: unknown, args: ArrayLike<unknown>): unknown;
  constructFar(fn: unknown, args: ArrayLike<unknown>): unknown;
  /** Calls back, on the far side's terms, once a far promise has settled. */
  afterSettling(promise: object, callback: () => void): void;
  sourceOf(fn: object): string | undefined;
  readonly nearGlobal: object;
  readonly nearObjectPrototype: object;
  /** Whether what is assigned to a stand-in's fields reaches the original before a method runs. */
  readonly writesBack: boolean;
  /** Whether a copy of binary data can differ from its original. */
  readonly copiesBinary: boolean;
}

interface Link {
  readonly original: object;
  /** The original's fields, as last seen. */
  keys: readonly string[];
  /** Fields that the near side has made its own. With these it is more than a stand-in. */
  ownKeys?: Set<string>;
}

const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });

function setField(object: object, key: string, value: unknown): void {
  Reflect.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

export class StandIns {
  private readonly links = new WeakMap<object, Link>();
  /** Near functions whose originals may use `this`. */
  private readonly methods = new WeakSet<object>();
  private readonly alterations = new Alterations();
  /** All stand-ins share these, by key. Each finds its original by its receiver. */
  private readonly forwarders = {
    method: new Map<PropertyKey, PropertyDescriptor>(),
    accessor: new Map<PropertyKey, PropertyDescriptor>(),
    field: new Map<PropertyKey, PropertyDescriptor>(),
  };

  constructor(private readonly direction: Direction) {}

  /** The far object that a near one goes back as. One that has been altered goes as data, so that nothing is lost. */
  originalOf(object: object): object | undefined {
    const link = this.links.get(object);
    if (!link || link.ownKeys || this.alterations.isAltered(object, this.direction.copiesBinary)) return undefined;
    return link.original;
  }

  /**
   * Takes the containers of one copying, as originals and copies in turn, and makes stand-ins of those with methods.
   */
  adopt(pairs: readonly object[], notes: boolean): void {
    const membersOf = memberFinder();
    for (let index = 0; index < pairs.length; index += 2) {
      const original = pairs[index];
      const copy = pairs[index + 1];
      if (Object.getPrototypeOf(copy) !== this.direction.nearObjectPrototype) continue;
      const members = membersOf(original);
      if (members.size === 0 && !Object.values(copy).some((value) => this.methods.has(value))) continue;
      this.links.set(copy, { original, keys: Object.keys(copy) });
      this.addMembers(copy, members);
      withOwnMembers.add(copy);
      notes = true;
    }
    for (let index = 1; notes && index < pairs.length; index += 2) this.alterations.note(pairs[index]);
  }

  functionFor(fn: object, name: string): object {
    const { direction } = this;
    const source = direction.sourceOf(fn);
    const use = receiverUse(source);
    const constructs = isConstructor(fn);
    const made: object = direction.nearFunction(name, (self, args, newTarget) => {
      if (newTarget) return this.construct(fn, args, newTarget, made);
      if (use !== 'none' && this.links.has(self as object)) return this.callMethod(self as object, () => fn, args);
      const receiver = use === 'written' && self !== direction.nearGlobal ? direction.toFar(self) : undefined;
      return direction.toNear(direction.applyFar(fn, receiver, this.farList(args)));
    }, constructs);
    if (use !== 'none') this.methods.add(made);
    if (constructs && !types.isProxy(fn)) this.mirrorClass(fn, made, /^class\b/.test(source ?? ''));
    return made;
  }

  private mirrorClass(fn: object, made: object, hasStatics: boolean): void {
    const { prototype } = fn as { prototype?: unknown };
    const members = inheritedMembers(isObject(prototype) ? prototype : null);
    if (members.size === 0 && !hasStatics) return;
    const nearPrototype = (made as { prototype: object }).prototype;
    this.addMembers(nearPrototype, members);
    const hasInstance: Body = (self, args) => {
      const link = self === made ? this.links.get(args[0] as object) : undefined;
      const [held, instance] = link ? [prototype, link.original] : [(self as { prototype: object }).prototype, args[0]];
      return Object.prototype.isPrototypeOf.call(held, instance as object);
    };
    Reflect.defineProperty(made, Symbol.hasInstance, hidden(this.direction.nearFunction('', hasInstance, false)));
    if (!hasStatics) return;
    this.links.set(made, { original: fn, keys: [] });
    this.addMembers(made, inheritedMembers(fn));
  }

  /** What `new` gives has its methods on its prototype, where a subclass can override them. */
  private construct(fn: object, args: ArrayLike<unknown>, newTarget: object, made: object): unknown {
    const original = this.direction.constructFar(fn, this.farList(args)) as object;
    const copy = this.direction.toNear(original) as object;
    const isInstance = Object.getPrototypeOf(original) === (fn as { prototype?: object }).prototype;
    if (!isInstance || Object.getPrototypeOf(copy) !== this.direction.nearObjectPrototype) return copy;
    Reflect.setPrototypeOf(copy, (newTarget as { prototype: object }).prototype);
    const link = this.links.get(copy);
    if (!link) return copy;
    for (const key of Reflect.ownKeys(copy)) {
      if (!link.keys.includes(key as string) && key in Object.getPrototypeOf(copy)) Reflect.deleteProperty(copy, key);
    }
    if (newTarget !== made) link.ownKeys = new Set();
    return copy;
  }

  private addMembers(holder: object, members: Members): void {
    for (const [key, kind] of members) {
      if (!Object.hasOwn(holder, key)) Reflect.defineProperty(holder, key, this.forwarder(kind, key));
    }
  }

  private forwarder(kind: keyof StandIns['forwarders'], key: PropertyKey): PropertyDescriptor {
    const known = this.forwarders[kind];
    return known.get(key) ?? known.set(key, this.makeForwarder(kind, key)).get(key)!;
  }

  private makeForwarder(kind: keyof StandIns['forwarders'], key: PropertyKey): PropertyDescriptor {
    const { direction } = this;
    const forwarding = (run: (standIn: object, original: object, args: ArrayLike<unknown>) => unknown): (() => unknown) =>
      direction.nearFunction(typeof key === 'string' ? key : '', (self, args) => {
        const link = this.links.get(self as object);
        if (!link) throw new TypeError(`${String(key)} was used apart from the object that it belongs to`);
        return run(self as object, link.original, args);
      }, false) as () => unknown;
    if (kind === 'method') {
      return hidden(
        forwarding((standIn, original, args) => this.callMethod(standIn, () => Reflect.get(original, key), args)),
      );
    }
    if (kind === 'field') {
      const get = forwarding((standIn, original) => this.readField(standIn, original, key as string));
      const set = forwarding((standIn, _, args) => setField(standIn, key as string, args[0]));
      return { get, set, enumerable: true, configurable: true };
    }
    const get = forwarding(
      (standIn, original) => (this.takeAlterations(standIn), direction.toNear(Reflect.get(original, key))),
    );
    const set = forwarding((standIn, original, args) => {
      this.takeAlterations(standIn);
      if (!Reflect.set(original, key, direction.toFar(args[0]))) throw new TypeError(`cannot set "${String(key)}"`);
      this.refresh(standIn);
    });
    return { get, set, configurable: true };
  }

  private callMethod(standIn: object, find: () => unknown, args: ArrayLike<unknown>): unknown {
    const { direction } = this;
    const { original } = this.links.get(standIn)!;
    const farArgs = this.farList(args);
    this.takeAlterations(standIn);
    let result: unknown;
    try {
      result = direction.applyFar(find(), original, farArgs);
    } finally {
      this.refresh(standIn);
    }
    if (types.isPromise(result)) {
      direction.afterSettling(result, () => (this.takeAlterations(standIn), this.refresh(standIn)));
    }
    return result === original ? standIn : direction.toNear(result);
  }

  private takeAlterations(standIn: object): void {
    if (typeof standIn === 'function') return;
    const link = this.links.get(standIn)!;
    const keys = this.alterations.alteredKeys(standIn);
    for (const key of keys) {
      const isShared = this.direction.writesBack && !(link.ownKeys && !link.keys.includes(key));
      if (isShared) Reflect.set(link.original, key, this.direction.toFar(Reflect.get(standIn, key)));
      else (link.ownKeys ??= new Set()).add(key);
    }
    if (keys.length > 0) this.alterations.note(standIn);
  }

  /**
   * A field that holds an object is copied only when it is next read, so that a call does not cost as much as the
   * state.
   */
  private refresh(standIn: object): void {
    if (typeof standIn === 'function') return;
    const link = this.links.get(standIn)!;
    const { original, ownKeys } = link;
    for (const key of link.keys) {
      if (!Object.hasOwn(original, key) && !ownKeys?.has(key)) Reflect.deleteProperty(standIn, key);
    }
    link.keys = Object.keys(original);
    for (const key of link.keys) {
      if (ownKeys?.has(key)) continue;
      const { get, value } = Reflect.getOwnPropertyDescriptor(original, key) ?? {};
      if (get || (typeof value === 'object' && value !== null)) {
        Reflect.defineProperty(standIn, key, this.forwarder('field', key));
      } else setField(standIn, key, this.direction.toNear(value));
    }
    this.alterations.note(standIn);
  }

  private readField(standIn: object, original: object, key: string): unknown {
    const value = this.direction.toNear(Reflect.get(original, key), true);
    setField(standIn, key, value);
    this.alterations.noteField(standIn, key);
    return value;
  }

  /** Copied as one, so that arguments which share an object still do. */
  private farList(args: ArrayLike<unknown>): ArrayLike<unknown> {
    for (let index = 0; index < args.length; index++) {
      if (isObject(args[index])) return this.direction.toFar(itemsOf(args)) as unknown[];
    }
    return args;
  }
}
