import type { AbortSignal } from '../events';
import type { Bytes } from '../shared/bytes';
import { INTERNAL, hide, requireArguments } from '../shared/interfaces';
import { WINDOW_BYTES, type ResponseHead, type Trouble } from '../shared/transfers';
import type { ChunkSource } from '../streams';
import { Body, isWhole } from './body';
import { Exchange } from './exchange';
import { guarded, headersFromText, textOfHeaders } from './headers';
import { events, host, urls } from './host';
import { requestState, type RequestInit, type RequestState } from './request';
import { BODILESS_STATUSES, Response } from './response';

const CLIENT_CHANNEL = 0;

interface FetchInit extends RequestInit {
  /** `ca` is the PEM text of the certificates to trust. */
  tls?: { ca?: string };
}

function responseOf({ headers, ...head }: ResponseHead, body: Body | null): Response {
  return new Response(INTERNAL, { ...head, type: 'basic', headers: guarded(headersFromText(headers)), body });
}

class Fetching extends Exchange {
  readonly response: Promise<Response>;
  /** Made at the call, so that a failure is placed there. */
  private readonly error = new TypeError();
  private resolve!: (response: Response) => void;
  private reject!: (error: unknown) => void;
  private readonly release: (() => void) | undefined;

  constructor(
    id: number,
    private readonly request: RequestState,
    private readonly signal: AbortSignal | undefined,
    upload: ChunkSource | undefined,
  ) {
    super(CLIENT_CHANNEL, id);
    // The hub reads this far unasked, so a short body that nobody reads still frees its connection.
    this.allowedCost = WINDOW_BYTES;
    this.response = new Promise((resolve, reject) => Object.assign(this, { resolve, reject }));
    this.release = signal && events().whenAborted(signal, () => this.lose(signal.reason));
    const answered = this.keepingAlive();
    this.response.then(answered, answered);
    if (upload) this.send(upload).catch((error) => this.lose(error));
  }

  override async next(): Promise<Bytes | undefined> {
    this.signal?.throwIfAborted();
    return super.next();
  }

  protected override answered(head: ResponseHead): void {
    const hasBody = this.request.method !== 'HEAD' && !BODILESS_STATUSES.includes(head.status);
    this.resolve(responseOf(head, hasBody ? new Body(this) : null));
  }

  protected errorOf({ message, code }: Trouble): unknown {
    const { error } = this;
    hide(error, 'message', `cannot fetch ${this.request.url}: ${message}`);
    hide(error, 'stack', `${error.stack}`.replace(/^.*/, () => `TypeError: ${error.message}`));
    hide(error, 'cause', Object.assign(new Error(message), code && { code }));
    return error;
  }

  /** Once the answer is complete, the server wants no more of an upload. */
  protected progressed(): void {
    if (!this.hasEnded) return;
    if (this.isSending) this.lose(new TypeError('the server answered before the body had been sent'));
    this.forget();
  }

  protected override waiting(keep: (wake: () => void) => void): Promise<void> {
    return super.waiting(keep).then(this.keepingAlive());
  }

  protected override lose(error: unknown): void {
    this.reject(error);
    super.lose(error);
  }

  protected override forget(): void {
    this.release?.();
    super.forget();
  }

  /** A script that has reached its end waits for the hub until the result is called. */
  private keepingAlive(): () => void {
    host.countWaits(1);
    return () => host.countWaits(-1);
  }
}

function fetchData(url: string): Response {
  const { type, bytes } = host.readDataUrl(url);
  const head = { status: 200, statusText: 'OK', headers: `content-type\n${type}\n`, url, redirected: false };
  return responseOf(head, new Body(bytes as Bytes));
}

/** Another site is told only the origin, unless the policy is looser. */
function refererOf({ url, settings: { referrer, referrerPolicy: policy } }: RequestState): string | undefined {
  if (!/^https?:/.test(referrer) || policy === 'no-referrer') return undefined;
  const [from, to] = [referrer, url].map((each) => new (urls().URL)(each));
  const isHome = from.origin === to.origin;
  const isWeaker = from.protocol === 'https:' && to.protocol !== 'https:';
  if (policy === 'same-origin' ? !isHome : isWeaker && /^$|strict|downgrade/.test(policy)) return undefined;
  const isWholeUrl = /unsafe|downgrade/.test(policy) || (isHome && !/^(strict-)?origin$/.test(policy));
  return isWholeUrl ? referrer.split('#')[0] : `${from.origin}/`;
}

export async function fetch(input: unknown, init: FetchInit | undefined = undefined): Promise<Response> {
  requireArguments(arguments.length, 1, 'fetch');
  const request = requestState(input, init);
  const { method, headers, settings: { redirect, integrity } } = request;
  const [url] = request.url.split('#');
  const signal = request.source?.signal;
  signal?.throwIfAborted();
  if (integrity) throw new TypeError('the integrity option of fetch is not supported');
  const { ca, ...otherTls } = init?.tls ?? {};
  for (const key of Object.keys(otherTls)) throw new TypeError(`the tls option of fetch has ca, but not "${key}"`);
  if (url.startsWith('data:')) return fetchData(url);
  const referer = refererOf(request);
  if (referer) headers.set('referer', referer);
  const content = request.body?.take();
  const upload = content === undefined || isWhole(content) ? undefined : content;
  const body = upload ? undefined : (content as string | Bytes | undefined);
  const id = host.startFetch({ method, url, headers: textOfHeaders(headers), body, streams: !!upload, redirect, ca });
  return new Fetching(id, request, signal, upload).response;
}
