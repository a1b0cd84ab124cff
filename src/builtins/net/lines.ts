// The hub's end of a script's connections, TCP and WebSocket alike. It bounds what is queued in each direction.
import type { Duplex } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { bytesFromText, carriesBytes } from '../../io/bytes';
import type { Peer, Session } from '../../io/hub-protocol';

/** The most that may wait for one reader before the script is held up. */
const QUEUE_BYTES = 8 * 2 ** 20;
const GOODBYE_MS = 250;
const RECHECK_MS = 2;

export const EVERYONE = -1;

export type Data = string | Uint8Array;

export interface RemoteAddress {
  readonly address: string;
  readonly port: number;
}

export type LineEvent =
  | [kind: 'open', id: number, from: RemoteAddress]
  | [kind: 'data', id: number, text: string, isBinary?: boolean, from?: RemoteAddress]
  /** `problem` is worth printing. */
  | [kind: 'close', id: number, isError: boolean, problem?: string];

/** What the script's side of a Socket or WebSocket asks of the hub. */
export interface LineSession extends Session {
  port(): number;
  send(id: number, data: Data, to?: RemoteAddress): unknown;
  /** Ends when no reader is far behind. */
  settle(): unknown;
  hangUp(id: number): unknown;
}

export interface Pausable {
  pause(): unknown;
  resume(): unknown;
}

export interface Line extends Pausable {
  readonly stream: Duplex;
  write(bytes: Uint8Array, isBinary: boolean): void;
  queuedBytes(): number;
  /** Says goodbye in the line's protocol. */
  end(): void;
}

export async function waitFor(isDone: () => boolean, timeoutMs: number): Promise<boolean> {
  const deadline = performance.now() + timeoutMs;
  while (!isDone() && performance.now() < deadline) await delay(RECHECK_MS);
  return isDone();
}

export class Lines<OtherEvent = never> {
  private readonly lines = new Map<number, Line>();
  private readonly paused = new Set<Pausable>();
  private readonly corked = new Set<Duplex>();
  private readonly leaving = new Set<Promise<void>>();

  constructor(
    protected readonly peer: Peer<LineEvent | OtherEvent>,
    protected readonly sendTimeoutMs: number,
  ) {}

  send(id: number, data: Data): void {
    const bytes = typeof data === 'string' ? bytesFromText(data) : data;
    const isBinary = typeof data !== 'string' || carriesBytes(data);
    for (const line of id === EVERYONE ? this.lines.values() : [this.lines.get(id)]) {
      if (!line?.stream.writable) continue;
      this.cork(line.stream);
      line.write(bytes, isBinary);
    }
  }

  async settle(): Promise<void> {
    const isBehind = (line: Line): boolean => !line.stream.destroyed && line.queuedBytes() > QUEUE_BYTES;
    const slow = [...this.lines].filter(([, line]) => isBehind(line));
    await waitFor(() => !slow.some(([, line]) => isBehind(line)), this.sendTimeoutMs);
    for (const [id, line] of slow.filter(([, each]) => isBehind(each))) {
      this.ended(id, true, `connection ${id} was dropped: it does not read what is sent to it`);
      line.stream.destroy();
    }
  }

  /** Closes a connection once what was sent has gone. */
  hangUp(id: number): void {
    const line = this.lines.get(id);
    if (!line) return;
    this.ended(id, false);
    const left: Promise<void> = this.leave(line).then(() => void this.leaving.delete(left));
    this.leaving.add(left);
  }

  drained(): void {
    for (const source of this.paused) source.resume();
    this.paused.clear();
  }

  async close(): Promise<void> {
    for (const id of this.lines.keys()) this.hangUp(id);
    await Promise.all(this.leaving);
  }

  /** Emits what `source` has read, and stops it reading while the script is behind. */
  deliver(source: Pausable, event: LineEvent | OtherEvent, bytes: number): void {
    this.peer.emit(event, bytes);
    if (!this.peer.isBacklogged) return;
    source.pause();
    this.paused.add(source);
  }

  protected add(id: number, line: Line): void {
    this.lines.set(id, line);
  }

  protected received(id: number, text: string, isBinary?: boolean): void {
    const line = this.lines.get(id);
    if (line) this.deliver(line, ['data', id, text, isBinary], text.length);
  }

  protected ended(id: number, isError: boolean, problem?: string): void {
    if (this.lines.delete(id)) this.peer.emit(['close', id, isError, problem]);
  }

  /** The writes of one turn of the loop leave in one system call. */
  private cork(stream: Duplex): void {
    if (this.corked.has(stream)) return;
    if (this.corked.size === 0) {
      setImmediate(() => {
        for (const each of this.corked) each.uncork();
        this.corked.clear();
      });
    }
    this.corked.add(stream);
    stream.cork();
  }

  private async leave(line: Line): Promise<void> {
    const { stream } = line;
    line.resume();
    line.end();
    await waitFor(() => stream.destroyed || line.queuedBytes() === 0, this.sendTimeoutMs);
    // Closing while the other side still sends would reset the connection, and lose what it has not read.
    await waitFor(() => stream.destroyed, GOODBYE_MS);
    stream.destroy();
  }
}
