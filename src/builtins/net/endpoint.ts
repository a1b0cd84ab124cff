// What Socket and WebSocket share on the script's side: connections by id, statistics, callbacks and sending.
import type { ScriptFunction } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { conf, type OptionTable, type Options } from '../../interp/option-tables';
import { waitUntil } from '../../io/bell';
import type { EventSource } from '../../io/event-queue';
import { Remote } from '../../io/hub';
import { eventsOf, reportingFailure, turnOf } from '../event/loop';
import { write } from '../system/logging';
import { EVERYONE, type Data, type LineSession, type RemoteAddress } from './lines';
import { COUNTERS, moment, now, type TrafficStats } from './stats';

/** After sending this much, the script waits for the hub and for slow readers. */
const UNSETTLED_BYTES = 2 ** 20;
const MESSAGE_OVERHEAD_BYTES = 128;

export const endpointOptions = {
  client: { type: 'boolean', default: false, initOnly: true, help: 'Connect to a server rather than listen.' },
  debug: { type: 'integer', default: 0, help: 'If not 0, log each event to standard error.' },
  echo: { type: 'boolean', default: false, help: 'Log each message sent and received to standard error.' },
  interface: { type: 'string', initOnly: true, help: 'The interface to listen on, by name or address.' },
  maxConnects: { type: 'integer', default: 0, min: 0, help: 'The most connections open at once; 0 for no limit.' },
  noConfig: { type: 'boolean', default: false, initOnly: true, help: 'Refuse changes by conf().' },
  noUpdate: { type: 'boolean', default: false, help: 'Leave events waiting.' },
  onCloseLast: { type: 'function', help: 'Called as (self) when the last connection has closed.' },
  sendTimeout: {
    type: 'integer', default: 0, min: 0, initOnly: true,
    help: 'Microseconds that a slow reader may hold up send(); 0 is 5 s for a server and 60 s for a client.',
  },
  startTime: moment('When it was created.'),
  udata: { type: 'object', help: "The script's own data." },
} as const satisfies OptionTable;

/** A server cannot serve others while it waits for one reader, so it has less patience than a client. */
export function sendTimeoutMs({ client, sendTimeout }: Options<typeof endpointOptions>): number {
  return sendTimeout / 1000 || (client ? 60_000 : 5000);
}

export interface Connection {
  readonly stats: TrafficStats;
  readonly options: { echo: boolean };
}

export abstract class Endpoint<
  S extends LineSession,
  Event extends [string, number, ...unknown[]],
  C extends Connection,
> implements EventSource {
  readonly connections = new Map<number, C>();
  protected readonly remote: Remote<S, Event>;
  protected isClosed = false;
  private unsettledBytes = 0;

  constructor(
    readonly interp: Interp,
    private readonly table: OptionTable,
    readonly options: Options<typeof endpointOptions> & { port: number | undefined; stats: TrafficStats },
    service: string,
    settings: object,
  ) {
    this.remote = new Remote(service, settings);
    if (!options.client) options.port = this.line.request('port');
    options.startTime = now();
    options.udata ??= interp.engine.runtime.newObject();
    eventsOf(interp).sources.add(this);
  }

  abstract get keepsAlive(): boolean;

  protected abstract handle(event: Event): void;

  private get line(): Remote<LineSession, Event> {
    return this.remote as Remote<LineSession, Event>;
  }

  waiting(): number {
    return this.options.noUpdate ? 0 : this.remote.waiting();
  }

  runNext(): void {
    const event = this.options.noUpdate ? undefined : this.remote.take();
    if (event) reportingFailure(this.interp, () => this.dispatch(event));
  }

  /** Runs this object's events alone, waiting up to `patienceMs` for the first. */
  update(patienceMs: number): void {
    this.interp.stdio.flush();
    if (!this.isClosed) waitUntil(() => this.waiting() > 0, patienceMs);
    for (let left = this.waiting(); left > 0 && !this.isClosed; left--) turnOf(this.interp)(() => this.runNext());
  }

  conf(request: string | object | undefined, accept?: (next: never) => void): unknown {
    if (this.options.noConfig && typeof request === 'object') {
      throw new Error('conf() cannot change options: noConfig is set');
    }
    return conf(this.table, this.options as Options<OptionTable>, request, accept as () => void);
  }

  connection(id: number): C {
    const connection = this.connections.get(id);
    if (!connection) throw new Error(`No such id: ${id}`);
    return connection;
  }

  send(id: number, data: Data, to?: RemoteAddress): void {
    if (this.isClosed) throw new Error('cannot send: it has been closed');
    const connection = this.connections.get(id);
    if (id !== EVERYONE && !connection) return this.count('sentErr');
    for (const each of connection ? [connection] : this.connections.values()) this.count('sent', each);
    if (this.options.echo || connection?.options.echo) this.log(`sent to ${id}: ${data}`);
    if (this.unsettledBytes > UNSETTLED_BYTES) this.settle();
    this.unsettledBytes += data.length + MESSAGE_OVERHEAD_BYTES;
    this.line.post('send', id, data, to);
  }

  settle(): void {
    this.unsettledBytes = 0;
    this.line.request('settle');
  }

  /** Closes one connection, or with no id everything. What was sent is delivered first. */
  close(id?: number): void {
    if (id !== undefined) return this.line.post('hangUp', id);
    this.isClosed = true;
    this.connections.clear();
    eventsOf(this.interp).sources.delete(this);
    this.remote.close();
  }

  /** Gives undefined if there is no callback. */
  call(callback: ScriptFunction | undefined, ...args: unknown[]): unknown {
    return callback && this.interp.call(callback, [this, ...args]);
  }

  log(message: string): void {
    write(this.interp, 'error', `${this.interp.objects.find(this)?.name}: ${message}\n`);
  }

  protected dispatch(event: Event): void {
    if (this.options.debug) this.log(`${event[0]} on ${event[1]}`);
    this.count('event', this.connections.get(event[1]));
    this.handle(event);
  }

  protected noteReceived(id: number, connection: C, text: string): void {
    this.count('recv', connection);
    if (this.options.echo || connection.options.echo) this.log(`received from ${id}: ${text}`);
  }

  /** The connection can still be asked about while `announce` runs. */
  protected noteClosed(id: number, announce: () => void): void {
    reportingFailure(this.interp, announce);
    this.connections.delete(id);
    this.close(id);
    if (this.connections.size === 0) this.call(this.options.onCloseLast);
  }

  private count(what: keyof typeof COUNTERS, connection?: C): void {
    const [count, last] = COUNTERS[what];
    const { stats } = this.options;
    stats[count]++;
    stats[last] = now();
    if (!connection || connection.stats === stats) return;
    connection.stats[count]++;
    connection.stats[last] = stats[last];
  }
}
