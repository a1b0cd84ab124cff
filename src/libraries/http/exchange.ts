// One request and its response, while either has a body on the way.
import type { Bytes } from '../shared/bytes';
import { WINDOW_BYTES, costOf, type Notice, type ResponseHead, type Step, type Trouble } from '../shared/transfers';
import type { ChunkSource } from '../streams';
import { host } from './host';

/** By channel, which is a server or the client, and then by id. */
const channels = new Map<number, Map<number, Exchange>>();

/** The host passes on the hub's notices. Without an id, one goes to all, and the channel is gone. */
export function receive(channel: number, id: number | undefined, notice: Notice): void {
  const open = channels.get(channel);
  if (id !== undefined) return open?.get(id)?.receive(notice);
  channels.delete(channel);
  void Promise.resolve().then(() => open?.forEach((exchange) => exchange.receive(notice)));
}

/** As a ChunkSource, it gives the incoming body. */
export abstract class Exchange implements ChunkSource {
  private chunks: Bytes[] | undefined;
  private takenCost = 0;
  protected allowedCost = 0;
  protected hasEnded = false;
  /** Why the incoming body cannot be read. */
  protected failure: { error: unknown } | undefined;
  protected isLost = false;
  private outgoing: ChunkSource | undefined;
  private wakeReader: (() => void) | undefined;
  private wakeWriter: (() => void) | undefined;

  constructor(
    readonly channel: number,
    readonly id: number,
  ) {
    (channels.get(channel) ?? channels.set(channel, new Map()).get(channel)!).set(id, this);
  }

  protected abstract errorOf(trouble: Trouble): unknown;

  /** One of the two directions has come to its end. */
  protected abstract progressed(): void;

  protected answered?(head: ResponseHead): void;

  protected get isSending(): boolean {
    return this.outgoing !== undefined;
  }

  receive(notice: Notice): void {
    switch (notice[0]) {
      case 'response':
        return this.answered?.(notice[1]);
      case 'drained':
        return this.wakeWriter?.();
      case 'lost':
        return this.lose(this.errorOf(notice[1]));
      case 'chunk':
        if (!this.hasEnded) (this.chunks ??= []).push(notice[1] as Bytes);
        return this.wakeReader?.();
      default:
        this.stopReading(notice[0] === 'cut' ? { error: this.errorOf(notice[1]) } : undefined);
        return this.progressed();
    }
  }

  async next(): Promise<Bytes | undefined> {
    while (!this.chunks?.length && !this.hasEnded) {
      if (this.allowedCost - this.takenCost <= WINDOW_BYTES / 2) {
        this.post('allow', (this.allowedCost = this.takenCost + WINDOW_BYTES));
      }
      await this.waiting((wake) => (this.wakeReader = wake));
    }
    const chunk = this.chunks?.shift();
    if (chunk) this.takenCost += costOf(chunk);
    else if (this.failure) throw this.failure.error;
    return chunk;
  }

  cancel(): void {
    if (!this.hasEnded) this.post('ignore');
    this.chunks = undefined;
    this.stopReading(undefined);
    this.progressed();
  }

  /** Sends a body, no faster than the other side takes it. Rejects with what the source throws. */
  protected async send(source: ChunkSource): Promise<void> {
    this.outgoing = source;
    try {
      for (let cost = 0, chunk; !this.isLost && (chunk = await source.next()); ) {
        for (let at = 0; at < chunk.length && !this.isLost; at += WINDOW_BYTES) {
          this.post('write', chunk.subarray(at, at + WINDOW_BYTES));
          if ((cost += costOf(chunk)) < WINDOW_BYTES) continue;
          cost = 0;
          this.post('settle');
          await this.waiting((wake) => (this.wakeWriter = wake));
        }
      }
      if (!this.isLost) this.post('finish');
    } finally {
      this.outgoing = undefined;
    }
    this.progressed();
  }

  protected waiting(keep: (wake: () => void) => void): Promise<void> {
    return new Promise((resolve) => keep(resolve));
  }

  protected post(...step: Step): void {
    host.transfer(this.channel, this.id, ...step);
  }

  /** Ends both directions. */
  protected lose(error: unknown): void {
    if (this.isLost) return;
    this.isLost = true;
    this.post('abort');
    this.stopReading({ error });
    this.outgoing?.cancel?.(error);
    this.wakeWriter?.();
    this.forget();
  }

  protected stopReading(failure: { error: unknown } | undefined): void {
    if (!this.hasEnded) this.failure = failure;
    this.hasEnded = true;
    this.wakeReader?.();
  }

  protected forget(): void {
    channels.get(this.channel)?.delete(this.id);
  }
}
