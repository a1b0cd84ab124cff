// An HTTP and WebSocket server on the hub. It holds each request until the script says what to do with it.
import { unwatchFile, watchFile } from 'node:fs';
import { open } from 'node:fs/promises';
import { IncomingMessage, STATUS_CODES, createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import type { WebSocketServer } from 'ws';
import type { Peer } from '../../../io/hub-protocol';
import type { Notice, Step } from '../../../libraries/shared/transfers';
import { listening, networkError } from '../addresses';
import { waitFor } from '../lines';
import { ServerTransfer } from './hub-transfer';
import { LEFT, type FilePart, type Reply, type WebEvent, type WebSession, type WebSettings } from './protocol';
import { readUpload } from './uploads';
import { WebLines, loadWs } from './web-lines';

const MOST_WAITING_REQUESTS = 10_000;
const MOST_PIPELINED_REQUESTS = 128;
const BUSY = { status: 503, body: 'Too many requests are waiting\n' };
const FILE_CHUNK_BYTES = 512 * 1024;
const CONNECTION_BACKLOG = 4096;

type Waiting =
  { request: IncomingMessage; response: ServerResponse } | { request: IncomingMessage; stream: Duplex; head: Buffer };

/** Node takes any Upgrade header for a change of protocol, unless this says no. An offer of HTTP/2 is to be ignored. */
class Message extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    if (!this.offersUpgrade || this.method === 'CONNECT') return this.offersUpgrade;
    return /(^|,)\s*websocket\s*(,|$)/i.test(this.headers.upgrade ?? '');
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

/** A target such as `http://host/path` takes the place of the Host header (RFC 9112, 3.2.2). */
function toOriginForm(request: IncomingMessage): void {
  const [, host, rest] = /^https?:\/\/([^/?#]*)\/?(.*)$/i.exec(request.url!) ?? [];
  if (!host || host.includes('@')) return;
  request.url = `/${rest}`;
  request.headers.host = host;
}

function httpServer({ tls }: WebSettings): Server {
  const options = { IncomingMessage: Message, ...tls };
  try {
    return tls ? (require('node:https') as typeof import('node:https')).createServer(options) : createServer(options);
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
      await new Promise<unknown>((resolve) =>
        response.write(buffer.subarray(0, bytesRead), (wake = resolve as () => void)),
      );
      sent += bytesRead;
    }
  } finally {
    await file.close();
  }
}

function writeHead(response: ServerResponse, { status, reason, headers }: Reply, length: number | undefined): void {
  if (length !== undefined && status !== 204 && status !== 304) headers.push('Content-Length', String(length));
  response.writeHead(status, reason || STATUS_CODES[status] || '', headers);
}

function writeReply(response: ServerResponse, reply: Reply): void {
  const body = typeof reply.body === 'string' ? Buffer.from(reply.body) : reply.body;
  writeHead(response, reply, body?.length ?? (response.req.method === 'HEAD' ? reply.length : 0));
  if (!body || !('path' in body)) return void response.end(body);
  if (response.req.method === 'HEAD') return void response.end();
  // A file that fails or shrinks must not pass for complete.
  streamFile(body, response).then(() => response.end(), () => response.destroy());
}

function refuseUpgrade(stream: Duplex, { status, headers }: Reply): void {
  const fields = headers.map((text, index) => (index % 2 ? `${text}\r\n` : `${text}: `)).join('');
  stream.end(
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${fields}Connection: close\r\nContent-Length: 0\r\n\r\n`,
    () => stream.destroy(),
  );
}

export class WebServer extends WebLines implements WebSession {
  private readonly server: Server;
  private upgrader: WebSocketServer | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private readonly watched = new Map<string, () => void>();
  private readonly transfers = new Map<number, ServerTransfer>();
  /** The ids of each connection's unfinished requests. */
  private readonly unfinished = new WeakMap<Duplex, Set<number>>();
  private unfinishedReplies = 0;
  private lastId = 0;

  constructor(
    peer: Peer<WebEvent>,
    private readonly settings: WebSettings,
  ) {
    super(peer, settings.sendTimeoutMs);
    this.server = httpServer(settings);
    this.server.on('request', (request, response) => this.admit(request, response));
    this.server.on('upgrade', (request, stream: Duplex, head) =>
      this.hold(++this.lastId, { request, stream: stream.on('error', () => {}), head }),
    );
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
    const transfer = reply.body === undefined ? this.transferOf(id) : this.transfers.get(id);
    const waiting = this.take(id);
    if (!waiting || waiting.request.socket.destroyed) return void this.transfers.delete(id);
    if ('stream' in waiting) return refuseUpgrade(waiting.stream, reply);
    const { response } = waiting;
    if (reply.body === undefined) {
      writeHead(response, reply, reply.length);
      return transfer!.stream();
    }
    if (transfer) transfer.isAnswered = true;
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
    const handleProtocols = (offered: Set<string>): string =>
      protocol && offered.has(protocol) ? protocol : [...offered][0];
    const options = {
      noServer: true,
      clientTracking: false,
      autoPong: false,
      maxPayload,
      perMessageDeflate,
      handleProtocols,
    };
    this.upgrader ??= new (loadWs().WebSocketServer)(options);
    let hasOpened = false;
    this.upgrader.handleUpgrade(request, stream, head, (socket) => {
      hasOpened = true;
      this.adopt(id, socket, stream, request.socket.remoteAddress ?? '', request.socket.remotePort ?? 0);
    });
    if (!hasOpened) this.peer.emit(['close', id, true]);
  }

  readBody(id: number, maxBytes: number): void {
    const waiting = this.waiting.get(id);
    if (waiting) readUpload(id, waiting.request, maxBytes, this);
  }

  transfer(id: number, step: Step, maxBytes: number): void {
    const transfer = this.transferOf(id);
    if (!transfer) return;
    if (step[0] === 'abort') this.take(id);
    Object.assign(transfer, { maxBytes }).take(step);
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
    for (const transfer of this.transfers.values()) transfer.abort();
    await Promise.all([super.close(), waitFor(() => this.unfinishedReplies === 0, this.sendTimeoutMs)]);
    this.server.closeAllConnections();
  }

  /** Replies are made whether or not the client reads them, so it may not ask too far ahead. */
  private admit(request: IncomingMessage, response: ServerResponse): void {
    const { socket } = request;
    const ids = this.unfinished.get(socket) ?? this.follow(socket);
    if (ids.size >= MOST_PIPELINED_REQUESTS) return void socket.destroy();
    const id = ++this.lastId;
    ids.add(id);
    response.on('finish', () => (this.transfers.has(id) ? this.transfers.get(id)!.finished() : ids.delete(id)));
    this.hold(id, { request, response });
  }

  private follow(socket: Duplex): Set<number> {
    const ids = new Set<number>();
    this.unfinished.set(socket, ids);
    socket.once('close', () => {
      for (const id of ids) {
        this.peer.emit(['transfer', id, ['lost', LEFT]]);
        this.transfers.get(id)?.abort();
        this.transfers.delete(id);
      }
    });
    return ids;
  }

  /** Most requests need none, so it is made at first use. */
  private transferOf(id: number): ServerTransfer | undefined {
    const waiting = this.waiting.get(id);
    if (this.transfers.has(id) || !waiting || 'stream' in waiting) return this.transfers.get(id);
    const { request, request: { socket }, response } = waiting;
    const notify = (...notice: Notice): void => this.peer.emit(['transfer', id, notice]);
    const transfer = new ServerTransfer(notify, request, response, () => {
      this.transfers.delete(id);
      this.unfinished.get(socket)!.delete(id);
    });
    this.transfers.set(id, transfer);
    return transfer;
  }

  private hold(id: number, waiting: Waiting): void {
    if (!waiting.request.url!.startsWith('/')) toOriginForm(waiting.request);
    const { method = '', url: target = '', headers, socket } = waiting.request;
    this.waiting.set(id, waiting);
    if (this.waiting.size > MOST_WAITING_REQUESTS) return this.reply(id, { ...BUSY, headers: [] });
    this.peer.emit([
      'request',
      id,
      { method, target, headers, address: socket.remoteAddress ?? '', isUpgrade: 'stream' in waiting },
    ]);
  }

  private take(id: number): Waiting | undefined {
    const waiting = this.waiting.get(id);
    this.waiting.delete(id);
    return waiting;
  }
}
