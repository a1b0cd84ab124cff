// A debugger's connection is a stack of transports: a stream of bytes at the bottom, and on it a layer that frames
// messages.

export type Received = Uint8Array | 'nothing' | 'closed';

export interface Transport {
  /** The longest message that it carries, if it cannot carry all that the protocol allows. */
  readonly maxMessageSize?: number;
  send(bytes: Uint8Array): void;
  /**
   * Waits for up to `timeoutMs`, which may be 0 or Infinity. A stream gives any number of bytes; the top layer gives
   * one message.
   */
  receive(timeoutMs: number): Received;
  close(): void;
}

/** The other side has sent something malformed or out of turn. */
export class ProtocolError extends Error {}

/** Takes a stream's bytes in pieces of a known length. */
export class StreamReader {
  bytes: Buffer = Buffer.alloc(0);

  constructor(private readonly stream: Transport) {}

  /** Reads until `cut` can give a message from `bytes`. */
  next(timeoutMs: number, cut: () => Received | undefined): Received {
    const deadline = performance.now() + timeoutMs;
    for (;;) {
      const message = cut();
      if (message) return message;
      const more = this.stream.receive(Math.max(0, deadline - performance.now()));
      if (typeof more === 'string') return more;
      this.bytes = Buffer.concat([this.bytes, more]);
    }
  }

  /** Undefined if there are not yet that many. */
  take(length: number): Buffer | undefined {
    const { bytes } = this;
    if (bytes.length < length) return undefined;
    this.bytes = bytes.subarray(length);
    return bytes.subarray(0, length);
  }
}
