import type { AbortSignal } from '../events';
import { INTERNAL, dictionary, finishInterface, isObject, oneOf, requireArguments } from '../shared/interfaces';
import { Body, addBodyMembers, bodyFrom } from './body';
import { Headers, TOKEN, headersFromText } from './headers';
import { events, urls } from './host';

/** The settings that have a fixed set of values, the default first. */
const CHOICES = {
  redirect: ['follow', 'error', 'manual'],
  mode: ['cors', 'same-origin', 'no-cors'],
  credentials: ['same-origin', 'omit', 'include'],
  cache: ['default', 'no-store', 'reload', 'no-cache', 'force-cache', 'only-if-cached'],
  duplex: ['half'],
  referrerPolicy: [
    '', 'no-referrer', 'no-referrer-when-downgrade', 'same-origin', 'origin', 'strict-origin',
    'origin-when-cross-origin', 'strict-origin-when-cross-origin', 'unsafe-url',
  ],
};

type Choice = keyof typeof CHOICES;
type Settings = Record<Choice | 'referrer' | 'integrity' | 'destination', string> & { keepalive: boolean };

export interface RequestInit extends Partial<Settings> {
  method?: string;
  headers?: unknown;
  body?: unknown;
  signal?: AbortSignal | null;
}

export const DEFAULT_SETTINGS = {
  ...Object.fromEntries(Object.entries(CHOICES).map(([key, values]) => [key, values[0]])),
  referrer: 'about:client', integrity: '', destination: '', keepalive: false,
} as Settings;

export class RequestState {
  constructor(
    readonly method: string,
    readonly url: string,
    /** A server's request has them as text until they are asked for. */
    private givenHeaders: Headers | string,
    readonly body: Body | null,
    /** What its signal follows. */
    readonly source: { readonly signal: AbortSignal } | undefined,
    readonly settings: Settings,
  ) {}

  get headers(): Headers {
    if (typeof this.givenHeaders === 'string') this.givenHeaders = headersFromText(this.givenHeaders);
    return this.givenHeaders;
  }
}

export function absoluteUrl(given: unknown): string {
  const url = new (urls().URL)(given);
  if (url.username || url.password) throw new TypeError('a URL may not hold a password: use an Authorization header');
  return url.href;
}

function checkedMethod(given: unknown): string {
  const method = `${given}`;
  if (!TOKEN.test(method)) throw new TypeError(`${JSON.stringify(method)} is not a valid HTTP method`);
  if (/^(CONNECT|TRACE|TRACK)$/i.test(method)) throw new TypeError(`the method ${method} is not allowed`);
  return /^(DELETE|GET|HEAD|OPTIONS|POST|PUT)$/i.test(method) ? method.toUpperCase() : method;
}

function settingsFrom(base: Settings, init: RequestInit): Settings {
  const settings = { ...base };
  for (const key of Object.keys(CHOICES) as Choice[]) {
    if (init[key] !== undefined) settings[key] = oneOf(init[key], CHOICES[key], `a request's ${key}`);
  }
  if (init.referrer !== undefined) settings.referrer = init.referrer && absoluteUrl(init.referrer);
  if (init.integrity !== undefined) settings.integrity = `${init.integrity}`;
  if (init.keepalive !== undefined) settings.keepalive = !!init.keepalive;
  return settings;
}

function movedBody(body: Body | null | undefined): Body | null {
  return body ? new Body(body.take()) : null;
}

export function requestState(input: unknown, given: RequestInit | undefined): RequestState {
  const old = stateOfRequest(input);
  const url = old?.url ?? absoluteUrl(input);
  const init = dictionary(given, 'the options of a request');
  const { signal, body: content } = init;
  const settings = settingsFrom(old?.settings ?? DEFAULT_SETTINGS, init);
  const method = init.method === undefined ? (old?.method ?? 'GET') : checkedMethod(init.method);
  const headers = new Headers(init.headers === undefined ? old?.headers : init.headers);
  const hasContent = content !== undefined && content !== null;
  if (signal !== undefined && signal !== null) events().requireSignal(signal);
  if ((hasContent || old?.body) && (method === 'GET' || method === 'HEAD')) {
    throw new TypeError(`a ${method} request cannot have a body`);
  }
  const source = signal === undefined ? old?.source : signal ? { signal } : undefined;
  return new RequestState(
    method,
    url,
    headers,
    hasContent ? bodyFrom(content, headers) : movedBody(old?.body),
    source,
    settings,
  );
}

let stateOfRequest: (value: unknown) => RequestState | undefined;

export class Request {
  readonly #state: RequestState;
  #signal: AbortSignal | undefined;

  constructor(input: unknown, init: RequestInit | RequestState | undefined = undefined) {
    requireArguments(arguments.length, 1, 'Request');
    this.#state = input === INTERNAL ? (init as RequestState) : requestState(input, init);
  }

  get method(): string {
    return this.#state.method;
  }

  get url(): string {
    return this.#state.url;
  }

  get headers(): Headers {
    return this.#state.headers;
  }

  get signal(): AbortSignal {
    const { source } = this.#state;
    return (this.#signal ??= events().followingSignal(source ? [source.signal] : []));
  }

  clone(): Request {
    const { method, url, headers, body, source, settings } = this.#state;
    return new Request(
      INTERNAL,
      new RequestState(method, url, new Headers(headers), body?.clone() ?? null, source, settings),
    );
  }

  static {
    stateOfRequest = (value) => (isObject(value) && #state in value ? value.#state : undefined);
    for (const key of Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[]) {
      Object.defineProperty(this.prototype, key, {
        get(this: Request): unknown {
          return this.#state.settings[key];
        },
        configurable: true,
      });
    }
    addBodyMembers(this, (request) => request.#state);
    finishInterface('Request', this, ['method', 'url', 'headers']);
  }
}
