// The script's half of fetch, between the http library and the hub.
import type { Interp } from '../../../interp/interp';
import type { EventSource } from '../../../io/event-queue';
import { Remote } from '../../../io/hub';
import type { Step } from '../../../libraries/shared/transfers';
import { eventsOf } from '../../event/loop';
import { CLIENT_CHANNEL, channelsOf, type Channel } from '../../web-apis/channels';
import { demandNetwork } from '../permission';
import type { TransferEvent } from '../transfer';
import type { FetchOrder, FetchSession } from './service';

export class FetchClient implements Channel, EventSource {
  private remote: Remote<FetchSession, TransferEvent> | undefined;
  private lastId = 0;
  private waits = 0;

  constructor(private readonly interp: Interp) {}

  get keepsAlive(): boolean {
    return this.waits > 0;
  }

  start(order: FetchOrder): number {
    demandNetwork(this.interp, `fetch of ${order.url}`);
    (this.remote ??= this.connect()).post('start', ++this.lastId, order);
    return this.lastId;
  }

  countWaits(change: number): void {
    this.waits += change;
  }

  transfer(id: number, step: Step): void {
    this.remote?.post('transfer', id, step);
  }

  waiting(): number {
    return this.remote!.waiting();
  }

  runNext(): void {
    const event = this.remote!.take();
    if (event) channelsOf(this.interp).notify(CLIENT_CHANNEL, event[1], event[2]);
  }

  private connect(): Remote<FetchSession, TransferEvent> {
    const remote = new Remote<FetchSession, TransferEvent>('fetch');
    const { sources } = eventsOf(this.interp);
    sources.add(this);
    this.interp.disposers.push(() => {
      sources.delete(this);
      remote.close();
    });
    return remote;
  }
}
