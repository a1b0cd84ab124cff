// The hub's half of a Download: one GET, through its redirects.
import { STATUS_CODES, get as getHttp, type ClientRequest, type IncomingMessage } from 'node:http';
import type { Peer, Session } from '../../../io/hub-protocol';
import { networkError } from '../addresses';

export interface DownloadSettings {
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly ca: string | undefined;
  readonly timeoutMs: number;
}

export type DownloadEvent =
  [kind: 'start', totalBytes: number | null] | [kind: 'data', bytes: Uint8Array] | [kind: 'end', problem?: string];

const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const SECRET_HEADER = /^(authorization|cookie|host)$/i;

class DownloadSession implements Session {
  private request: ClientRequest | undefined;
  private response: IncomingMessage | undefined;
  private isOver = false;

  constructor(
    private readonly peer: Peer<DownloadEvent>,
    private readonly settings: DownloadSettings,
  ) {
    this.get(settings.url, undefined, 0);
  }

  drained(): void {
    this.response?.resume();
  }

  close(): void {
    this.isOver = true;
    this.request?.destroy();
  }

  private get(location: string, base: URL | undefined, redirects: number): void {
    const { ca, timeoutMs: timeout, url: first } = this.settings;
    try {
      const url = new URL(location, base);
      if (url.protocol !== 'http:' && url.protocol !== 'https:') {
        throw new Error(`only http: and https: work, not ${url.protocol}`);
      }
      if (redirects > MOST_REDIRECTS) throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
      const isSameSite = url.origin === new URL(first).origin;
      const headers = Object.fromEntries(
        Object.entries(this.settings.headers).filter(([name]) => isSameSite || !SECRET_HEADER.test(name)),
      );
      const get = url.protocol === 'http:' ? getHttp : (require('node:https') as typeof import('node:https')).get;
      const request = get(url, { headers, ca, timeout, agent: false }, (response) =>
        this.read(response, url, redirects),
      );
      request.on('error', (error) => request === this.request && this.end(error));
      request.on('timeout', () => this.response?.isPaused() || this.end({ code: 'ETIMEDOUT' }));
      this.request = request;
    } catch (error) {
      this.end(error);
    }
  }

  private read(response: IncomingMessage, url: URL, redirects: number): void {
    const { statusCode = 0, headers } = response;
    if (REDIRECTS.includes(statusCode) && headers.location) {
      response.destroy();
      return this.get(headers.location, url, redirects + 1);
    }
    if (statusCode >= 300) {
      return this.end(new Error(`the server answered ${statusCode} ${STATUS_CODES[statusCode] ?? ''}`.trim()));
    }
    this.response = response;
    this.peer.emit(['start', headers['content-length'] ? Number(headers['content-length']) : null]);
    response.on('data', (bytes: Buffer) => {
      this.peer.emit(['data', new Uint8Array(bytes)], bytes.length);
      if (this.peer.isBacklogged) response.pause();
    });
    response.on('error', (error) => this.end(error)).on('end', () => this.end());
  }

  private end(cause?: unknown): void {
    if (this.isOver) return;
    this.isOver = true;
    const shownUrl = this.settings.url.replace(/\/\/[^/]*@/, '//');
    this.peer.emit(['end', cause ? networkError(`download ${shownUrl}`, cause).message : undefined]);
  }
}

export function service(peer: Peer<DownloadEvent>, settings: DownloadSettings): Session {
  return new DownloadSession(peer, settings);
}
