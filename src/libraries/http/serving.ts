// Gives a server's request to the script's handler, and sends what that returns.
import type { AbortController, AbortSignal } from '../events';
import { INTERNAL, isObject } from '../shared/interfaces';
import type { Trouble } from '../shared/transfers';
import { Body, isWhole } from './body';
import { Exchange } from './exchange';
import { textOfHeaders } from './headers';
import { events, host } from './host';
import { DEFAULT_SETTINGS, Request, RequestState } from './request';
import { stateOfResponse, type ResponseState } from './response';

type Handler = (request: Request, ...more: unknown[]) => unknown;

/** The third argument of a module's `fetch`, as Workers give it. Work goes on after a response here in any case. */
const CONTEXT = Object.freeze({
  waitUntil(work: unknown): void {
    Promise.resolve(work).catch((error) => host.report(error, undefined));
  },
});

function kindOf(value: unknown): string {
  if (typeof value !== 'object') return `a ${typeof value}`;
  return Array.isArray(value) ? 'an array' : 'another object';
}

class Serving extends Exchange {
  private controller: AbortController | undefined;
  /** Why the client is gone. */
  private loss: unknown;
  private isAnswered = false;

  constructor(
    channel: number,
    id: number,
    private readonly handler: Handler,
    private readonly method: string,
    hasBody: boolean,
  ) {
    super(channel, id);
    this.hasEnded = !hasBody;
  }

  get signal(): AbortSignal {
    this.controller ??= new (events().AbortController)();
    if (this.isLost) this.controller.abort(this.loss);
    return this.controller.signal;
  }

  run(request: Request, exported: object | undefined, server: unknown): void {
    const { handler, id } = this;
    try {
      const result = exported ? handler.call(exported, request, { server, id }, CONTEXT) : handler(request, server, id);
      if (!isObject(result) || stateOfResponse(result) || !('then' in result)) return this.answer(result);
      Promise.resolve(result).then((settled) => this.answer(settled)).catch((error) => this.fail(error));
    } catch (error) {
      this.fail(error);
    }
  }

  protected errorOf({ message, code }: Trouble): unknown {
    if (code === 'ABORT_ERR') return new (events().DOMException)(message, 'AbortError');
    return new TypeError(`cannot read the request's body: ${message}`);
  }

  protected progressed(): void {
    if (!this.isAnswered || this.isSending) return;
    // The hub drops a body that nothing has begun to read.
    if (!this.hasEnded && this.allowedCost === 0) {
      this.stopReading({ error: this.errorOf({ message: 'the response has been sent' }) });
    }
    if (this.hasEnded) this.forget();
  }

  protected override lose(error: unknown): void {
    if (this.isLost) return;
    this.loss = error;
    super.lose(error);
    this.controller?.abort(error);
  }

  private answer(result: unknown): void {
    const response = stateOfResponse(result);
    if (response) this.respond(response);
    else if (result === undefined || result === null) host.pass(this.channel, this.id, this.allowedCost > 0);
    else throw host.blame(this.handler, `a handler must return a Response or nothing, not ${kindOf(result)}`);
    this.isAnswered = true;
    this.progressed();
  }

  private respond({ status, statusText, headers, body }: ResponseState): void {
    if (status === 0) throw host.blame(this.handler, 'the handler returned Response.error()');
    if (body?.isUsed) throw host.blame(this.handler, 'the body of the response has already been read or sent');
    const content = body ? body.take() : null;
    const stream = content === null || isWhole(content) ? undefined : content;
    const isWanted = this.method !== 'HEAD';
    const whole = stream ? (isWanted ? undefined : null) : (content as string | Uint8Array | null);
    const isSent = host.respond(this.channel, this.id, status, statusText, textOfHeaders(headers), whole);
    if (stream && isWanted && isSent) this.send(stream).catch((error) => this.fail(error));
    else stream?.cancel?.(this.loss);
  }

  /** A handler that only passes on the client's own failure has done nothing wrong. */
  private fail(error: unknown): void {
    const isClients = (this.isLost && error === this.loss) || (this.failure && error === this.failure.error);
    if (!isClients) host.report(error, this.handler);
    if (this.isAnswered) return this.lose(error);
    host.refuse(this.channel, this.id);
    this.isAnswered = true;
    this.progressed();
  }
}

export function serve(
  channel: number, id: number, handler: Handler, exported: object | undefined, server: unknown,
  method: string, url: string, headers: string, hasBody: boolean,
): void {
  const exchange = new Serving(channel, id, handler, method, hasBody);
  const state = new RequestState(method, url, headers, hasBody ? new Body(exchange) : null, exchange, DEFAULT_SETTINGS);
  exchange.run(new Request(INTERNAL, state), exported, server);
}
