// The hub's end of the bodies of one request and its response. See libraries/shared/transfers.ts.
import type { OutgoingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { costOf, type Notice, type Step, type Trouble } from '../../libraries/shared/transfers';
import { exactCopy } from './chunks';

export type TransferEvent = [kind: 'transfer', id: number, notice: Notice];

export abstract class Transfer {
  protected allowedCost = 0;
  private sentCost = 0;
  /** Undefined before it is read, and after its end. */
  protected incoming: Readable | undefined;
  /** Undefined while what the script writes has nowhere to go. */
  protected outgoing: OutgoingMessage | undefined;

  constructor(protected readonly notify: (...notice: Notice) => void) {}

  /** The script wants no more of the incoming body. */
  protected abstract ignore(): void;

  /** Ends both directions. With a trouble, the script is told. */
  abstract abort(trouble?: Trouble): void;

  /** The script's library may have been tampered with, so a step that makes no sense only ends the exchange. */
  take(step: Step): void {
    try {
      this.perform(step);
    } catch (error) {
      this.abort(error as Error);
    }
  }

  protected allow(totalCost: number): void {
    this.allowedCost = totalCost;
    if (this.sentCost < totalCost) this.incoming?.resume();
  }

  protected read(incoming: Readable, ended: () => void): void {
    this.incoming = incoming;
    incoming.on('data', (chunk: Buffer) => {
      if (!this.incoming) return;
      this.notify('chunk', exactCopy(chunk));
      if ((this.sentCost += costOf(chunk)) >= this.allowedCost) incoming.pause();
    });
    incoming.on('end', () => {
      if (!this.incoming) return;
      this.incoming = undefined;
      this.notify('end');
      ended();
    });
  }

  private perform(step: Step): void {
    const { outgoing } = this;
    switch (step[0]) {
      case 'allow':
        return this.allow(step[1]);
      case 'ignore':
        return this.ignore();
      case 'write':
        return void outgoing?.write(step[1]);
      case 'settle':
        if (outgoing?.writableNeedDrain) return void outgoing.once('drain', () => this.notify('drained'));
        return this.notify('drained');
      case 'finish':
        this.outgoing = undefined;
        return void outgoing?.end();
      default:
        return this.abort();
    }
  }
}
