// The hub's half of fetch. Node's own fetch would keep a copy of all that a stream uploads.
import * as http from 'node:http';
import { Duplex, pipeline, type Readable } from 'node:stream';
import * as zlib from 'node:zlib';
import type { Peer, Session } from '../../../io/hub-protocol';
import { WINDOW_BYTES, type Notice, type Step, type Trouble } from '../../../libraries/shared/transfers';
import { USER_AGENT } from '../../web-apis/user-agent';
import { parsedUrl, reasonOf } from '../addresses';
import { headerValue, headersFromText, textOfHeaders, withoutHeaders } from '../headers';
import { Transfer, type TransferEvent } from '../transfer';

export interface FetchOrder {
  readonly method: string;
  readonly url: string;
  readonly headers: string;
  readonly body: string | Uint8Array | undefined;
  /** The body follows in steps. */
  readonly streams: boolean;
  readonly redirect: string;
  readonly ca: string | undefined;
}

/** One request of a chain of redirects. */
interface Hop {
  readonly url: URL;
  readonly method: string;
  readonly headers: string[];
  readonly body: Uint8Array | 'stream' | undefined;
  readonly redirects: number;
}

const MOST_REDIRECTS = 20;
const MOST_CODINGS = 5;
const IDLE_CONNECTION_MS = 4000;
const REDIRECTS = [301, 302, 303, 307, 308];
const CONNECTION_HEADER = /^(host|keep-alive|transfer-encoding|upgrade|expect)$/i;
const SECRET_HEADER = /^(authorization|proxy-authorization|cookie)$/i;
const BODY_HEADER = /^content-(encoding|language|length|location|type)$/i;
const REPEATABLE_METHOD = /^(GET|HEAD|OPTIONS|PUT|DELETE)$/;
const DEFAULT_HEADERS = { accept: '*/*', 'accept-encoding': 'gzip, deflate, br', 'user-agent': USER_AGENT };

/** Some servers leave out the zlib wrapper that "deflate" promises. */
async function* inflating(source: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const chunks = source[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  const inflate = (first.value[0] & 0x0f) === 8 ? zlib.createInflate() : zlib.createInflateRaw();
  inflate.write(first.value);
  yield* pipeline({ [Symbol.asyncIterator]: () => chunks }, inflate, () => {});
}

const DECODERS = new Map<string, () => Duplex>([
  ['gzip', zlib.createGunzip], ['x-gzip', zlib.createGunzip], ['br', zlib.createBrotliDecompress],
  ['deflate', () => Duplex.from(inflating)],
]);

/** Empty unless the body is compressed, and only in ways that we know. */
function decodersFor({ headers, statusCode }: http.IncomingMessage, method: string): Duplex[] {
  const codings = headers['content-encoding']?.toLowerCase().split(',').map((each) => each.trim()) ?? [];
  const isEmpty = method === 'HEAD' || statusCode === 204 || statusCode === 304 || headers['content-length'] === '0';
  if (isEmpty || !codings.every((coding) => DECODERS.has(coding))) return [];
  if (codings.length > MOST_CODINGS) throw new Error(`it is compressed more than ${MOST_CODINGS} times over`);
  return codings.reverse().map((coding) => DECODERS.get(coding)!());
}

function redirected(hop: Hop, status: number, location: string): Hop {
  const target = Buffer.from(location, 'latin1').toString();
  const url = parsedUrl(target, hop.url);
  if (!url) throw new Error(`it redirects to ${JSON.stringify(target)}, which is no URL`);
  if (hop.redirects >= MOST_REDIRECTS) throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
  if (hop.body === 'stream' && status !== 303) throw new Error('it redirects, and a stream cannot be sent again');
  url.hash = '';
  const headers = url.origin === hop.url.origin ? hop.headers : withoutHeaders(hop.headers, SECRET_HEADER);
  const next = { ...hop, url, headers, redirects: hop.redirects + 1 };
  const becomesGet = status === 303 ? hop.method !== 'HEAD' : status < 303 && hop.method === 'POST';
  return becomesGet ? { ...next, method: 'GET', body: undefined, headers: withoutHeaders(headers, BODY_HEADER) } : next;
}

/** Only a stream's length is the script's to state. */
function headersFor({ url, method, headers: given, body }: Hop): string[] {
  const headers = ['host', url.host, ...(body === 'stream' ? given : withoutHeaders(given, /^content-length$/))];
  for (const [name, value] of Object.entries(DEFAULT_HEADERS)) {
    const isPartial = name === 'accept-encoding' && headerValue(given, 'range') !== undefined;
    if (headerValue(given, name) === undefined) headers.push(name, isPartial ? 'identity' : value);
  }
  if (body !== 'stream') {
    if (body || /^(POST|PUT|PATCH)$/.test(method)) headers.push('content-length', String(body?.length ?? 0));
  } else if (headerValue(given, 'content-length') === undefined) {
    headers.push('transfer-encoding', 'chunked');
  }
  return headers;
}

class Fetch extends Transfer {
  private request: http.ClientRequest | undefined;

  constructor(
    notify: (...notice: Notice) => void,
    private readonly order: FetchOrder,
    private readonly agentFor: (protocol: string) => http.Agent,
    private readonly forget: () => void,
  ) {
    super(notify);
    this.allowedCost = WINDOW_BYTES;
  }

  start(): void {
    const { url, method, headers, body, streams } = this.order;
    this.attempt(() => this.send({
      url: new URL(url),
      method,
      headers: withoutHeaders(headersFromText(headers), CONNECTION_HEADER),
      body: streams ? 'stream' : typeof body === 'string' ? Buffer.from(body) : body,
      redirects: 0,
    }));
  }

  abort(trouble?: Trouble): void {
    if (trouble) this.notify('lost', { message: reasonOf(trouble), code: trouble.code });
    this.forget();
    this.incoming?.destroy();
    this.incoming = undefined;
    this.leave();
  }

  protected ignore(): void {
    this.abort();
  }

  private attempt(run: () => void): void {
    try {
      run();
    } catch (error) {
      this.abort(error as Error);
    }
  }

  private leave(): void {
    this.request?.destroy();
    this.request = this.outgoing = undefined;
  }

  private send(hop: Hop): void {
    const { url, method, body } = hop;
    if (!/^https?:$/.test(url.protocol)) throw new Error(`only http:, https: and data: work, not ${url.protocol}`);
    const settings = { method, headers: headersFor(hop), agent: this.agentFor(url.protocol), ca: this.order.ca };
    const request = http.request(url, settings as http.RequestOptions);
    let isAnswered = false;
    this.request = Object.assign(request, { strictContentLength: true });
    request.on('response', (response) => {
      isAnswered = true;
      this.attempt(() => this.answer(hop, response));
    });
    request.on('error', (error: NodeJS.ErrnoException) => {
      if (request !== this.request || isAnswered) return;
      // The server may have closed an idle connection just as it was used again.
      const isStale = request.reusedSocket && error.code === 'ECONNRESET';
      if (isStale && body !== 'stream' && REPEATABLE_METHOD.test(method)) this.attempt(() => this.send(hop));
      else this.abort(error);
    });
    request.on(
      'close',
      () => request === this.request && !isAnswered && this.abort({ message: '', code: 'ECONNRESET' }),
    );
    if (body !== 'stream') return void request.end(body);
    this.outgoing = request;
    request.flushHeaders();
  }

  private answer(hop: Hop, response: http.IncomingMessage): void {
    const { request } = this;
    const { statusCode: status = 0, statusMessage: statusText = '', headers: { location }, rawHeaders } = response;
    const fail = (error: Error | null): unknown => error && request === this.request && this.abort(error);
    response.on('error', fail);
    if (REDIRECTS.includes(status) && this.order.redirect === 'error') throw new Error('it redirects');
    if (REDIRECTS.includes(status) && this.order.redirect === 'follow' && location !== undefined) {
      this.leave();
      return this.send(redirected(hop, status, location));
    }
    const decoders = decodersFor(response, hop.method);
    // These would describe other bytes than the script gets, which breaks a response that is passed on.
    const headers = decoders.length > 0 ? withoutHeaders(rawHeaders, /^content-(encoding|length)$/i) : rawHeaders;
    const head = {
      status,
      statusText,
      headers: textOfHeaders(headers),
      url: hop.url.href,
      redirected: hop.redirects > 0,
    };
    this.notify('response', head);
    const body = decoders.length > 0 ? (pipeline([response, ...decoders], fail) as unknown as Readable) : response;
    this.read(body, () => (this.outgoing ? this.abort() : this.forget()));
  }
}

export class FetchSession implements Session {
  private readonly fetches = new Map<number, Fetch>();
  private readonly agents = new Map<string, http.Agent>();

  constructor(private readonly peer: Peer<TransferEvent>) {}

  start(id: number, order: FetchOrder): void {
    const notify = (...notice: Notice): void => this.peer.emit(['transfer', id, notice]);
    const fetch = new Fetch(notify, order, (protocol) => this.agentFor(protocol), () => this.fetches.delete(id));
    this.fetches.set(id, fetch);
    fetch.start();
  }

  transfer(id: number, step: Step): void {
    this.fetches.get(id)?.take(step);
  }

  close(): void {
    for (const fetch of this.fetches.values()) fetch.abort();
    for (const agent of this.agents.values()) agent.destroy();
  }

  private agentFor(protocol: string): http.Agent {
    const { Agent } = protocol === 'http:' ? http : (require('node:https') as typeof import('node:https'));
    if (!this.agents.has(protocol)) {
      this.agents.set(protocol, new Agent({ keepAlive: true, timeout: IDLE_CONNECTION_MS }));
    }
    return this.agents.get(protocol)!;
  }
}

export const service = (peer: Peer<TransferEvent>): FetchSession => new FetchSession(peer);
