import { INTERNAL, dictionary, finishInterface, isObject, requireArguments } from '../shared/interfaces';
import { Body, addBodyMembers, bodyFrom } from './body';
import { Headers, guarded } from './headers';
import { urls } from './host';

export const BODILESS_STATUSES = [204, 205, 304];
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

interface ResponseInit {
  status?: number;
  statusText?: string;
  headers?: unknown;
}

export interface ResponseState {
  readonly type: 'default' | 'basic' | 'error';
  readonly url: string;
  readonly redirected: boolean;
  readonly status: number;
  readonly statusText: string;
  readonly headers: Headers;
  body: Body | null;
}

function stateFrom(given: ResponseInit | undefined, hasBody: boolean): ResponseState {
  const init = dictionary(given, 'the options of a response');
  const status = init.status === undefined ? 200 : init.status & 0xffff;
  const statusText = init.statusText === undefined ? '' : `${init.statusText}`;
  if (status < 200 || status > 599) throw new RangeError(`a status must be from 200 to 599, not ${init.status}`);
  if (statusText && /[^\t -~\x80-\xff]/.test(statusText)) throw new TypeError('statusText must be one line of Latin-1');
  if (hasBody && BODILESS_STATUSES.includes(status)) throw new TypeError(`a ${status} response cannot have a body`);
  return {
    type: 'default',
    url: '',
    redirected: false,
    status,
    statusText,
    headers: new Headers(init.headers),
    body: null,
  };
}

export let stateOfResponse: (value: unknown) => ResponseState | undefined;

export class Response {
  readonly #state: ResponseState;

  constructor(body: unknown = null, init: ResponseInit | ResponseState | undefined = undefined) {
    this.#state = body === INTERNAL ? (init as ResponseState) : stateFrom(init, body !== null);
    if (body !== INTERNAL && body !== null) this.#state.body = bodyFrom(body, this.#state.headers);
  }

  static json(data: unknown, init: ResponseInit | undefined = undefined): Response {
    const text = JSON.stringify(data);
    if (text === undefined) throw new TypeError(`Response.json cannot write ${typeof data} as JSON`);
    const state = stateFrom(init, true);
    state.body = new Body(text);
    if (!state.headers.has('content-type')) state.headers.append('content-type', 'application/json');
    return new Response(INTERNAL, state);
  }

  static redirect(url: unknown, status = 302): Response {
    requireArguments(arguments.length, 1, 'Response.redirect');
    const { href: location } = new (urls().URL)(url);
    if (!REDIRECT_STATUSES.includes(status & 0xffff)) throw new RangeError(`${status} is not the status of a redirect`);
    const response = new Response(null, { status, headers: { location } });
    guarded(response.headers);
    return response;
  }

  static error(): Response {
    return new Response(INTERNAL, {
      ...stateFrom({}, false),
      type: 'error',
      status: 0,
      headers: guarded(new Headers()),
    });
  }

  get type(): string {
    return this.#state.type;
  }

  get url(): string {
    return this.#state.url;
  }

  get redirected(): boolean {
    return this.#state.redirected;
  }

  get status(): number {
    return this.#state.status;
  }

  get ok(): boolean {
    return this.#state.status >= 200 && this.#state.status < 300;
  }

  get statusText(): string {
    return this.#state.statusText;
  }

  get headers(): Headers {
    return this.#state.headers;
  }

  clone(): Response {
    const { headers, body } = this.#state;
    const copied = { headers: guarded(new Headers(headers), headers), body: body?.clone() ?? null };
    return new Response(INTERNAL, { ...this.#state, ...copied });
  }

  static {
    stateOfResponse = (value) => (isObject(value) && #state in value ? value.#state : undefined);
    addBodyMembers(this, (response) => response.#state);
    finishInterface('Response', this, ['status', 'statusText', 'ok', 'url', 'redirected', 'headers']);
  }
}
