// The streams that a debugger's connection can run over. The hub does their I/O.
import { Remote } from '../../io/hub';
import type { StreamEvent, StreamSession } from '../service';
import type { Received, Transport } from './transport';

export const DEFAULT_PORT = 5001;
export const LOOPBACK = '127.0.0.1';

/** A script that prints faster than its client reads waits after this many bytes. */
const FLUSH_BYTES = 65536;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'this machine has no such address',
  ECONNREFUSED: 'nothing listens there',
  ENOENT: 'no such file',
  ENOTFOUND: 'no such host',
};

type Hub = Remote<StreamSession, StreamEvent>;

/** Where clients come from. */
export interface Endpoint {
  /** Such as `127.0.0.1:5001`. */
  readonly address: string;
  /** Waits for a client. Closing its stream leaves the endpoint open for the next. */
  accept(): Transport;
  close(): void;
}

class HubStream implements Transport {
  private unflushed = 0;
  private isClosed = false;

  constructor(
    private readonly hub: Hub,
    private readonly ending: () => void,
  ) {}

  send(bytes: Uint8Array): void {
    this.hub.post('send', bytes);
    if ((this.unflushed += bytes.length) < FLUSH_BYTES) return;
    this.unflushed = 0;
    this.hub.request('flush');
  }

  receive(timeoutMs: number): Received {
    const event = this.isClosed ? 'closed' : this.hub.take(timeoutMs);
    this.isClosed = event === 'closed';
    return event ?? 'nothing';
  }

  close(): void {
    this.isClosed = true;
    this.ending();
  }
}

function opening<T>(hub: Hub, action: string, open: () => T): T {
  try {
    return open();
  } catch (error) {
    hub.close();
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`cannot ${action}: ${CAUSES[code] ?? message.trim()}`);
  }
}

function endpointOn(hub: Hub, address: string, accept: () => void): Endpoint {
  const hangUp = (): void => {
    hub.request('hangUp');
    while (hub.take() !== undefined);
  };
  return {
    address,
    accept() {
      opening(hub, `open ${address}`, accept);
      return new HubStream(hub, hangUp);
    },
    close: () => hub.close(),
  };
}

export function tcpEndpoint(port = DEFAULT_PORT, host = LOOPBACK): Endpoint {
  const hub: Hub = new Remote('debug');
  const bound = opening(hub, `listen on ${host}:${port}`, () => hub.request('listen', host, port));
  return endpointOn(hub, `${host}:${bound}`, () => hub.request('accept'));
}

const PARITIES: Readonly<Record<string, string[]>> = {
  N: ['-parenb'],
  E: ['parenb', '-parodd'],
  O: ['parenb', 'parodd'],
};

/** `config` is `DEVICE,BAUD,BITS,PARITY,STOP_BITS`, and may end early. */
export function serialEndpoint(config: string): Endpoint {
  const [device, baud = '115200', bits = '8', parity = 'N', stopBits = '1', ...extra] = config.split(',');
  if (!/^\d+ [5-8] [NEO] [12]$/.test([baud, bits, parity, stopBits, ...extra].join(' '))) {
    throw new Error(`"${config}" is not a serial configuration such as /dev/ttyS0,115200,8,N,1`);
  }
  const hub: Hub = new Remote('debug');
  const settings = [baud, `cs${bits}`, ...PARITIES[parity], stopBits === '2' ? 'cstopb' : '-cstopb'];
  return endpointOn(hub, device, () => hub.request('openDevice', device, settings));
}

/** Two named pipes: the client writes to the first and reads the second. */
export function pipeEndpoint(input: string, output: string): Endpoint {
  const hub: Hub = new Remote('debug');
  return endpointOn(hub, `${input},${output}`, () => hub.request('openPipes', input, output));
}

export function tcpStream(host: string, port: number): Transport {
  const hub: Hub = new Remote('debug');
  opening(hub, `connect to ${host}:${port}`, () => hub.request('connect', host, port));
  return new HubStream(hub, () => hub.close());
}

/** Standard input that can be read without waiting. */
export function standardInput(): Pick<Transport, 'receive' | 'close'> {
  const hub: Hub = new Remote('debug');
  hub.request('openStandardInput');
  return new HubStream(hub, () => hub.close());
}
