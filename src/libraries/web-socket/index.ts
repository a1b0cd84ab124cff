// The web's WebSocket, which `new WebSocket(url)` makes.
import type { SocketNotice } from '../../builtins/net/fetch/socket-service';
import type { Line, webSocketHost } from '../../builtins/web-apis/web-socket';
import { Blob, bytesOfBlob, filled } from '../blob';
import { encodeUtf8 } from '../encoding';
import {
  CloseEvent,
  DOMException,
  ErrorEvent,
  Event,
  EventTarget,
  MessageEvent,
  defineHandlers,
  fire,
} from '../events';
import { viewOf, type Bytes } from '../shared/bytes';
import { hostFunctions } from '../shared/host';
import { defineConstants, finishInterface, isObject, requireArguments } from '../shared/interfaces';
import { URL } from '../url';

const host = hostFunctions<typeof webSocketHost>();

const STATES = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };
const CODES = { normal: 1000, abnormal: 1006, firstCustom: 3000, lastCustom: 4999 };
const MOST_REASON_BYTES = 123;

function socketUrl(given: unknown): URL {
  const url = URL.parse(given);
  if (!url || !/^(ws|http)s?:$/.test(url.protocol) || url.href.includes('#')) {
    throw new DOMException(`${JSON.stringify(`${given}`)} is not a ws: or wss: URL without a fragment`, 'SyntaxError');
  }
  url.protocol = url.protocol.replace('http', 'ws');
  return url;
}

export class WebSocket extends EventTarget {
  readonly #url: URL;
  readonly #line: Line;
  #state = STATES.CONNECTING;
  #protocol = '';
  #extensions = '';
  #binaryType = 'blob';

  constructor(url: unknown, offered: string | Iterable<string> = []) {
    super();
    this.#url = socketUrl(url);
    const protocols = isObject(offered) ? Array.from(offered, (each) => `${each}`) : [`${offered}`];
    if (new Set(protocols).size < protocols.length || !protocols.every((each) => /^[!#$%&'*+.^`|~\w-]+$/.test(each))) {
      throw new DOMException('each protocol must be one word, given once', 'SyntaxError');
    }
    this.#line = host.connect({ url: this.#url.href, protocols }, (notice) => this.#hear(notice));
  }

  get url(): string {
    return this.#url.href;
  }

  get readyState(): number {
    return this.#state;
  }

  get protocol(): string {
    return this.#protocol;
  }

  get extensions(): string {
    return this.#extensions;
  }

  get bufferedAmount(): number {
    return host.bufferedAmount(this.#line);
  }

  get binaryType(): string {
    return this.#binaryType;
  }

  set binaryType(type: string) {
    if (type === 'blob' || type === 'arraybuffer') this.#binaryType = type;
  }

  send(data: unknown): void {
    requireArguments(arguments.length, 1, 'WebSocket.send');
    if (this.#state === STATES.CONNECTING) throw new DOMException('the WebSocket is not open yet', 'InvalidStateError');
    if (this.#state === STATES.OPEN) host.send(this.#line, viewOf(data) ?? bytesOfBlob(data) ?? `${data}`);
  }

  close(given: number | undefined = undefined, reason = ''): void {
    const code = given === undefined ? (reason ? CODES.normal : undefined) : Math.round(given);
    if (code !== undefined && code !== CODES.normal && !(code >= CODES.firstCustom && code <= CODES.lastCustom)) {
      throw new DOMException('the code must be 1000, or from 3000 to 4999', 'InvalidAccessError');
    }
    if (encodeUtf8(`${reason}`).length > MOST_REASON_BYTES) {
      throw new DOMException(`the reason is longer than ${MOST_REASON_BYTES} bytes`, 'SyntaxError');
    }
    if (this.#state >= STATES.CLOSING) return;
    this.#state = STATES.CLOSING;
    host.hangUp(this.#line, code, `${reason}`);
  }

  #hear(notice: SocketNotice): void {
    switch (notice[0]) {
      case 'open':
        if (this.#state !== STATES.CONNECTING) return;
        [, this.#protocol, this.#extensions] = notice;
        this.#state = STATES.OPEN;
        return fire(this, new Event('open'));
      case 'message':
        if (this.#state !== STATES.OPEN) return;
        return fire(this, new MessageEvent('message', { data: this.#dataOf(notice[1]), origin: this.#url.origin }));
      case 'error': {
        const message = `the connection to ${this.url} failed: ${notice[1]}`;
        this.#state = STATES.CLOSED;
        return fire(this, new ErrorEvent('error', { message, error: new TypeError(message) }));
      }
      case 'close': {
        const [, code, reason] = notice;
        this.#state = STATES.CLOSED;
        return fire(this, new CloseEvent('close', { code, reason, wasClean: code !== CODES.abnormal }));
      }
    }
  }

  #dataOf(data: string | Uint8Array): unknown {
    if (typeof data === 'string') return data;
    return this.#binaryType === 'blob' ? filled(new Blob(), data as Bytes) : data.buffer;
  }

  static {
    defineHandlers(this, ['open', 'message', 'error', 'close']);
    finishInterface('WebSocket', this, ['url', 'readyState']);
    defineConstants(this, STATES);
  }
}
