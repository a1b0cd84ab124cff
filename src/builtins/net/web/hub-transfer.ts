// The bodies of a request that a handler has, on the hub.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Notice, Trouble } from '../../../libraries/shared/transfers';
import { Transfer } from '../transfer';
import { TOO_LARGE } from './protocol';

/** Once the response has gone, the rest of a body that is no longer read is dropped after this long. */
const LINGER_MS = 1000;

export class ServerTransfer extends Transfer {
  /** Whether a whole reply is on its way, which nothing need cut short. */
  isAnswered = false;
  maxBytes = Infinity;
  private hasBegunReading = false;
  private lingering: NodeJS.Timeout | undefined;

  constructor(
    notify: (...notice: Notice) => void,
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
    private readonly done: () => void,
  ) {
    super(notify);
  }

  /** The body of the response follows in steps. */
  stream(): void {
    this.outgoing = Object.assign(this.response, { strictContentLength: true });
    this.response.flushHeaders();
  }

  /** The response has gone. */
  finished(): void {
    if (!this.incoming) return this.done();
    this.lingering = setInterval(() => {
      if (!this.incoming?.isPaused()) return;
      this.notify('cut', { message: 'the response has been sent' });
      this.ignore();
    }, LINGER_MS).unref();
  }

  abort(trouble?: Trouble): void {
    if (trouble) this.notify('lost', { message: trouble.message, code: trouble.code });
    this.ignore();
    this.outgoing = undefined;
    if (this.isAnswered || this.response.writableEnded) return;
    // What has been written goes first, and the lack of an end tells the client of the failure.
    const { socket } = this.response;
    if (socket) socket.destroySoon();
    else this.response.destroy();
    this.done();
  }

  protected ignore(): void {
    this.hasBegunReading = true;
    this.incoming = undefined;
    this.request.resume();
    this.stoppedReading();
  }

  protected override allow(totalCost: number): void {
    if (!this.hasBegunReading) this.beginReading();
    super.allow(totalCost);
  }

  private beginReading(): void {
    let totalBytes = 0;
    this.hasBegunReading = true;
    this.request.on('data', ({ length }: Buffer) => {
      if (!this.incoming || (totalBytes += length) <= this.maxBytes) return;
      this.notify('lost', { message: `it is larger than maxUpload, ${this.maxBytes} bytes`, code: TOO_LARGE });
      this.ignore();
    });
    this.read(this.request, () => this.stoppedReading());
  }

  private stoppedReading(): void {
    if (!this.lingering) return;
    clearInterval(this.lingering);
    this.done();
  }
}
