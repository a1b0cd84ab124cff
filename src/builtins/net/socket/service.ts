// The hub's half of a Socket.
import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { bytesFromText, textFromBytes } from '../../../io/bytes';
import type { Peer } from '../../../io/hub-protocol';
import { hostAndPort, isLoopback, listening, networkError } from '../addresses';
import { readAsText } from '../chunks';
import { Lines, waitFor, type Data, type LineEvent, type LineSession, type RemoteAddress } from '../lines';
import { OWN_ID, type SocketSettings } from './protocol';

const MOST_WAITING_CONNECTIONS = 10_000;

class TcpSession extends Lines implements LineSession {
  private server: Server | undefined;

  async listen({ host, port, keepalive }: SocketSettings): Promise<this> {
    let lastId = OWN_ID;
    let cameWhileBehind = 0;
    // A client that has finished sending may still wait for the script's answer.
    this.server = createServer({ allowHalfOpen: true, noDelay: true, keepAlive: keepalive }, (stream) => {
      cameWhileBehind = this.peer.isBacklogged ? cameWhileBehind + 1 : 0;
      if (cameWhileBehind > MOST_WAITING_CONNECTIONS) return void stream.destroy();
      this.peer.emit(['open', ++lastId, { address: stream.remoteAddress ?? '', port: stream.remotePort ?? 0 }]);
      this.adopt(lastId, stream);
    });
    await listening(this.server.listen(port, host), host, port);
    return this;
  }

  async connect({ host, port, keepalive, srcAddress, srcPort, connectTimeoutMs }: SocketSettings): Promise<this> {
    const stream = connect({
      host,
      port,
      localAddress: srcAddress,
      localPort: srcPort,
      allowHalfOpen: true,
      noDelay: true,
      keepAlive: keepalive,
    });
    const giveUp = (): unknown => stream.destroy(Object.assign(new Error(), { code: 'ETIMEDOUT' }));
    const timer = connectTimeoutMs > 0 ? setTimeout(giveUp, connectTimeoutMs) : undefined;
    await once(stream, 'connect')
      .catch((error) => Promise.reject(networkError(`connect to ${hostAndPort(host, port)}`, error)))
      .finally(() => clearTimeout(timer));
    this.adopt(OWN_ID, stream);
    return this;
  }

  port(): number {
    return (this.server!.address() as AddressInfo).port;
  }

  override close(): Promise<void> {
    this.server?.close();
    return super.close();
  }

  private adopt(id: number, stream: Socket): void {
    this.add(id, {
      stream,
      write: (bytes) => stream.write(bytes),
      queuedBytes: () => stream.writableLength,
      pause: () => stream.pause(),
      resume: () => stream.resume(),
      end: () => stream.end(),
    });
    readAsText(stream, (text) => this.received(id, text));
    stream.on('end', () => this.peer.emit(['close', id, false]));
    stream.on('error', () => {}).on('close', (hadError) => this.ended(id, hadError));
  }
}

class UdpSession implements LineSession {
  private unsent = 0;

  constructor(
    private readonly peer: Peer<LineEvent>,
    private readonly socket: UdpSocket,
    private readonly target: RemoteAddress,
    private readonly sendTimeoutMs: number,
  ) {
    // UDP cannot slow a sender down, so what the script has no room for is dropped.
    socket.on('message', (bytes, { address, port }) =>
      peer.isBacklogged || peer.emit(['data', OWN_ID, textFromBytes(bytes), false, { address, port }], bytes.length));
  }

  port(): number {
    return this.socket.address().port;
  }

  send(_: number, data: Data, { address, port } = this.target): void {
    this.unsent++;
    const sent = (error: unknown): void => {
      this.unsent--;
      if (error) {
        this.peer.emit(['close', OWN_ID, true, networkError(`send to ${hostAndPort(address, port)}`, error).message]);
      }
    };
    try {
      this.socket.send(bytesFromText(data as string), port, address, sent);
    } catch (error) {
      sent(error);
    }
  }

  async settle(): Promise<void> {
    await waitFor(() => this.unsent === 0, this.sendTimeoutMs);
  }

  hangUp(): void {}

  async close(): Promise<void> {
    await this.settle();
    this.socket.close();
  }
}

function applyUdpOptions(
  socket: UdpSocket,
  { broadcast, ttl, mcastTtl, mcastNoLoop, mcastInterface, mcastAddMember }: SocketSettings,
): void {
  if (broadcast) socket.setBroadcast(true);
  if (ttl) socket.setTTL(ttl);
  if (mcastTtl) socket.setMulticastTTL(mcastTtl);
  if (mcastNoLoop) socket.setMulticastLoopback(false);
  if (mcastInterface) socket.setMulticastInterface(mcastInterface);
  if (mcastAddMember) socket.addMembership(...(mcastAddMember.split('/', 2) as [string, string?]));
}

async function openUdp(peer: Peer<LineEvent>, settings: SocketSettings): Promise<UdpSession> {
  const { client, host, port, srcAddress, srcPort, mcastAddMember, sendTimeoutMs } = settings;
  const { address, family } = await lookup(host, { verbatim: false }).catch((error) =>
    Promise.reject(networkError(`find ${host}`, error)),
  );
  const socket = createSocket({ type: family === 6 ? 'udp6' : 'udp4', reuseAddr: mcastAddMember !== undefined });
  const own = client
    ? { address: srcAddress ?? (isLoopback(address) ? address : ''), port: srcPort }
    : { address, port };
  try {
    await listening(socket.bind(own), own.address, own.port);
    applyUdpOptions(socket, settings);
  } catch (error) {
    socket.close();
    throw error;
  }
  return new UdpSession(peer, socket, { address, port }, sendTimeoutMs);
}

export function service(peer: Peer<LineEvent>, settings: SocketSettings): Promise<LineSession> {
  if (settings.udp) return openUdp(peer, settings);
  const session = new TcpSession(peer, settings.sendTimeoutMs);
  return settings.client ? session.connect(settings) : session.listen(settings);
}
