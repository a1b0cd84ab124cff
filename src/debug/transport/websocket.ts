// The part of WebSocket that the protocol uses: whole binary frames of up to 125 bytes. The `ws` package cannot serve
// here, as it needs an HTTP server below it and refuses the handshake of JerryScript's client, which has no version.
import { ProtocolError, StreamReader, type Received, type Transport } from './transport';

const PATH = '/jerry-debugger';
const KEY_SUFFIX = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';
const HEAD_END = '\r\n\r\n';
const LONGEST_HEAD = 8192;
const HANDSHAKE_MS = 10_000;
const LONGEST_PAYLOAD = 125;
const MASKED = 0x80;
const MASK_BYTES = 4;

/** A frame's first byte, with the bit that says that it is whole. */
const enum Kind {
  Binary = 0x82,
  Close = 0x88,
  Ping = 0x89,
  Pong = 0x8a,
}

const crypto = (): typeof import('node:crypto') => require('node:crypto');
const acceptanceOf = (key: string): string => crypto().createHash('sha1').update(key + KEY_SUFFIX).digest('base64');
const headerOf = (head: string, name: string): string | undefined =>
  new RegExp(`^${name}:[ \\t]*(\\S*)`, 'im').exec(head)?.[1];
const masked = (payload: Uint8Array, mask: Uint8Array): Uint8Array =>
  Uint8Array.from(payload, (byte, index) => byte ^ (mask[index % MASK_BYTES] ?? 0));

class WebSocketLayer implements Transport {
  private readonly reader: StreamReader;

  constructor(
    private readonly stream: Transport,
    private readonly isClient: boolean,
  ) {
    this.reader = new StreamReader(stream);
  }

  sendHead(...lines: string[]): void {
    this.stream.send(Buffer.from(lines.join('\r\n') + HEAD_END));
  }

  /** `opening` is how it must begin. Checking that at once catches a peer on the other channel. */
  receiveHead(opening: string): string {
    const head = this.reader.next(HANDSHAKE_MS, () => {
      const { bytes } = this.reader;
      if (!opening.startsWith(bytes.toString('latin1', 0, opening.length))) {
        throw new ProtocolError(`the WebSocket handshake does not begin with "${opening}"`);
      }
      const end = bytes.subarray(0, LONGEST_HEAD).indexOf(HEAD_END);
      if (end < 0 && bytes.length >= LONGEST_HEAD) {
        throw new ProtocolError(`the WebSocket handshake is longer than ${LONGEST_HEAD} bytes`);
      }
      return end < 0 ? undefined : this.reader.take(end + HEAD_END.length);
    });
    if (typeof head === 'string') throw new ProtocolError('the other side made no WebSocket handshake');
    return Buffer.from(head).toString('latin1');
  }

  send(payload: Uint8Array, kind = Kind.Binary): void {
    const mask = this.isClient ? crypto().randomBytes(MASK_BYTES) : new Uint8Array();
    this.stream.send(
      Uint8Array.of(kind, payload.length | (this.isClient ? MASKED : 0), ...mask, ...masked(payload, mask)),
    );
  }

  receive(timeoutMs: number): Received {
    return this.reader.next(timeoutMs, () => this.cut());
  }

  close(): void {
    this.stream.close();
  }

  private cut(): Received | undefined {
    while (this.reader.bytes.length >= 2) {
      const [kind, second] = this.reader.bytes;
      const length = second & ~MASKED;
      if (kind === Kind.Close) return 'closed';
      if (kind !== Kind.Binary && kind !== Kind.Ping && kind !== Kind.Pong) {
        throw new ProtocolError('a WebSocket frame is not a whole binary one');
      }
      if (length > LONGEST_PAYLOAD) {
        throw new ProtocolError(`a WebSocket frame is longer than ${LONGEST_PAYLOAD} bytes`);
      }
      if (second >= MASKED === this.isClient) {
        throw new ProtocolError('only and all the frames of a WebSocket client must be masked');
      }
      const start = this.isClient ? 2 : 2 + MASK_BYTES;
      const frame = this.reader.take(start + length);
      if (!frame) break;
      const payload = masked(frame.subarray(start), frame.subarray(2, start));
      if (kind === Kind.Binary) return payload;
      if (kind === Kind.Ping) this.send(payload, Kind.Pong);
    }
    return undefined;
  }
}

/** Waits for the client's handshake. */
export function webSocketLayer(stream: Transport): Transport {
  const layer = new WebSocketLayer(stream, false);
  const head = layer.receiveHead(`GET ${PATH} `);
  // Any page in the user's browser can reach a loopback port, and a client can run any code.
  if (headerOf(head, 'Origin') !== undefined) throw new ProtocolError('a web page may not connect to the debugger');
  const key = headerOf(head, 'Sec-WebSocket-Key');
  if (!key) throw new ProtocolError('the WebSocket handshake has no key');
  layer.sendHead(
    'HTTP/1.1 101 Switching Protocols',
    'Upgrade: websocket',
    'Connection: Upgrade',
    `Sec-WebSocket-Accept: ${acceptanceOf(key)}`,
  );
  return layer;
}

export function webSocketClientLayer(stream: Transport, host: string): Transport {
  const layer = new WebSocketLayer(stream, true);
  const key = crypto().randomBytes(16).toString('base64');
  layer.sendHead(
    `GET ${PATH} HTTP/1.1`,
    `Host: ${host}`,
    'Upgrade: websocket',
    'Connection: Upgrade',
    'Sec-WebSocket-Version: 13',
    `Sec-WebSocket-Key: ${key}`,
  );
  if (headerOf(layer.receiveHead('HTTP/1.1 101 '), 'Sec-WebSocket-Accept') !== acceptanceOf(key)) {
    throw new ProtocolError('the WebSocket handshake has the wrong answer');
  }
  return layer;
}
