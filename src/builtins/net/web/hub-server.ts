// An HTTP and WebSocket server on the hub. It holds each request until the script says what to do with it.
import { unwatchFile, watchFile } from 'node:fs';
import { open } from 'node:fs/promises';
import { STATUS_CODES, createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import type { WebSocketServer } from 'ws';
import type { Peer } from '../../../io/hub-protocol';
import { listening, networkError } from '../addresses';
import { waitFor } from '../lines';
import type { FilePart, Reply, WebEvent, WebSession, WebSettings } from './protocol';
import { readUpload } from './uploads';
import { WebLines, loadWs } from './web-lines';

const MOST_WAITING_REQUESTS = 10_000;
const MOST_PIPELINED_REQUESTS = 128;
const BUSY: Reply = { status: 503, headers: [], body: Buffer.from('Too many requests are waiting\n') };
const FILE_CHUNK_BYTES = 512 * 1024;
const CONNECTION_BACKLOG = 4096;

type Waiting = { request: IncomingMessage; response: ServerResponse } | { request: IncomingMessage; stream: Duplex; head: Buffer };

function httpServer({ tls }: WebSettings): Server {
  try {
    return tls ? (require('node:https') as typeof import('node:https')).createServer(tls) : createServer();
  } catch (error) {
    throw networkError('use sslCert and sslKey', error);
  }
}

/** One buffer serves the whole file, where a stream would make a new one for each read. */
async function streamFile({ path, start, length }: FilePart, response: ServerResponse): Promise<void> {
  const buffer = Buffer.allocUnsafe(Math.min(length, FILE_CHUNK_BYTES));
  let wake = (): void => {};
  response.once('close', () => wake());
  const file = await open(path);
  try {
    for (let sent = 0; sent < length; ) {
      const { bytesRead } = await file.read(buffer, 0, Math.min(buffer.length, length - sent), start + sent);
      if (bytesRead === 0 || response.destroyed) throw new Error('the file or the connection ended early');
      await new Promise<unknown>((resolve) => response.write(buffer.subarray(0, bytesRead), (wake = resolve as () => void)));
      sent += bytesRead;
    }
  } finally {
    await file.close();
  }
}

function writeReply(response: ServerResponse, { status, headers, body }: Reply): void {
  const hasBody = status !== 204 && status !== 304;
  response.writeHead(status, hasBody ? [...headers, 'Content-Length', String(body.length)] : headers);
  if (!('path' in body)) return void response.end(body);
  if (response.req.method === 'HEAD') return void response.end();
  // A file that fails or shrinks must not pass for complete.
  streamFile(body, response).then(() => response.end(), () => response.destroy());
}

function refuseUpgrade(stream: Duplex, { status, headers }: Reply): void {
  const fields = headers.map((text, index) => (index % 2 ? `${text}\r\n` : `${text}: `)).join('');
  stream.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${fields}Connection: close\r\nContent-Length: 0\r\n\r\n`, () => stream.destroy());
}

export class WebServer extends WebLines implements WebSession {
  private readonly server: Server;
  private upgrader: WebSocketServer | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private readonly watched = new Map<string, () => void>();
  private readonly pipelined = new WeakMap<Duplex, number>();
  private unfinishedReplies = 0;
  private lastId = 0;

  constructor(
    peer: Peer<WebEvent>,
    private readonly settings: WebSettings,
  ) {
    super(peer, settings.sendTimeoutMs);
    this.server = httpServer(settings);
    this.server.on('request', (request, response) => this.admit(request, response));
    this.server.on('upgrade', (request, stream: Duplex, head) => this.hold({ request, stream: stream.on('error', () => {}), head }));
  }

  async listen(): Promise<this> {
    const { host, port } = this.settings;
    await listening(this.server.listen(port, host, CONNECTION_BACKLOG), host, port);
    return this;
  }

  port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  reply(id: number, reply: Reply): void {
    const waiting = this.take(id);
    if (!waiting || waiting.request.socket.destroyed) return;
    if ('stream' in waiting) return refuseUpgrade(waiting.stream, reply);
    const { response } = waiting;
    const start = (): void => {
      this.unfinishedReplies++;
      response.on('close', () => this.unfinishedReplies--);
      writeReply(response, reply);
    };
    // A pipelined request has no socket until those before it are answered, and may never get one.
    if (response.socket) start();
    else response.once('socket', () => process.nextTick(start));
  }

  accept(id: number): void {
    const { request, stream, head } = this.take(id) as Extract<Waiting, { head: Buffer }>;
    const { maxPayload, perMessageDeflate, protocol } = this.settings;
    const handleProtocols = (offered: Set<string>): string => (protocol && offered.has(protocol) ? protocol : [...offered][0]);
    const options = { noServer: true, clientTracking: false, autoPong: false, maxPayload, perMessageDeflate, handleProtocols };
    this.upgrader ??= new (loadWs().WebSocketServer)(options);
    let hasOpened = false;
    this.upgrader.handleUpgrade(request, stream, head, (socket) => {
      hasOpened = true;
      this.adopt(id, socket, stream, request.socket.remoteAddress ?? '', request.socket.remotePort ?? 0);
    });
    if (!hasOpened) this.peer.emit(['close', id, true]);
  }

  readBody(id: number, maxBytes: number): void {
    readUpload(id, this.waiting.get(id)!.request, maxBytes, this);
  }

  watch(path: string, interval: number): void {
    const changed = (): void => this.peer.emit(['modified', 0, path]);
    this.watched.set(path, changed);
    watchFile(path, { interval }, changed);
  }

  override async close(): Promise<void> {
    this.server.close();
    for (const [path, changed] of this.watched) unwatchFile(path, changed);
    for (const { request } of this.waiting.values()) request.socket.destroy();
    await Promise.all([super.close(), waitFor(() => this.unfinishedReplies === 0, this.sendTimeoutMs)]);
    this.server.closeAllConnections();
  }

  /** Replies are made whether or not the client reads them, so it may not ask too far ahead. */
  private admit(request: IncomingMessage, response: ServerResponse): void {
    const { socket } = request;
    const count = (change: number): number => this.pipelined.set(socket, (this.pipelined.get(socket) ?? 0) + change).get(socket)!;
    if (count(1) > MOST_PIPELINED_REQUESTS) return void socket.destroy();
    response.on('finish', () => count(-1));
    this.hold({ request, response });
  }

  private hold(waiting: Waiting): void {
    const id = ++this.lastId;
    const { method = '', url: target = '', headers, socket } = waiting.request;
    this.waiting.set(id, waiting);
    if (this.waiting.size > MOST_WAITING_REQUESTS) return this.reply(id, BUSY);
    this.peer.emit(['request', id, { method, target, headers, address: socket.remoteAddress ?? '', isUpgrade: 'stream' in waiting }]);
  }

  private take(id: number): Waiting | undefined {
    const waiting = this.waiting.get(id);
    this.waiting.delete(id);
    return waiting;
  }
}
