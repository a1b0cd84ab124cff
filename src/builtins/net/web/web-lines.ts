// WebSocket connections on the hub, for clients and servers alike.
import type { Duplex } from 'node:stream';
import type WebSocket from 'ws';
import { textFromBytes } from '../../../io/bytes';
import { Lines } from '../lines';
import type { WebEvent } from './protocol';

const CLOSE_CODE = { normal: 1000, abnormal: 1006 };
const MOST_BEHIND_FOR_PONG_BYTES = 2 ** 20;

export function loadWs(): typeof import('ws') {
  return require('ws') as typeof import('ws');
}

export class WebLines extends Lines<WebEvent> {
  protected adopt(id: number, socket: WebSocket, stream: Duplex, address: string, port: number): void {
    this.add(id, {
      stream,
      write: (bytes, binary) => socket.send(bytes, { binary }),
      queuedBytes: () => socket.bufferedAmount,
      pause: () => socket.pause(),
      resume: () => socket.resume(),
      end: () => socket.close(CLOSE_CODE.normal),
    });
    socket.on('message', (bytes: Buffer, isBinary) =>
      this.received(id, isBinary ? textFromBytes(bytes) : bytes.toString(), isBinary),
    );
    // Left to itself, ws would queue pongs without limit for a peer that never reads.
    socket.on('ping', (bytes) => socket.bufferedAmount < MOST_BEHIND_FOR_PONG_BYTES && socket.pong(bytes));
    socket.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const reason = code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH' ? 'a message is larger than recvBufMax' : message;
      this.ended(id, true, `connection ${id} was dropped: ${reason}`);
    });
    socket.on('close', (code) => this.ended(id, code === CLOSE_CODE.abnormal));
    this.peer.emit(['open', id, { address, port }]);
  }
}
