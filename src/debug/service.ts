// The hub's side of the debugger's byte streams: TCP, a serial device, a pair of pipes, or standard input.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { Socket, connect, createServer, type AddressInfo, type Server } from 'node:net';
import type { Readable } from 'node:stream';
import { ReadStream, isatty } from 'node:tty';
import type { Peer } from '../io/hub-protocol';

export type StreamEvent = Uint8Array | 'closed';

/** How long the other side gets to read what is left and hang up. */
const LINGER_MS = 1000;
const MOST_WAITING_CLIENTS = 8;
const SERIAL_GREETING = 'c'.charCodeAt(0);

function openEnd(path: string, flags: number, kind: string, suits: (descriptor: number) => boolean): number {
  const descriptor = openSync(path, flags | constants.O_NOCTTY);
  if (suits(descriptor)) return descriptor;
  closeSync(descriptor);
  throw new Error(`"${path}" is not a ${kind}`);
}

/** One connection at a time. */
export class StreamSession {
  private server: Server | undefined;
  private readonly clients: Socket[] = [];
  private input: Readable | undefined;
  private output: Socket | undefined;

  constructor(private readonly peer: Peer<StreamEvent>) {}

  /** Gives the port. */
  async listen(host: string, port: number): Promise<number> {
    const server = (this.server = createServer({ noDelay: true }, (socket) =>
      this.clients.push(socket.on('error', () => {})),
    ));
    server.maxConnections = MOST_WAITING_CLIENTS;
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  }

  async accept(): Promise<void> {
    if (this.clients.length === 0) await once(this.server!, 'connection');
    this.use(this.clients.shift()!);
  }

  async connect(host: string, port: number): Promise<void> {
    const socket = connect({ host, port, noDelay: true });
    await once(socket, 'connect');
    this.use(socket);
  }

  /** Ends when a client has announced itself, which on a line it does with one byte. */
  async openDevice(path: string, sttySettings: string[]): Promise<void> {
    const descriptor = openEnd(path, constants.O_RDWR | constants.O_NONBLOCK, 'serial device', isatty);
    // Node cannot set a line's speed and framing itself.
    execFileSync('stty', ['raw', '-echo', 'clocal', ...sttySettings], { stdio: [descriptor, 'ignore', 'pipe'] });
    const device = (this.output = new ReadStream(descriptor, { writable: true }));
    while (device.read(1)?.[0] !== SERIAL_GREETING) if (device.readableLength === 0) await once(device, 'readable');
    this.read(device);
  }

  openPipes(inputPath: string, outputPath: string): void {
    const open = (path: string, flags: number): number =>
      openEnd(path, flags, 'named pipe', (descriptor) => fstatSync(descriptor).isFIFO());
    // With these flags neither has to wait for the other side to open its end.
    this.use(new Socket({ fd: open(inputPath, constants.O_RDONLY | constants.O_NONBLOCK), writable: false }));
    this.output = new Socket({ fd: open(outputPath, constants.O_RDWR), readable: false }).on('error', () => {});
  }

  openStandardInput(): void {
    this.read(process.stdin);
  }

  send(bytes: Uint8Array): void {
    if (this.output?.writable) this.output.write(bytes);
  }

  /** Ends when all that was sent has left. */
  flush(): Promise<unknown> {
    return new Promise((resolve) =>
      this.output?.writable ? this.output.write('', () => resolve(true)) : resolve(false),
    );
  }

  drained(): void {
    this.input?.resume();
  }

  async hangUp(): Promise<void> {
    const { input, output } = this;
    this.input = this.output = undefined;
    // Closing a socket with unread input resets it, and the other side would lose our last messages.
    input?.resume();
    if (output && !output.destroyed) {
      const done = output === input && !(output instanceof ReadStream) ? 'close' : 'finish';
      await once(output.end(), done, { signal: AbortSignal.timeout(LINGER_MS) }).catch(() => {});
    }
    input?.destroy();
    output?.destroy();
  }

  close(): Promise<void> {
    this.server?.close();
    for (const socket of this.clients) socket.destroy();
    return this.hangUp();
  }

  private use(socket: Socket): void {
    this.output = socket;
    this.read(socket);
  }

  private read(input: Readable): void {
    this.input = input;
    const tell = (event: StreamEvent): void => {
      if (this.input === input) this.peer.emit(event, event.length);
      if (this.input === input && this.peer.isBacklogged) input.pause();
    };
    const closed = (): void => tell('closed');
    if (input.destroyed) closed();
    input.on('data', tell).on('end', closed).on('close', closed).on('error', closed);
  }
}

export const service = (peer: Peer<StreamEvent>): StreamSession => new StreamSession(peer);
