// The host's end of the link with a ThreadedInterpreter's thread. It never blocks.
import { outOfMemory } from '../../builtins/interp/threads/protocol';
import { Alterations } from '../../host-api/alterations';
import { DISPOSED } from '../../host-api/entries';
import { Handle } from '../../host-api/handle';
import { receiverUse, type MemberKind } from '../../host-api/members';
import { Interrupted } from '../../interp/interruption';
import { LimitExceeded } from '../../interp/limits';
import { SPARE_HEAP_MB, linkToProcess, linkToThread, type Link } from './links';
import { Peer, promiseWithSettlers, propertyKey, type PromiseWithSettlers } from './peer';
import type { Answer, Call, HandleFacts, Key, Notice, Outcome, Reference, Request, ToHost, ToThread } from './protocol';
import { ThreadedHandle } from './threaded-handle';

/** How long after a call's timeout, or after `dispose`, the host stops waiting for a thread that is busy. */
const GRACE_MS = 500;
/** The language calls these unasked, and could do nothing with a promise. */
const IMPLICIT_METHODS: readonly PropertyKey[] = ['toJSON', 'toString', 'valueOf', Symbol.toPrimitive];

interface Pending extends PromiseWithSettlers {
  readonly receiver: object | undefined;
  timer?: NodeJS.Timeout;
}

export interface HostEndSetup {
  readonly root: object;
  readonly maxMemory: number;
  readonly isolation: 'thread' | 'process';
  onRejection(error: unknown): void;
  onEnd(): void;
}

export class HostEnd extends Peer {
  /** Host objects that the thread gets only a token for. */
  readonly opaque = new WeakSet<object>();
  /** For the calls that are made while it is set. */
  timeout: number | undefined;
  /** What every call is rejected with, once the thread has ended or is being closed. */
  ending: unknown;
  private readonly link: Link;
  private readonly pending = new Map<number, Pending>();
  private readonly alterations = new Alterations();
  private started: Promise<unknown> | undefined;
  private closed: Promise<void> | undefined;
  private isGone = false;
  private told = 0;

  constructor(private readonly setup: HostEndSetup) {
    super();
    this.root = setup.root;
    this.link = (setup.isolation === 'process' ? linkToProcess : linkToThread)(setup.maxMemory, (message) =>
      this.receive(message),
    );
  }

  /** The first call. If it fails, so does every other. */
  start(args: readonly unknown[]): Promise<unknown> {
    const started = (this.started = this.ask({ action: 'invoke', target: undefined, args }));
    started.then(() => (this.started = undefined), (error) => this.end(error));
    return started;
  }

  invoke<T>(target: object, key: string, args: readonly unknown[], timeout = this.timeout): Promise<T> {
    return this.ask({ action: 'invoke', target, key, args }, timeout) as Promise<T>;
  }

  read<T>(target: object, key: string): Promise<T> {
    return this.ask({ action: 'get', target, key, args: [] }) as Promise<T>;
  }

  /** Lets the interpreter close what it has open, if it is free to, and ends the thread. */
  close(): Promise<void> {
    if (this.closed || this.isGone) return this.closed ?? Promise.resolve();
    const error = new Error(DISPOSED);
    this.rejectAll(error);
    const { promise: late, resolve } = promiseWithSettlers();
    const timer = setTimeout(resolve, GRACE_MS);
    const closing = this.invoke(this.root!, 'dispose', []);
    this.ending = error;
    return (this.closed = Promise.race([closing, late]).then(() => {}, (failure) => {
      if (!this.isGone) throw failure;
    }).finally(() => (clearTimeout(timer), this.end(error))));
  }

  protected ask(request: Request, timeout = this.timeout): Promise<unknown> {
    const { receiver } = request;
    const pending: Pending = { ...promiseWithSettlers(), receiver };
    const id = this.references.newId();
    try {
      if (this.ending) throw this.ending;
      const packet = this.pack({ ...request, changes: receiver && this.takeChanges(receiver) }, receiver);
      const notAfter = timeout === undefined || this.started ? undefined : Date.now() + timeout + GRACE_MS;
      this.post({ type: 'call', id, request: packet, timeout, notAfter });
      this.pending.set(id, pending);
      // The time that the thread takes to start is not the call's.
      if (timeout !== undefined) Promise.resolve(this.started).then(() => this.giveUpAfter(id, timeout), () => {});
    } catch (error) {
      pending.reject(error);
    }
    return pending.promise;
  }

  protected notify(notice: Notice): void {
    this.post(notice);
  }

  protected specialReference(object: object): Reference | undefined {
    if (object instanceof Handle || object instanceof ThreadedHandle) {
      throw new TypeError('a handle belongs to one interpreter, and cannot be given to another');
    }
    return this.opaque.has(object) ? { kind: 'opaque', id: this.references.lend(object) } : undefined;
  }

  protected usesReceiver(fn: object): boolean {
    return receiverUse(Function.prototype.toString.call(fn)) === 'written';
  }

  protected functionStub(): object {
    const ask = (constructs: boolean, self: unknown, args: unknown[]): unknown =>
      this.ask({ action: constructs ? 'construct' : 'apply', target: stub, receiver: this.asReceiver(self), args });
    function stub(this: unknown, ...args: unknown[]): unknown {
      return ask(new.target !== undefined, this, args);
    }
    return stub;
  }

  protected override handleStub(facts: HandleFacts): object {
    return new ThreadedHandle(facts, (handle, key, args) => this.invoke(handle, key, args));
  }

  protected override unpacked(containers: readonly object[]): void {
    for (const container of containers) this.alterations.note(container);
  }

  protected override isAltered(stub: object): boolean {
    return this.alterations.isAltered(stub, true);
  }

  protected override refresh(stub: object, fields: object): void {
    const assigned = this.alterations.alteredKeys(stub);
    super.refresh(stub, Object.fromEntries(Object.entries(fields).filter(([key]) => !assigned.includes(key))));
    if (assigned.length === 0) this.alterations.note(stub);
  }

  /** Every step of an iterator gives a promise here, which makes it an asynchronous one. */
  protected override addMember(holder: object, key: Key, kind: MemberKind): void {
    const property = propertyKey(key);
    if (IMPLICIT_METHODS.includes(property)) return;
    if (typeof property !== 'symbol') return super.addMember(holder, key, kind);
    const open = (): Promise<unknown> =>
      this.ask({ action: 'invoke', target: holder, receiver: holder, key, args: [] });
    const iterate = async function* (): AsyncGenerator<unknown> {
      const iterator = (await open()) as AsyncIterator<unknown>;
      yield* { [Symbol.asyncIterator]: () => iterator };
    };
    Object.defineProperty(holder, Symbol.asyncIterator, { value: iterate, writable: true, configurable: true });
  }

  private takeChanges(stub: object): object | undefined {
    const keys = this.alterations.alteredKeys(stub);
    if (keys.length === 0) return undefined;
    this.alterations.note(stub);
    return Object.fromEntries(keys.map((key) => [key, Reflect.get(stub, key)]));
  }

  /**
   * The thread keeps a call's time itself. This is for one that is busy with another call, or cannot be interrupted.
   */
  private giveUpAfter(id: number, timeout: number): void {
    const pending = this.pending.get(id);
    if (!pending) return;
    const giveUp = (): void => {
      if (this.pending.delete(id)) pending.reject(new Interrupted(`timed out after ${timeout} ms`));
    };
    // If it was the host that was busy, the answer is read before the immediate runs.
    pending.timer = setTimeout(() => setImmediate(giveUp), Math.min(timeout + GRACE_MS, 2 ** 31 - 1));
  }

  private receive(message: ToHost): void {
    if (this.isGone) return;
    if (message.type === 'call') this.serve(message);
    else if (message.type === 'answer') this.settle(message);
    else if (message.type === 'idle') this.link.keepAlive(message.heard < this.told);
    else if (message.type === 'out of memory') {
      this.end(new LimitExceeded(outOfMemory(this.setup.maxMemory || SPARE_HEAP_MB)));
    } else if (message.type === 'ended') this.end(new Error(`the interpreter's thread has ended: ${message.cause}`));
    else if (message.type === 'rejection') this.tellOfRejection(message.outcome);
    else this.hear(message);
  }

  private serve({ id, request: packet }: Call): void {
    const post = (outcome: Outcome): void => this.link.send({ type: 'answer', id, outcome });
    let request: Request | undefined;
    try {
      request = this.unpack(packet) as Request;
      this.report(post, false, this.perform(request), request.receiver);
    } catch (error) {
      this.report(post, true, error, request?.receiver);
    }
  }

  private settle({ id, outcome }: Answer): void {
    const pending = this.pending.get(id);
    if (!pending) return;
    this.pending.delete(id);
    clearTimeout(pending.timer);
    try {
      pending.resolve(this.resultOf(outcome, pending.receiver));
    } catch (error) {
      pending.reject(error);
    }
  }

  private tellOfRejection(outcome: Outcome): void {
    try {
      this.resultOf(outcome);
    } catch (error) {
      this.setup.onRejection(error);
    }
  }

  private post(message: ToThread): void {
    if (this.isGone) return;
    this.link.send(message);
    this.told++;
    this.link.keepAlive(true);
  }

  /** The host may have stopped looking at these, and the script must not be able to end the process through them. */
  private rejectAll(error: unknown): void {
    for (const { promise, timer } of this.pending.values()) {
      promise.catch(() => {});
      clearTimeout(timer);
    }
    for (const { reject } of [...this.pending.values(), ...this.unsettled.values()]) reject(error);
    this.pending.clear();
    this.unsettled.clear();
  }

  private end(error: unknown): void {
    if (this.isGone) return;
    this.isGone = true;
    this.ending ??= error;
    this.rejectAll(error);
    this.link.cut();
    this.setup.onEnd();
  }
}
