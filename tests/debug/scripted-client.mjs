// A transport whose client's messages are written in advance, for tests inside this process.

export const word = (value) => [...new Uint8Array(Uint32Array.of(value).buffer)];

/** A long text in one message. */
export const withSize = (type, bytes) => [type, ...word(bytes.length), ...bytes];
export const evaluation = (code, mode = 0, level = 0) => withSize(17, [...word(level), mode, ...Buffer.from(code)]);

/** Gives a message only to a server that waits for one, and closes when it has none left. */
export function scriptedClient(messages) {
  const client = {
    sent: [],
    isClosed: false,
    send: (message) => void client.sent.push(Buffer.from(message)),
    receive: (timeoutMs) => (timeoutMs === 0 ? 'nothing' : messages.length > 0 ? Uint8Array.from(messages.shift()) : 'closed'),
    close: () => void (client.isClosed = true),
    /** The contents of the server's messages of one type. */
    of: (type) => client.sent.filter(([first]) => first === type).map((message) => message.toString('utf8', 1)),
  };
  return client;
}
