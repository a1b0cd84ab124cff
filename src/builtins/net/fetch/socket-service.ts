// The hub's half of `new WebSocket(url)`.
import type WebSocket from 'ws';
import type { Peer, Session } from '../../../io/hub-protocol';
import { reasonOf } from '../addresses';
import { exactCopy } from '../chunks';
import { waitFor } from '../lines';
import { loadWs } from '../web/web-lines';

export interface SocketOrder {
  readonly url: string;
  readonly protocols: string[];
}

export type SocketNotice =
  | [kind: 'open', protocol: string, extensions: string]
  | [kind: 'message', data: string | Uint8Array]
  | [kind: 'error', reason: string]
  | [kind: 'close', code: number, reason: string];

const HANDSHAKE_MS = 30_000;
const LAST_WORDS_MS = 5000;
const MOST_MESSAGE_BYTES = 2 ** 28;

export class SocketSession implements Session {
  private readonly socket: WebSocket;

  constructor(peer: Peer<SocketNotice>, { url, protocols }: SocketOrder) {
    const socket = new (loadWs().WebSocket)(url, protocols, {
      handshakeTimeout: HANDSHAKE_MS,
      maxPayload: MOST_MESSAGE_BYTES,
    });
    this.socket = socket;
    socket.on('open', () => peer.emit(['open', socket.protocol, socket.extensions]));
    socket.on('message', (bytes: Buffer, isBinary) => {
      peer.emit(['message', isBinary ? exactCopy(bytes) : bytes.toString()], bytes.length);
      if (peer.isBacklogged) socket.pause();
    });
    socket.on('error', (error) => peer.emit(['error', reasonOf(error)]));
    socket.on('close', (code, reason) => peer.emit(['close', code, reason.toString()]));
  }

  send(data: string | Uint8Array): void {
    if (this.socket.readyState === this.socket.OPEN) this.socket.send(data);
  }

  bufferedAmount(): number {
    return this.socket.bufferedAmount;
  }

  hangUp(code: number | undefined, reason: string): void {
    this.socket.close(code, reason);
  }

  drained(): void {
    this.socket.resume();
  }

  async close(): Promise<void> {
    const { socket } = this;
    await waitFor(() => socket.readyState === socket.CLOSED || socket.bufferedAmount === 0, LAST_WORDS_MS);
    socket.terminate();
  }
}

export const service = (peer: Peer<SocketNotice>, order: SocketOrder): SocketSession => new SocketSession(peer, order);
