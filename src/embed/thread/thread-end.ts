// The thread of a ThreadedInterpreter. It runs an ordinary Interpreter, and blocks while the host runs a function for
// it.
import { types } from 'node:util';
import { receiveMessageOnPort } from 'node:worker_threads';
import { eventsOf } from '../../builtins/event/loop';
import { watchMemory } from '../../builtins/interp/threads/memory';
import { hasDeferredTurns } from '../../host-api/fair-turns';
import { Handle } from '../../host-api/handle';
import { valuesOf } from '../../host-api/values';
import { Interpreter } from '../interpreter';
import type { InterpreterSetup } from '../setup';
import { Peer } from './peer';
import type {
  Answer, Call, FunctionFacts, Notice, Outcome, Reference, Request, ThreadData, ToHost, ToThread,
} from './protocol';

class ThreadEnd extends Peer {
  declare protected root: Interpreter | undefined;
  private heard = 0;
  private lastCallId = 0;
  private idleCheck: NodeJS.Timeout | undefined;

  constructor(private readonly data: ThreadData) {
    super();
  }

  receive(message: ToThread): void {
    this.heard++;
    if (message.type === 'call') void this.serve(message);
    else this.hear(message);
    this.checkIdleSoon();
  }

  protected notify(notice: Notice): void {
    this.post(notice);
  }

  protected ask(request: Request): unknown {
    const { receiver } = request;
    const id = ++this.lastCallId;
    this.post({ type: 'call', id, request: this.pack(request) });
    const result = this.resultOf(this.answerTo(id), receiver);
    if (receiver && types.isPromise(result)) {
      result.finally(() => this.ask({ action: 'refresh', target: receiver, receiver, args: [] })).catch(() => {});
    }
    return result;
  }

  protected specialReference(object: object): Reference | undefined {
    if (!(object instanceof Handle)) return undefined;
    const { type, isPromise, isConstructor, isArrayBuffer, isTypedArray } = object;
    const facts = { type, isPromise, isConstructor, isArrayBuffer, isTypedArray };
    return { kind: 'handle', id: this.references.lend(object), facts };
  }

  /** A script's object with methods is marked as such before it gets here. */
  protected usesReceiver(): boolean {
    return false;
  }

  /** The interpreter tells by a function's text whether it needs its receiver, so there is a stub without one. */
  protected functionStub({ name, usesReceiver, members }: FunctionFacts): object {
    const apply = (self: unknown, args: unknown[]): unknown =>
      this.ask({ action: 'apply', target: stub, receiver: this.asReceiver(self), args });
    const construct = (args: unknown[]): unknown => {
      const made = this.ask({ action: 'construct', target: stub, args });
      return this.asReceiver(made) ? Object.setPrototypeOf(made, stub.prototype) : made;
    };
    const stub: (...args: unknown[]) => unknown = !usesReceiver && !members
      ? (...args) => apply(undefined, args)
      : function (this: unknown, ...args) {
        return new.target ? construct(args) : apply(this, args);
      };
    if (members) this.addMembers(stub.prototype, members);
    return Object.defineProperty(stub, 'name', { value: name });
  }

  /** An earlier answer is to a call that a time limit cut short. */
  private answerTo(id: number): Outcome {
    const { answers, bell } = this.data;
    for (;;) {
      const rings = Atomics.load(bell, 0);
      const answer = receiveMessageOnPort(answers)?.message as Answer | undefined;
      if (answer?.id === id) return answer.outcome;
      if (!answer) Atomics.wait(bell, 0, rings);
    }
  }

  private async serve({ id, request: packet, timeout, notAfter = Infinity }: Call): Promise<void> {
    const post = (outcome: Outcome): void => this.post({ type: 'answer', id, outcome });
    let request: Request | undefined;
    try {
      const given = (request = this.unpack(packet) as Request);
      if (Date.now() > notAfter) return;
      const run = (): unknown =>
        this.root ? this.perform(given) : this.start(...(given.args as [InterpreterSetup, number]));
      const result = timeout === undefined ? run() : this.root!.withTimeout(timeout, run);
      this.report(post, false, types.isPromise(result) ? await result : result, request.receiver);
    } catch (error) {
      this.report(post, true, error, request?.receiver);
    }
  }

  /** The first call. No script runs until the memory is watched. */
  private start(
    { options: { scriptStr, scriptFile, ...options } = {}, ...setup }: InterpreterSetup,
    maxMemory: number,
  ): void {
    const onRejection = (error: unknown): void =>
      this.report((outcome) => this.post({ type: 'rejection', outcome }), true, error);
    const interpreter = (this.root = new Interpreter({ ...setup, options, onRejection }));
    const { interp } = interpreter;
    Object.assign(interp.options, { maxMemory, scriptStr, scriptFile });
    if (maxMemory > 0) watchMemory(interp, () => (this.post({ type: 'out of memory' }), process.exit()));
    const { entries } = valuesOf(interp);
    const { afterEntry } = entries;
    if (afterEntry) entries.afterEntry = () => (afterEntry(), this.checkIdleSoon());
    if (scriptStr !== undefined) interpreter.eval(scriptStr);
    else if (scriptFile !== undefined) interpreter.runFile(scriptFile);
  }

  private checkIdleSoon(): void {
    this.idleCheck ??= setTimeout(() => {
      this.idleCheck = undefined;
      const interp = this.root?.interp;
      const hasEvents =
        interp && !interp.isDisposed && valuesOf(interp).entries.afterEntry && eventsOf(interp).isPending;
      if (hasDeferredTurns()) this.checkIdleSoon();
      else if (!hasEvents) this.post({ type: 'idle', heard: this.heard });
    }, 1);
  }

  private post(message: ToHost): void {
    this.data.port.postMessage(message);
  }
}

export function runThread(data: ThreadData): void {
  const end = new ThreadEnd(data);
  data.port.on('message', (message: ToThread) => end.receive(message));
}
