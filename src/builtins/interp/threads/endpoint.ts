// One end of the conversation between an interpreter and its threaded child.
//
// While an end waits for an answer it still serves what its peer is blocked on, so the two cannot deadlock. A parent
// serves every such request. A child serves only those that arise from its own, which keeps the rest in their order.
import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { perInterp, type Interp } from '../../../interp/interp';
import { ring, waitUntil, type Bell } from '../../../io/bell';
import type { EventSource } from '../../../io/event-queue';
import { eventsOf } from '../../event/loop';
import { failed, type Outcome } from '../messages';

export interface Question<Body> {
  readonly id: number;
  readonly body: Body;
  /** The sender is blocked until it has the answer. */
  readonly blocks: boolean;
  /** The sender asks this while it serves a question that the receiver is blocked on. */
  readonly isNested: boolean;
}

type Message<Body, Notice> = { question: Question<Body> } | { answerTo: number; outcome: Outcome } | { notice: Notice };

const endpointsOf = perInterp(() => new Set<{ unblockPeer(): boolean }>());

export abstract class Endpoint<Asked, Served, Told, Heard> implements EventSource {
  /** A Set keeps their order, and lets one be taken from the middle. */
  protected readonly inbox = new Set<Question<Served>>();
  protected readonly blocking = new Set<Question<Served>>();
  /** Begun and not yet answered, outermost first. */
  protected readonly serving: Question<Served>[] = [];
  /** Our questions that are not yet answered. */
  protected readonly pending = new Map<number, (outcome: Outcome) => void>();
  private lastId = 0;

  constructor(protected readonly interp: Interp, private readonly port: MessagePort, private readonly peerBell: Bell) {
    endpointsOf(interp).add(this);
    eventsOf(interp).sources.add(this);
  }

  abstract readonly keepsAlive: boolean;

  waiting(): number {
    this.collect();
    return this.inbox.size;
  }

  runNext(): void {
    const [oldest] = this.inbox;
    if (oldest) this.answer(oldest);
  }

  /** Serves one question if the peer cannot go on without that, and says whether it did. */
  unblockPeer(): boolean {
    this.collect();
    const question = this.nextWhileBlocked();
    if (question) this.answer(question);
    return question !== undefined;
  }

  ask(body: Asked, blocks: boolean): Outcome {
    const id = ++this.lastId;
    let outcome: Outcome | undefined;
    this.post({ question: { id, body, blocks, isNested: this.serving.some((each) => each.blocks) } });
    this.pending.set(id, (given) => (outcome = given));
    if (!blocks) return {};
    const { lockTimeout } = this.interp.options;
    const isAnswered = (): boolean => {
      do this.collect();
      while (!outcome && [...endpointsOf(this.interp)].some((each) => each.unblockPeer()));
      return outcome !== undefined;
    };
    waitUntil(isAnswered, lockTimeout < 0 ? Infinity : lockTimeout);
    return outcome ?? failed(`the other thread did not answer within ${lockTimeout} ms (see lockTimeout)`);
  }

  protected abstract serve(question: Question<Served>): Outcome;
  protected abstract hear(notice: Heard): void;
  protected abstract nextWhileBlocked(): Question<Served> | undefined;

  protected tell(notice: Told): void {
    this.post({ notice });
  }

  protected answer(question: Question<Served>): void {
    this.inbox.delete(question);
    this.blocking.delete(question);
    const outer = this.serving.push(question) - 1;
    let outcome = failed('the other interpreter was stopped');
    try {
      outcome = this.serve(question);
    } finally {
      this.answerFrom(outer, outcome);
    }
  }

  /** A time limit cuts inner questions short without running their `finally`, so they get this outcome too. */
  protected answerFrom(outer: number, outcome: Outcome): void {
    for (const { id, blocks } of this.serving.splice(outer).reverse()) {
      try {
        this.post({ answerTo: id, outcome: blocks ? outcome : {} });
      } catch (error) {
        this.post({ answerTo: id, outcome: failed((error as Error).message) });
      }
    }
  }

  protected collect(): void {
    for (let received; (received = receiveMessageOnPort(this.port)); ) {
      const message = received.message as Message<Served, Heard>;
      if ('notice' in message) this.hear(message.notice);
      else if ('question' in message) {
        this.inbox.add(message.question);
        if (message.question.blocks) this.blocking.add(message.question);
      } else {
        this.pending.get(message.answerTo)?.(message.outcome);
        this.pending.delete(message.answerTo);
      }
    }
  }

  protected detach(): void {
    endpointsOf(this.interp).delete(this);
    eventsOf(this.interp).sources.delete(this);
    this.port.close();
  }

  private post(message: Message<Asked, Told>): void {
    // What was printed before a message must come out before what the message causes.
    this.interp.stdio.flush();
    this.port.postMessage(message);
    ring(this.peerBell);
  }
}
