import { ProtocolError, StreamReader, type Transport } from './transport';

/** Each message follows one byte that gives its length. */
export function rawPacketLayer(stream: Transport): Transport {
  const reader = new StreamReader(stream);
  const cut = (): Uint8Array | undefined => {
    const [length] = reader.bytes;
    if (length === 0) throw new ProtocolError('a packet is empty');
    return length === undefined ? undefined : reader.take(1 + length)?.subarray(1);
  };
  return {
    send: (message) => stream.send(Uint8Array.of(message.length, ...message)),
    receive: (timeoutMs) => reader.next(timeoutMs, cut),
    close: () => stream.close(),
  };
}
