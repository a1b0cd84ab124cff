// The host functions of the http library.
import { randomUUID } from 'node:crypto';
import type { Interp } from '../../interp/interp';
import { takingScriptValues } from '../../interp/libraries';
import type { Step } from '../../libraries/shared/transfers';
import { errorAt, reportFrom } from '../net/blame';
import type { FetchClient } from '../net/fetch/client';
import type { FetchOrder } from '../net/fetch/service';
import { CLIENT_CHANNEL, channelsOf, type ServerChannel } from './channels';
import { mediaType, parseMultipart, readDataUrl } from './formats';

type ToServer<Method extends keyof ServerChannel> = (
  channel: number,
  ...args: Parameters<ServerChannel[Method]>
) => unknown;

interface HttpHost {
  readonly mediaType: typeof mediaType;
  readonly parseMultipart: typeof parseMultipart;
  readonly readDataUrl: typeof readDataUrl;
  randomText(): string;
  /** Gives the id of the exchange. */
  startFetch(order: FetchOrder): number;
  /** How many things the script awaits of fetch has changed by so much. */
  countWaits(change: number): void;
  transfer(channel: number, id: number, ...step: Step): void;
  readonly respond: ToServer<'respond'>;
  readonly pass: ToServer<'pass'>;
  readonly refuse: ToServer<'refuse'>;
  /** An error that is placed at the function. */
  blame(handler: unknown, message: string): unknown;
  report(error: unknown, handler: unknown): void;
}

export function httpHost(interp: Interp): HttpHost {
  const { servers } = channelsOf(interp);
  let client: FetchClient | undefined;
  const loadClient = (): typeof import('../net/fetch/client') => require('../net/fetch/client');
  return {
    mediaType,
    parseMultipart,
    readDataUrl,
    randomText: () => randomUUID(),
    startFetch: (order) => (client ??= new (loadClient().FetchClient)(interp)).start(order),
    countWaits: (change) => client?.countWaits(Number(change)),
    transfer: (channel, id, ...step) =>
      (channel === CLIENT_CHANNEL ? client : servers.get(channel))?.transfer(id, step),
    respond: (channel, ...args) => servers.get(channel)?.respond(...args),
    pass: (channel, ...args) => servers.get(channel)?.pass(...args),
    refuse: (channel, id) => servers.get(channel)?.refuse(id),
    blame: takingScriptValues((handler: unknown, message: string) => errorAt(interp, handler, `${message}`)),
    report: takingScriptValues((error: unknown, handler: unknown) => reportFrom(interp, handler, error)),
  };
}
