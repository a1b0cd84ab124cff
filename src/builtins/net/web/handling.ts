// Hands requests to onRequest, through the http library, and turns its Responses into replies.
import type { ScriptFunction } from '../../../interp/declarations';
import type { Notice, Step } from '../../../libraries/shared/transfers';
import { channelsOf, type ServerChannel } from '../../web-apis/channels';
import { libraries } from '../../web-apis/libraries';
import { parsedUrl } from '../addresses';
import { errorAt } from '../blame';
import { checkHeaders, headerValue, withOtherHeaders } from '../headers';
import { LEFT, TOO_LARGE, type Reply, type RequestHead } from './protocol';
import { statusReply } from './replies';
import type { ServerContext } from './server-context';
import type { Visit } from './visit';

export interface HandlingServer extends ServerContext {
  /** Sends the reply that `decide` gives, if it gives one. Says whether it did so without a failure. */
  answer(visit: Visit, decide: () => Reply | undefined): boolean;
  /** The steps that follow onRequest. */
  route(visit: Visit): Reply | undefined;
  forget(id: number): void;
  transfer(id: number, step: Step): void;
}

const HOST = /^([\w.~-]+|\[[\da-f:.]+\])(:\d*)?$/i;
const PLAIN_TARGET = /^[\w!$&()*+,./:;=?@~-]*$/;
/** Those that a Response may have from fetch, and that are not true of our connection. */
const HOP_HEADER = /^(content-length|transfer-encoding|trailer|keep-alive|connection)$/;

function textOf({ headers }: RequestHead): string {
  let text = '';
  for (const name in headers) {
    const value = headers[name]!;
    text += typeof value === 'string' ? `${name}\n${value}\n` : value.map((each) => `${name}\n${each}\n`).join('');
  }
  return text;
}

export class Handling implements ServerChannel {
  private readonly channel: number;
  /** The requests whose handler has not answered yet. */
  private readonly pending = new Map<number, [visit: Visit, handler: ScriptFunction]>();
  private lastHost: string | undefined;
  private lastOrigin: string | undefined;

  constructor(private readonly server: HandlingServer) {
    this.channel = channelsOf(server.interp).add(this);
  }

  /** Gives a reply only to refuse the request. With `exported`, the handler is the `fetch` of that default export. */
  begin(visit: Visit, handler: ScriptFunction, exported: object | undefined): Reply | undefined {
    const { interp, options: { maxUpload } } = this.server;
    const { id, head } = visit;
    const { method, target, headers } = head;
    const origin = this.originOf(headers.host);
    if (!origin) return statusReply(400, 'The Host header is malformed');
    if (maxUpload > 0 && Number(headers['content-length']) > maxUpload) return statusReply(413);
    const url = PLAIN_TARGET.test(target) ? origin + target : new URL(origin + target.replaceAll('#', '%23')).href;
    const hasBody =
      method !== 'GET' && method !== 'HEAD' && ('content-length' in headers || 'transfer-encoding' in headers);
    this.pending.set(id, [visit, handler]);
    const { serve } = libraries.http.exportsIn(interp);
    interp.call(serve, [this.channel, id, handler, exported, this.server, method, url, textOf(head), hasBody]);
    return undefined;
  }

  notify(id: number, notice: Notice): void {
    if (notice[0] === 'lost') {
      const visit = this.take(id)?.[0];
      if (visit && notice[1].code === TOO_LARGE) this.server.answer(visit, () => statusReply(413));
      else if (visit) this.server.forget(id);
    }
    channelsOf(this.server.interp).notify(this.channel, id, notice);
  }

  transfer(id: number, step: Step): void {
    this.server.transfer(id, step);
  }

  respond(id: number, status: number, reason: string, text: string, body: Reply['body']): boolean {
    const [visit, handler] = this.take(id) ?? [];
    return visit !== undefined && this.server.answer(visit, () => {
      try {
        return this.replyOf(visit, status, reason, text, body);
      } catch (error) {
        throw errorAt(this.server.interp, handler, `cannot send the response: ${(error as Error).message}`);
      }
    });
  }

  pass(id: number, hasReadBody: boolean): void {
    const { server } = this;
    const [visit, handler] = this.take(id) ?? [];
    if (!visit) return;
    server.answer(visit, () => {
      if (!hasReadBody || !(visit.options.onUpload ?? server.options.onUpload)) return server.route(visit);
      throw errorAt(server.interp, handler, 'onRequest read the body and returned nothing, so onUpload cannot have it');
    });
  }

  refuse(id: number): void {
    const visit = this.take(id)?.[0];
    if (visit) this.server.answer(visit, () => statusReply(500));
  }

  close(): void {
    const channels = channelsOf(this.server.interp);
    this.pending.clear();
    channels.servers.delete(this.channel);
    if (this.server.interp.isRunning) {
      channels.notify(this.channel, undefined, ['lost', { ...LEFT, message: 'the server has closed' }]);
    }
  }

  private take(id: number): [visit: Visit, handler: ScriptFunction] | undefined {
    const found = this.pending.get(id);
    this.pending.delete(id);
    return found;
  }

  /** A Host with a slash in it would show the handler another path than the guards saw. */
  private originOf(host = `localhost:${this.server.options.port}`): string | undefined {
    if (host === this.lastHost) return this.lastOrigin;
    const written = `${this.server.options.ssl ? 'https' : 'http'}://${host}`;
    this.lastHost = host;
    return (this.lastOrigin = HOST.test(host) ? parsedUrl(written)?.origin : undefined);
  }

  /** All of this comes from the script's realm, so none of it is trusted. */
  private replyOf(visit: Visit, status: number, reason: string, text: string, body: Reply['body']): Reply {
    const isBody = body === undefined || body === null || typeof body === 'string' || body instanceof Uint8Array;
    const isStatus = Number.isInteger(status) && status >= 200 && status <= 599 && !/[^\t -~\x80-\xff]/.test(reason);
    if (!isBody || !isStatus) throw new TypeError('it is malformed');
    const given = text.split('\n');
    const own: string[] = [];
    let length: number | undefined;
    for (let at = 0; at + 1 < given.length; at += 2) {
      const name = given[at];
      const value = given[at + 1];
      if (!HOP_HEADER.test(name) || (name === 'connection' && value === 'close')) own.push(name, value);
      else if (name === 'content-length' && /^\d{1,15}$/.test(value)) length = Number(value);
    }
    checkHeaders(own);
    const { headers: common, server } = this.server.options;
    const hasOthers = common.length + visit.options.headers.length > 0;
    const headers = hasOthers ? withOtherHeaders(own, [...common, ...visit.options.headers]) : own;
    if (headerValue(headers, 'x-content-type-options') === undefined) headers.push('X-Content-Type-Options', 'nosniff');
    if (server && headerValue(headers, 'server') === undefined) headers.push('Server', server);
    return { status, reason: `${reason}`, headers, body, length, isFinal: true };
  }
}
