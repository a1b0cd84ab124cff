// Joins a stream and a framing layer into a connection.
import type { Stdio } from '../../io/stdio';
import { rawPacketLayer } from '../transport/raw-packet';
import { DEFAULT_PORT, LOOPBACK, tcpStream, type Endpoint } from '../transport/streams';
import { ProtocolError, type Transport } from '../transport/transport';
import { webSocketClientLayer, webSocketLayer } from '../transport/websocket';

export const CHANNELS = ['websocket', 'rawpacket'] as const;
export type Channel = (typeof CHANNELS)[number];

/** Waits for a client. One whose handshake fails is reported, and the wait goes on. */
export function acceptClient(endpoint: Endpoint, channel: Channel, stdio: Stdio): Transport {
  for (;;) {
    const stream = endpoint.accept();
    try {
      return channel === 'websocket' ? webSocketLayer(stream) : rawPacketLayer(stream);
    } catch (error) {
      stream.close();
      if (!(error instanceof ProtocolError)) throw error;
      stdio.writeError(`error: a debugger's client was turned away: ${error.message}\n`);
    }
  }
}

/** `address` is `host:port`, or either alone. */
export function connectToServer(address: string, channel: Channel): Transport {
  const found = /^(?:\[([\da-f:.]+)\]|([\w.-]*))(?::(\d+))?$/i.exec(/^\d+$/.test(address) ? `:${address}` : address);
  const port = Number(found?.[3] ?? DEFAULT_PORT);
  if (!found || port > 65535) throw new Error(`"${address}" is not an address such as localhost:${DEFAULT_PORT}`);
  const host = found[1] || found[2] || LOOPBACK;
  const stream = tcpStream(host, port);
  try {
    return channel === 'websocket' ? webSocketClientLayer(stream, `${host}:${port}`) : rawPacketLayer(stream);
  } catch (error) {
    stream.close();
    throw new Error(`cannot connect to ${host}:${port} on the ${channel} channel: ${(error as Error).message}`);
  }
}
