// One end of the link between a host and its interpreter's thread. Both ends deal in host values: the thread's end
// passes them on to an ordinary Interpreter. Data is copied, and what cannot be gets a stub that calls the other end.
import { types } from 'node:util';
import {
  PROTOCOLS, inheritedMembers, isConstructor, memberFinder, withOwnMembers, type MemberKind, type Members,
} from '../../host-api/members';
import { copyData, isObject } from '../../interp/copy';
import { putTogether, takeApart } from './failures';
import type {
  FunctionFacts, HandleFacts, Key, MemberList, Notice, Outcome, Packet, Reference, Request,
} from './protocol';
import { References } from './references';

type AnyFunction = (...args: unknown[]) => unknown;
type Settlers = Pick<PromiseWithSettlers, 'resolve' | 'reject'>;

export interface PromiseWithSettlers {
  readonly promise: Promise<unknown>;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export function promiseWithSettlers(): PromiseWithSettlers {
  let settlers!: Settlers;
  const promise = new Promise((resolve, reject) => (settlers = { resolve, reject }));
  return { promise, ...settlers };
}

export const propertyKey = (key: Key): PropertyKey => (typeof key === 'number' ? PROTOCOLS[key] : key);

const listOf = (members: Members): MemberList =>
  [...members].map(([key, kind]) => [typeof key === 'symbol' ? PROTOCOLS.indexOf(key) : String(key), kind]);

/** Those that hold objects are left out, so that a call does not cost as much as the receiver's state. */
function primitiveFields(object: object): object {
  const fields = Object.keys(object).map((key) => [key, Reflect.getOwnPropertyDescriptor(object, key)!] as const);
  const isPosted = ({ get, value }: PropertyDescriptor): boolean =>
    !get && !isObject(value) && typeof value !== 'symbol';
  return Object.fromEntries(fields.filter(([, field]) => isPosted(field)).map(([key, { value }]) => [key, value]));
}

export abstract class Peer {
  /** The interpreter, as this end knows it. */
  protected root: object | undefined;
  protected readonly references = new References((id, count) => this.notify({ type: 'released', id, count }));
  /** For the other end's promises that have not settled. */
  protected readonly unsettled = new Map<number, Settlers>();

  protected abstract notify(notice: Notice): void;
  /** Gives the result or, on the host, a promise of it. */
  protected abstract ask(request: Request): unknown;
  /** For the objects that only one end has. */
  protected abstract specialReference(object: object): Reference | undefined;
  protected abstract usesReceiver(fn: object): boolean;
  protected abstract functionStub(facts: FunctionFacts): object;

  protected handleStub?(facts: HandleFacts): object;
  /** Told of the containers of a packet that had stubs of objects in it. */
  protected unpacked?(containers: readonly object[]): void;
  /** Whether a stub has to go back as data. */
  protected isAltered?(stub: object): boolean;

  /** `standing` goes back as the original even if it has been altered. */
  protected pack(value: unknown, standing?: object): Packet {
    const references: [object, Reference][] = [];
    const membersOf = memberFinder();
    const data = copyData(value, undefined, (object) => {
      const reference = this.referenceTo(object, standing);
      return reference && references[references.push([{}, reference]) - 1][0];
    }, (original, copy) => {
      if (copy instanceof Error) references.push([copy, { kind: 'error', name: copy.name, fields: { ...copy } }]);
      if (Object.getPrototypeOf(copy) !== Object.prototype) return;
      const members = membersOf(original);
      const isMethod = (key: string): boolean => {
        const { value: held } = Reflect.getOwnPropertyDescriptor(original, key) ?? {};
        return typeof held === 'function' && this.usesReceiver(held);
      };
      if (members.size === 0 && !withOwnMembers.has(original) && !Object.keys(copy).some(isMethod)) return;
      references.push([copy, { kind: 'object', id: this.references.lend(original), members: listOf(members) }]);
    });
    return { data, references };
  }

  protected unpack({ data, references }: Packet): unknown {
    const byObject = new Map(references);
    for (const [error, reference] of references) {
      if (reference.kind !== 'error') continue;
      Object.defineProperties(error, {
        name: { value: reference.name },
        ...Object.getOwnPropertyDescriptors(reference.fields),
      });
    }
    const containers: object[] = [];
    const value = copyData(data, undefined, (object) => this.stubFor(byObject.get(object)), (original, copy) => {
      const reference = byObject.get(original);
      containers.push(copy);
      if (reference?.kind !== 'object') return;
      this.addMembers(this.references.borrowAs(reference.id, copy), reference.members);
      withOwnMembers.add(copy);
    });
    if (references.some(([, { kind }]) => kind === 'object')) this.unpacked?.(containers);
    return value;
  }

  protected perform({ action, target, key, args, receiver, changes }: Request): unknown {
    if (changes) Object.assign(receiver!, changes);
    switch (action) {
      case 'apply':
        return Reflect.apply(target as AnyFunction, receiver, args);
      case 'construct':
        return Reflect.construct(target as AnyFunction, args);
      case 'invoke':
        return Reflect.apply(Reflect.get(target as object, propertyKey(key!)), target, args);
      case 'get':
        return Reflect.get(target as object, propertyKey(key!));
      case 'set':
        return void Object.assign(target as object, { [propertyKey(key!)]: args[0] });
      case 'refresh':
        return undefined;
    }
  }

  /** `post` may be called twice, as only posting shows that a value, such as a symbol, cannot be posted. */
  protected report(post: (outcome: Outcome) => void, hasFailed: boolean, result: unknown, receiver?: object): void {
    const [failure, value] = hasFailed ? takeApart(result) : [undefined, result];
    try {
      const fields = receiver && primitiveFields(receiver);
      const isReceiver = receiver !== undefined && value === receiver;
      post({ failure, packet: this.pack([isReceiver ? undefined : value, fields, isReceiver]) });
    } catch (error) {
      const problem = new TypeError(`a value cannot pass between the threads: ${(error as Error).message}`);
      post({ failure: failure ?? { type: 'thrown' }, packet: this.pack([problem]) });
    }
  }

  /** Gives the result, or throws the failure. */
  protected resultOf({ packet, failure }: Outcome, receiver?: object): unknown {
    const [value, fields, isReceiver] = this.unpack(packet) as [unknown, object | undefined, boolean | undefined];
    if (fields) this.refresh(receiver!, fields);
    if (failure) throw putTogether(failure, value);
    return isReceiver ? receiver : value;
  }

  protected refresh(stub: object, fields: object): void {
    for (const [key, field] of Object.entries(Object.getOwnPropertyDescriptors(fields))) {
      Reflect.defineProperty(stub, key, field);
    }
  }

  protected hear(notice: Notice): void {
    if (notice.type === 'released') return this.references.takeBack(notice.id, notice.count);
    const settlers = this.unsettled.get(notice.id);
    this.unsettled.delete(notice.id);
    try {
      const value = this.resultOf(notice.outcome);
      settlers?.resolve(value);
    } catch (error) {
      settlers?.reject(error);
    }
  }

  /** A receiver that the other end does not have would have to be copied whole, so it is left out. */
  protected asReceiver(self: unknown): object | undefined {
    return withOwnMembers.has(self as object) && this.references.idOf(self) !== undefined
      ? (self as object)
      : undefined;
  }

  protected addMembers(holder: object, members: MemberList): void {
    for (const [key, kind] of members) {
      if (!Object.hasOwn(holder, propertyKey(key))) this.addMember(holder, key, kind);
    }
  }

  protected addMember(holder: object, key: Key, kind: MemberKind): void {
    const ask = (action: Request['action'], receiver: object, args: unknown[]): unknown =>
      this.ask({ action, target: receiver, receiver, key, args });
    const forwarding = (action: Request['action']): AnyFunction => function (this: object, ...args) {
      return ask(action, this, args);
    };
    const member =
      kind === 'method'
        ? { value: forwarding('invoke'), writable: true }
        : { get: forwarding('get'), set: forwarding('set') };
    Object.defineProperty(holder, propertyKey(key), { ...member, configurable: true });
  }

  private referenceTo(object: object, standing: object | undefined): Reference | undefined {
    if (object === this.root) return { kind: 'root' };
    const id = this.references.idOf(object);
    if (id !== undefined && (object === standing || !this.isAltered?.(object))) return { kind: 'yours', id };
    if (types.isPromise(object)) return { kind: 'promise', id: this.follow(object) };
    if (typeof object !== 'function') return this.specialReference(object);
    const members = isConstructor(object) ? listOf(inheritedMembers(object.prototype ?? null)) : undefined;
    const facts = { name: object.name, usesReceiver: this.usesReceiver(object), members };
    return { kind: 'function', id: this.references.lend(object), facts };
  }

  private follow(promise: Promise<unknown>): number {
    const id = this.references.newId();
    const post = (outcome: Outcome): void => this.notify({ type: 'settled', id, outcome });
    promise.then((value) => this.report(post, false, value), (error) => this.report(post, true, error));
    return id;
  }

  private stubFor(reference: Reference | undefined): object | undefined {
    switch (reference?.kind) {
      case 'root':
        return this.root;
      case 'yours':
        return this.references.lentValue(reference.id);
      case 'opaque':
        return this.references.borrow(reference.id, () => ({}));
      case 'function':
        return this.references.borrow(reference.id, () => this.functionStub(reference.facts));
      case 'handle':
        return this.references.borrow(reference.id, () => this.handleStub!(reference.facts));
      case 'promise': {
        const { promise, ...settlers } = promiseWithSettlers();
        this.unsettled.set(reference.id, settlers);
        // Nobody may look at it, and one side must not be able to end the other by rejecting it.
        promise.catch(() => {});
        return promise;
      }
      default:
        return undefined;
    }
  }
}
