// The parent's end of the link with a threaded interpreter.
import { MessageChannel, receiveMessageOnPort, type MessagePort, type Worker } from 'node:worker_threads';
import { startWorker } from '../../../assets';
import type { Interp } from '../../../interp/interp';
import { ownBell, waitUntil } from '../../../io/bell';
import { linkForThread } from '../../../io/hub';
import { processStdio } from '../../../io/stdio';
import { reportFailure } from '../../event/loop';
import { failureLog } from '../../testing/failures';
import { failed, reportOf, type Callback, type Link, type Outcome, type Request } from '../messages';
import { Endpoint, type Question } from './endpoint';
import { FIRST_REQUEST, portsOf, type Fate, type Launch, type Output, type ThreadData } from './protocol';

export interface Parent {
  answer(callback: Callback): Outcome;
  noteExit(status: number): void;
}

type Settings = Pick<ThreadData, 'options' | 'callbacks' | 'firstRequest'> & { readonly heapMb: number };

/** A thread in a call that cannot be interrupted, such as `exec`, is left to end by itself after this. */
const LONGEST_CLOSE_MS = 2000;

const GONE: Outcome = {};

let supervisor: Worker | undefined;

export class ParentEnd extends Endpoint<Request, Callback, 'close', Output> implements Link {
  private readonly control: MessagePort;
  private fate: Fate | undefined;
  private isFateTold = false;

  constructor(interp: Interp, private readonly parent: Parent, { heapMb, ...settings }: Settings) {
    const [talk, control, hub] = [new MessageChannel(), new MessageChannel(), linkForThread()];
    super(interp, talk.port1, hub.bell);
    this.control = control.port1;
    this.pending.set(FIRST_REQUEST, () => {});
    const builtins = interp.catalog.names;
    const relaysOutput = interp.stdio !== processStdio;
    const data = {
      ...settings,
      port: talk.port2,
      parentBell: ownBell(),
      hub,
      parent: interp.asDistantParent(),
      builtins,
      relaysOutput,
      failures: failureLog.memory,
    };
    interp.stdio.flush();
    (supervisor ??= startWorker('thread.js', { execArgv: [], stdout: true, stderr: true })).unref();
    supervisor.postMessage({ data, heapMb, control: control.port2 } satisfies Launch, [
      ...portsOf(data),
      control.port2,
    ]);
  }

  /** A standard script waits at its end for the work that it has queued. */
  get keepsAlive(): boolean {
    return this.pending.size > 0;
  }

  send(request: Request, wait: boolean): Outcome {
    if (request.operation === 'uplevel' || request.operation === 'value') {
      throw new Error(`can not use ${request.operation}() with threaded interp`);
    }
    this.collect();
    const outcome = this.fate ? undefined : this.ask(request, wait);
    if (outcome && outcome !== GONE) return outcome;
    const { problem, exitStatus } = this.fate!;
    if (!problem) this.tellFate();
    this.isFateTold = true;
    if (request.operation === 'info') return { value: { hasExited: 1 } };
    return outcome && exitStatus !== undefined ? {} : failed(problem ?? 'Sub-interp gone');
  }

  close(): void {
    this.tell('close');
    this.control.postMessage(null);
    waitUntil(() => (this.collect(), this.fate !== undefined), LONGEST_CLOSE_MS);
    this.detach();
    this.control.close();
  }

  /** The end of queued work counts as an event, so that a wait for events ends with it. */
  override waiting(): number {
    const wasAlive = this.keepsAlive;
    return super.waiting() + Number((this.fate !== undefined && !this.isFateTold) || (wasAlive && !this.keepsAlive));
  }

  override runNext(): void {
    if (this.inbox.size > 0) super.runNext();
    else if (this.fate) this.tellFate();
  }

  protected serve({ body, blocks }: Question<Callback>): Outcome {
    const outcome = this.parent.answer(body);
    if (outcome.failure && !blocks) reportFailure(this.interp, reportOf(outcome.failure));
    return outcome;
  }

  protected hear({ stream, text }: Output): void {
    this.interp.stdio[stream](text);
  }

  /** Queued calls keep their place before a blocking one, unless one of them is what is waiting. */
  protected nextWhileBlocked(): Question<Callback> | undefined {
    const [oldest] =
      this.blocking.size === 0 || this.serving.some(({ blocks }) => !blocks) ? this.blocking : this.inbox;
    return oldest;
  }

  protected override collect(): void {
    // Asked first, so that everything the thread sent before its end is read below.
    const fate = receiveMessageOnPort(this.control)?.message as Fate | undefined;
    super.collect();
    if (!fate) return;
    this.fate = fate;
    for (const settle of this.pending.values()) settle(GONE);
    this.pending.clear();
  }

  private tellFate(): void {
    if (this.isFateTold) return;
    this.isFateTold = true;
    const { problem, exitStatus } = this.fate!;
    if (problem) reportFailure(this.interp, `error: ${problem}\n`);
    else if (exitStatus !== undefined) this.parent.noteExit(exitStatus);
  }
}
