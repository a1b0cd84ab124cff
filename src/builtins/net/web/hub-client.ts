// A WebSocket client on the hub. It connects in the background, since its server may be in the same script.
import type { Socket } from 'node:net';
import type WebSocket from 'ws';
import type { Peer } from '../../../io/hub-protocol';
import { hostAndPort, networkError } from '../addresses';
import { waitFor, type Data } from '../lines';
import { CLIENT_ID, type WebEvent, type WebSettings } from './protocol';
import { WebLines, loadWs } from './web-lines';

/** A server that was started along with its client needs a moment to listen. */
const RETRY = { forMs: 2000, everyMs: 50 };
const HANDSHAKE_MS = 30_000;

export class WebClient extends WebLines {
  /** What was sent before the connection opened. Undefined once it has opened or failed. */
  private early: Data[] | undefined = [];
  private attempt: WebSocket | undefined;
  private readonly url: string;
  private readonly startedAt = performance.now();

  constructor(
    peer: Peer<WebEvent>,
    private readonly settings: WebSettings,
  ) {
    super(peer, settings.sendTimeoutMs);
    this.url = `${settings.tls ? 'wss' : 'ws'}://${hostAndPort(settings.host, settings.port)}${settings.path}`;
    this.connect();
  }

  override send(id: number, data: Data): void {
    if (this.early) this.early.push(data);
    else super.send(id, data);
  }

  override async settle(): Promise<void> {
    if (!(await waitFor(() => !this.early, this.sendTimeoutMs))) this.fail({ code: 'ETIMEDOUT' });
    await super.settle();
  }

  override async close(): Promise<void> {
    await waitFor(() => !this.early?.length, this.sendTimeoutMs);
    this.fail({ code: 'ETIMEDOUT' });
    await super.close();
  }

  private connect(): void {
    if (!this.early) return;
    const { host, port, protocol, tls, headers, maxPayload, perMessageDeflate } = this.settings;
    const options = {
      headers,
      maxPayload,
      perMessageDeflate,
      autoPong: false,
      ca: tls?.cert,
      handshakeTimeout: HANDSHAKE_MS,
    };
    const socket = new (loadWs().WebSocket)(this.url, protocol, options);
    let stream: Socket;
    this.attempt = socket;
    socket.on('upgrade', (response) => (stream = response.socket));
    socket.on('open', () => {
      const { early = [] } = this;
      this.early = undefined;
      this.adopt(CLIENT_ID, socket, stream, host, port);
      for (const data of early) this.send(CLIENT_ID, data);
    });
    socket.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'ECONNREFUSED' && performance.now() - this.startedAt < RETRY.forMs) {
        setTimeout(() => this.connect(), RETRY.everyMs);
      } else this.fail(error);
    });
  }

  private fail(cause: unknown): void {
    if (!this.early) return;
    this.early = undefined;
    this.attempt?.terminate();
    this.peer.emit(['close', CLIENT_ID, true, networkError(`connect to ${this.url}`, cause).message]);
  }
}
