// The script's half of a WebSocket: it turns the hub's events into callbacks and replies.
import type { ScriptFunction } from '../../../interp/declarations';
import type { Interp } from '../../../interp/interp';
import type { Step } from '../../../libraries/shared/transfers';
import { reportingFailure } from '../../event/loop';
import { LOOPBACK, addressOfInterface, isLoopback } from '../addresses';
import { Endpoint, sendTimeoutMs } from '../endpoint';
import { checkHeaders, headersByName, withOtherHeaders } from '../headers';
import { corsHeaders } from './cors';
import { isPlainPath, malformedPath, refusal } from './gate';
import { Handling, type HandlingServer } from './handling';
import { SERVICE_MAX_UPLOAD, webOptions, type WebOptions } from './options';
import { CLIENT_ID, type Reply, type RequestHead, type WebEvent, type WebSession, type WebSettings } from './protocol';
import { statusReply } from './replies';
import type { ServedModule } from './served-module';
import { Site } from './site';
import { Visit } from './visit';

function hostOf({ address, client, interface: named, local }: WebOptions): string {
  return client
    ? (address ?? LOOPBACK)
    : named
      ? addressOfInterface(named)
      : (address ?? (local ? LOOPBACK : '0.0.0.0'));
}

function clientHeaders({ headers, clientHost, clientOrigin, useridPass }: WebOptions): Record<string, string> {
  const given = {
    Host: clientHost,
    Origin: clientOrigin,
    Authorization: useridPass && `Basic ${Buffer.from(useridPass).toString('base64')}`,
  };
  return headersByName([...headers, ...Object.entries(given).flatMap(([name, value]) => (value ? [name, value] : []))]);
}

function settingsOf({ files }: Interp, options: WebOptions): WebSettings {
  const { client, port, protocol, ssl, sslCert, sslKey, rootdir = '' } = options;
  if (ssl && !client && !(sslCert && sslKey)) throw new TypeError('a server with ssl needs sslCert and sslKey');
  if (!ssl && (sslCert || sslKey)) throw new TypeError('sslCert and sslKey need ssl:true');
  const pem = (path: string | undefined): string | undefined => path && files.read(path).toString();
  return {
    client, port, protocol,
    host: hostOf(options),
    tls: ssl ? { cert: pem(sslCert), key: pem(sslKey) } : undefined,
    maxPayload: options.recvBufMax,
    perMessageDeflate: !options.noCompress,
    sendTimeoutMs: sendTimeoutMs(options),
    path: rootdir.replace(/^\/?/, '/'),
    headers: clientHeaders(options),
  };
}

/** Checks new options, and fixes a server's root so that a later change of directory does not move it. */
export function prepareOptions({ files }: Interp, options: WebOptions): void {
  checkHeaders([...options.headers, 'Server', options.server ?? '', 'WWW-Authenticate', options.realm]);
  options.urlPrefix = options.urlPrefix.replace(/^\/?/, '/').replace(/\/$/, '');
  if (options.client || options.noFiles) return;
  if (!files.isDirectory(options.rootdir || '.')) throw new Error(`rootdir "${options.rootdir}" is not a directory`);
  options.rootdir = files.resolve(options.rootdir || '.');
}

export class WebEndpoint extends Endpoint<WebSession, WebEvent, Visit> implements HandlingServer {
  declare readonly options: WebOptions;
  readonly handlers = new Map<string, ScriptFunction | string>();
  readonly served = new Set<string>();
  readonly isOnLoopback: boolean;
  /** HTTP requests that are being answered, and upgrades that have not opened yet. */
  private readonly requests = new Map<number, Visit>();
  private openingCount = 0;
  private handling: Handling | undefined;
  private module: ServedModule | undefined;

  constructor(
    interp: Interp,
    options: WebOptions,
    /** The script has not set maxUpload. */
    private hasUsualLimit: boolean,
  ) {
    prepareOptions(interp, options);
    const settings = settingsOf(interp, options);
    super(interp, webOptions, options, 'web', settings);
    const { client, host: address, path: target } = settings;
    this.fitUploadLimit(options);
    this.isOnLoopback = isLoopback(address);
    options.stats.createTime = options.startTime;
    if (client) {
      this.connections.set(
        CLIENT_ID,
        new Visit(CLIENT_ID, { method: 'GET', target, headers: {}, address, isUpgrade: true }),
      );
    }
  }

  get keepsAlive(): boolean {
    return !this.options.noUpdate && (!this.options.client || this.connections.size > 0);
  }

  override connection(id: number): Visit {
    return this.requests.get(id) ?? super.connection(id);
  }

  override conf(request: string | object | undefined): unknown {
    Object.assign(this.options.stats, { connectCnt: this.connections.size, msgQLen: this.remote.waiting() });
    return super.conf(request, (next: WebOptions) => {
      prepareOptions(this.interp, next);
      this.hasUsualLimit &&= next.maxUpload === this.options.maxUpload;
      this.fitUploadLimit(next);
    });
  }

  override close(id?: number): void {
    const wasOpen = !this.isClosed;
    super.close(id);
    if (!wasOpen || !this.isClosed) return;
    this.module?.close();
    this.handling?.close();
  }

  /** Makes a module's `fetch` the onRequest, and gives its default export. */
  load(name: string, reloads: boolean): object {
    if (this.options.client) throw new Error('a client cannot serve a module');
    if (this.module) throw new Error('this server has a module already');
    const { ServedModule } = require('./served-module') as typeof import('./served-module');
    this.module = new ServedModule(this, name, reloads);
    this.fitUploadLimit(this.options);
    return this.module.application!.exported;
  }

  transfer(id: number, step: Step): void {
    this.remote.post('transfer', id, step, this.options.maxUpload || Infinity);
  }

  forget(id: number): void {
    this.requests.delete(id);
  }

  withoutPrefix(path: string): string {
    const { urlPrefix } = this.options;
    return path === urlPrefix ? '/' : path.startsWith(`${urlPrefix}/`) ? path.slice(urlPrefix.length) : path;
  }

  noteServed(path: string): void {
    if (this.served.has(path)) return;
    this.served.add(path);
    const { onModify, modifySecs, client } = this.options;
    if (onModify && !client && !this.interp.files.isMounted(path)) {
      this.remote.post('watch', path, Math.ceil(modifySecs * 1000));
    }
  }

  protected handle(event: WebEvent): void {
    const id = event[1];
    const visit = this.connections.get(id) ?? this.requests.get(id);
    if (event[0] === 'request') return this.begin(id, event[2]);
    if (event[0] === 'modified') return void this.call(this.options.onModify, event[2]);
    if (event[0] === 'transfer') return this.handling?.notify(id, event[2]);
    if (!visit) return;
    switch (event[0]) {
      case 'data':
        return this.receive(visit, event[2], event[3] === true);
      case 'open':
        this.endOpening(id);
        this.connections.set(id, visit);
        return void this.call(this.options.onOpen, id);
      case 'close':
        if (event[3]) this.log(event[3]);
        if (!this.endOpening(id)) {
          this.noteClosed(id, () => this.call(visit.options.onClose ?? this.options.onClose, id, event[2]));
        }
        return;
      case 'field':
        return void visit.fields.set(event[2], event[3]);
      case 'piece':
        return void this.answer(visit, () => this.upload(visit, event[2], event[3], event[4], event[5]));
      case 'uploaded':
        return void this.answer(visit, () => this.endUpload(visit, event[2]));
    }
  }

  private fitUploadLimit(options: WebOptions): void {
    if (this.hasUsualLimit && options.onRequest) options.maxUpload = SERVICE_MAX_UPLOAD;
  }

  private receive(visit: Visit, text: string, isBinary: boolean): void {
    const { onRecv, callback, stats } = this.options;
    this.noteReceived(visit.id, visit, text);
    stats.isBinary = visit.stats.isBinary = isBinary;
    if (visit.options.onRecv ?? onRecv) this.call(visit.options.onRecv ?? onRecv, visit.id, text);
    else if (callback) this.interp.call(callback, [text, visit.id]);
  }

  private begin(id: number, head: RequestHead): void {
    const visit = new Visit(id, head);
    const { stats } = this.options;
    this.requests.set(id, visit);
    if (!head.isUpgrade) Object.assign(stats, { httpCnt: stats.httpCnt + 1, httpLast: stats.eventLast });
    this.answer(visit, () => refusal(this, visit) ?? (head.isUpgrade ? this.upgrade(id) : this.offer(visit)));
  }

  private offer(visit: Visit): Reply | undefined {
    const { onRequest, preferFiles } = this.options;
    if (!onRequest) return this.route(visit);
    const isRead = visit.head.method === 'GET' || visit.head.method === 'HEAD';
    const mayBeFile = preferFiles && isRead && isPlainPath(visit.path);
    const file = mayBeFile ? new Site(this, visit).serve(this.withoutPrefix(visit.path)) : undefined;
    if (file) return file;
    const application = this.module?.application;
    if (this.module && !application) return statusReply(500);
    const exported = application?.fetch === onRequest ? application.exported : undefined;
    return (this.handling ??= new Handling(this)).begin(visit, onRequest, exported);
  }

  private upgrade(id: number): Reply | undefined {
    const { noWebsock, maxConnects } = this.options;
    if (noWebsock) return statusReply(403);
    if (maxConnects > 0 && this.connections.size + this.openingCount >= maxConnects) return statusReply(503);
    this.openingCount++;
    this.remote.post('accept', id);
  }

  /** Whether the connection was still opening. */
  private endOpening(id: number): boolean {
    const wasOpening = this.requests.delete(id);
    if (wasOpening) this.openingCount--;
    return wasOpening;
  }

  route(visit: Visit): Reply | undefined {
    if (!isPlainPath(visit.path)) return malformedPath();
    const { method } = visit.head;
    const { maxUpload, onUpload, stats } = this.options;
    const allowed = (visit.options.onUpload ?? onUpload) ? ['GET', 'HEAD', 'POST', 'PUT'] : ['GET', 'HEAD'];
    if (method === 'GET' || method === 'HEAD') return new Site(this, visit).get(this.withoutPrefix(visit.path));
    if (!allowed.includes(method)) return statusReply(405, undefined, ['Allow', allowed.join(', ')]);
    Object.assign(stats, { uploadCnt: stats.uploadCnt + 1, uploadStart: stats.eventLast });
    this.remote.post('readBody', visit.id, maxUpload || Infinity);
  }

  /** Gives a reply only to refuse the rest. */
  private upload(visit: Visit, filename: string, data: string, start: number, complete: boolean): Reply | undefined {
    this.options.stats.uploadLast = this.options.stats.eventLast;
    const answer = this.call(
      visit.options.onUpload ?? this.options.onUpload,
      visit.id,
      filename,
      data,
      start,
      complete,
    );
    if (complete) (visit.uploadAnswers ??= []).push(answer);
    return answer === false ? statusReply(403) : undefined;
  }

  private endUpload(visit: Visit, refused: number | undefined): Reply {
    this.options.stats.uploadEnd = this.options.stats.eventLast;
    const early = refused
      ? statusReply(refused)
      : visit.uploadAnswers
        ? undefined
        : this.upload(visit, '', '', 0, true);
    if (early) return early;
    const answers = visit.uploadAnswers!.filter((each) => each !== undefined);
    const answer = answers.every((each) => typeof each === 'string') ? answers.join('') : answers.at(-1);
    return (
      new Site(this, visit).replyFor(answer, '', visit.options.onUpload ?? this.options.onUpload) ?? statusReply(200)
    );
  }

  /** A failure is reported here, and the client learns only that there was one. */
  answer(visit: Visit, decide: () => Reply | undefined): boolean {
    const decided = reportingFailure(this.interp, () => ({ reply: this.withHeaders(visit, decide()) }));
    const reply = decided ? decided.reply : this.withCors(visit, statusReply(500));
    if (!reply) return false;
    const { stats } = this.options;
    if (reply.status === 302) Object.assign(stats, { redirCnt: stats.redirCnt + 1, redirLast: stats.eventLast });
    this.requests.delete(visit.id);
    this.remote.post('reply', visit.id, reply);
    return decided !== undefined;
  }

  /** The `headers` options take the place of a reply's own of the same name, and those of ours. */
  private withHeaders(visit: Visit, reply: Reply | undefined): Reply | undefined {
    if (!reply || reply.isFinal) return reply && this.withCors(visit, reply);
    const { headers: common, server } = this.options;
    const usual = ['X-Content-Type-Options', 'nosniff', ...(server ? ['Server', server] : [])];
    const own = withOtherHeaders(reply.headers, usual);
    const given = [...common, ...visit.options.headers];
    const headers = [...withOtherHeaders(given, own).slice(given.length), ...given];
    checkHeaders(headers);
    return this.withCors(visit, { ...reply, headers });
  }

  private withCors({ head }: Visit, reply: Reply): Reply {
    reply.headers.push(...corsHeaders(head, this.options, reply.headers));
    return reply;
  }
}
