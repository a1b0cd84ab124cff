// The script's half of a Socket.
import type { Interp } from '../../../interp/interp';
import { defaultsOf, type Options } from '../../../interp/option-tables';
import { bytesFromText } from '../../../io/bytes';
import { Fifo } from '../../../io/fifo';
import { reportingFailure } from '../../event/loop';
import { LOOPBACK, addressOfInterface } from '../addresses';
import { Endpoint, sendTimeoutMs, type Connection } from '../endpoint';
import { EVERYONE, type LineEvent, type LineSession, type RemoteAddress } from '../lines';
import { now } from '../stats';
import { connectionOptions, socketOptions, udpOptions, type sendOptions, type SocketOptions } from './options';
import { OWN_ID, type SocketSettings } from './protocol';

const USUAL_PORT = 9000;
const MOST_UNREAD_BYTES = 16 * 2 ** 20;
const UNREAD_OVERHEAD_BYTES = 64;
const LARGEST_DATAGRAM_BYTES = 65507;

type ConnectionOptions = Options<typeof connectionOptions>;

/** Its statistics are among its options. */
interface SocketConnection extends Connection {
  readonly options: ConnectionOptions;
}

/** Also decides whether the socket is a client, and on which port. */
function settingsOf(options: SocketOptions): SocketSettings {
  const { server, noAsync, onRecv, onOpen, udp, keepalive, srcAddress, srcPort } = options;
  if (server && options.client) throw new TypeError('a Socket cannot be both client and server');
  // Early releases had no `client` option.
  const client = (options.client ||= !server && noAsync && !onRecv && !onOpen);
  const port = (options.port ??= client || server ? USUAL_PORT : 0);
  const udpValues = Object.entries(defaultsOf(udpOptions)).map(([name, usual]) => [
    name,
    Reflect.get(options, name),
    usual,
  ]);
  const misplaced = udp ? undefined : udpValues.find(([, value, usual]) => value !== usual);
  if (misplaced) throw new TypeError(`option "${misplaced[0]}" needs udp:true`);
  if (!client && (srcAddress || srcPort)) throw new TypeError('only client mode accepts a source port/address');
  return {
    ...Object.fromEntries(udpValues), client, port, udp, keepalive, srcAddress, srcPort,
    host: options.interface && !client ? addressOfInterface(options.interface) : (options.address ?? LOOPBACK),
    connectTimeoutMs: options.recvTimeout / 1000,
    sendTimeoutMs: sendTimeoutMs(options),
  };
}

export class SocketEndpoint extends Endpoint<LineSession, LineEvent, SocketConnection> {
  declare readonly options: SocketOptions;
  /** Data that waits for `recv`, by connection. */
  private readonly unread = new Map<number, Fifo<string>>();
  private unreadBytes = 0;
  /** The id for which `recv` is waiting. */
  private awaited: number | undefined;

  constructor(interp: Interp, options: SocketOptions) {
    super(interp, socketOptions, options, 'socket', settingsOf(options));
    if (this.isSingle) this.connections.set(OWN_ID, { options: options.stats, stats: options.stats });
  }

  get keepsAlive(): boolean {
    const { client, noUpdate, onRecv, onClose } = this.options;
    return !noUpdate && (!client || (this.connections.size > 0 && (onRecv ?? onClose) !== undefined));
  }

  /** Scripts for Jsi count on each `update()` waiting a while for an open socket. */
  get patienceMs(): number {
    return this.options.noUpdate || (this.isSingle && this.connections.size === 0) ? 0 : this.options.timeout * 1000;
  }

  /** It has one connection, whose id is 0. */
  get isSingle(): boolean {
    return this.options.client || this.options.udp;
  }

  sendText(id: number, data: string, { noAsync, address, port }: Options<typeof sendOptions>): void {
    const { client, udp } = this.options;
    if (client && id > OWN_ID) throw new Error('invalid id');
    if (client && this.connections.size === 0) throw new Error('cannot send: the connection is closed');
    if (!udp && (address || port)) throw new TypeError('only a UDP socket can send to an address');
    if (udp && bytesFromText(data).length > LARGEST_DATAGRAM_BYTES) {
      throw new RangeError(`a datagram holds at most ${LARGEST_DATAGRAM_BYTES} bytes`);
    }
    if (data === '') return;
    this.send(this.isSingle ? OWN_ID : Math.max(id, EVERYONE), data, udp ? this.destination(address, port) : undefined);
    if (noAsync || this.options.noAsync) this.settle();
  }

  /** Blocks for data. Meanwhile this socket's other events are handled. */
  receive(id: number): string {
    const deadline = performance.now() + (this.options.recvTimeout / 1000 || Infinity);
    const outer = this.awaited;
    this.awaited = id;
    try {
      for (;;) {
        const text = this.takeUnread(id);
        if (text !== undefined) return text;
        if (this.isClosed || (id !== EVERYONE && !this.connections.has(id))) {
          throw new Error('read failed: the connection is closed');
        }
        this.interp.stdio.flush();
        const event = this.remote.take(deadline - performance.now());
        if (!event) throw new Error('read failed: nothing came within recvTimeout');
        reportingFailure(this.interp, () => this.dispatch(event));
      }
    } finally {
      this.awaited = outer;
    }
  }

  override conf(request: string | object | undefined): unknown {
    this.options.connectCnt = this.isSingle ? 0 : this.connections.size;
    return super.conf(request);
  }

  protected handle(event: LineEvent): void {
    const id = event[1];
    const connection = this.connections.get(id);
    if (event[0] === 'open') return this.open(id, event[2]);
    if (!connection) return;
    if (event[0] === 'data') return this.received(id, connection, event[2], event[4]);
    if (event[3] && !this.options.quiet) this.log(event[3]);
    if (this.options.udp) return;
    this.noteClosed(id, () => this.call(this.options.onClose, id));
  }

  private open(id: number, from: RemoteAddress): void {
    const { maxConnects, onOpen } = this.options;
    let isWelcome = false;
    try {
      if (maxConnects > 0 && this.connections.size >= maxConnects) return;
      const options = {
        ...defaultsOf(connectionOptions),
        recvAddr: from,
        udata: this.interp.engine.runtime.newObject(),
      };
      this.connections.set(id, { options, stats: options });
      this.options.createLast = now();
      isWelcome = this.call(onOpen, { ...from, id }) !== false;
    } finally {
      if (!isWelcome) {
        this.connections.delete(id);
        this.close(id);
      }
    }
  }

  private received(id: number, connection: SocketConnection, text: string, from = connection.options.recvAddr): void {
    const { onRecv, stats } = this.options;
    stats.recvAddr = from;
    this.noteReceived(id, connection, text);
    if (onRecv && this.awaited !== id && this.awaited !== EVERYONE) return void this.call(onRecv, id, text);
    if (this.unreadBytes > MOST_UNREAD_BYTES) {
      this.close(id);
      throw new Error(`data from connection ${id} was dropped, as too much is unread: set onRecv, or call recv()`);
    }
    this.unreadBytes += text.length + UNREAD_OVERHEAD_BYTES;
    (this.unread.get(id) ?? this.unread.set(id, new Fifo()).get(id)!).push(text);
  }

  private takeUnread(wanted: number): string | undefined {
    const [id] = wanted === EVERYONE ? this.unread.keys() : [wanted];
    const queue = this.unread.get(id);
    if (!queue) return undefined;
    const text = queue.shift()!;
    if (queue.length === 0) this.unread.delete(id);
    this.unreadBytes -= text.length + UNREAD_OVERHEAD_BYTES;
    return text;
  }

  /** A server answers whoever it last heard from. Undefined is a client's own target. */
  private destination(address: string | undefined, port: number | undefined): RemoteAddress | undefined {
    const { options } = this;
    if (options.client && !address && !port) return undefined;
    const hasHeard = !options.client && options.stats.recvAddr.port !== 0;
    const usual = hasHeard ? options.stats.recvAddr : { address: options.address ?? LOOPBACK, port: options.port! };
    return { address: address ?? usual.address, port: port ?? usual.port };
  }
}
