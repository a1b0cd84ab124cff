// The options of a Socket and of each of its connections.
import type { OptionTable, Options } from '../../../interp/option-tables';
import { endpointOptions } from '../endpoint';
import { counter, moment, trafficStats } from '../stats';

const port = { type: 'integer', min: 0, max: 65535, initOnly: true } as const;
const hops = { type: 'integer', default: 0, min: 0, max: 255, initOnly: true } as const;
const flag = { type: 'boolean', default: false, initOnly: true } as const;
const name = { type: 'string', initOnly: true } as const;

const addressOptions = {
  address: { type: 'string', default: '0.0.0.0', help: 'The address.' },
  port: { type: 'integer', default: 0, help: 'The port.' },
} as const satisfies OptionTable;

export const connectionOptions = {
  ...trafficStats,
  echo: endpointOptions.echo,
  recvAddr: { type: 'options', table: addressOptions, readOnly: true, help: 'Where the last data came from.' },
  udata: endpointOptions.udata,
} as const satisfies OptionTable;

export const udpOptions = {
  broadcast: { ...flag, help: 'UDP: allow sending to a broadcast address.' },
  mcastAddMember: { ...name, help: 'UDP: a multicast group to join, as "group" or "group/interface".' },
  mcastInterface: { ...name, help: 'UDP: the address of the interface on which multicasts leave.' },
  mcastNoLoop: { ...flag, help: "UDP: do not receive this machine's own multicasts." },
  mcastTtl: { ...hops, help: 'UDP: how many routers a multicast may cross.' },
  ttl: { ...hops, help: 'UDP: how many routers a packet may cross.' },
} as const satisfies OptionTable;

export const socketOptions = {
  ...endpointOptions,
  ...udpOptions,
  address: { ...name, help: 'The address to connect to or listen on; 127.0.0.1 by default.' },
  connectCnt: counter('Open connections to a server.'),
  createLast: moment('When the last connection was accepted.'),
  keepalive: { ...flag, help: 'TCP: probe idle connections.' },
  noAsync: { ...flag, help: 'send() returns only when the data has been handed on.' },
  onClose: { type: 'function', help: 'Called as (s, id) when a connection has closed.' },
  onOpen: {
    type: 'function',
    help: 'Called as (s, {address, port, id}) with each new connection. Returning false closes it.',
  },
  onRecv: { type: 'function', help: 'Called as (s, id, data). Without it, data waits for recv().' },
  port: {
    ...port,
    help: 'The port: 9000 for a client or with server:true, else a free one, which conf("port") tells.',
  },
  quiet: { ...flag, help: 'Do not log connections that are dropped.' },
  recvTimeout: {
    type: 'integer',
    default: 0,
    min: 0,
    initOnly: true,
    help: 'Microseconds that recv() and connecting may take; 0 for no limit.',
  },
  server: { ...flag, help: 'Listen. That is also the default, unless there is only noAsync to go by.' },
  srcAddress: { ...name, help: "A client's own address." },
  srcPort: { ...port, default: 0, help: "A client's own port." },
  stats: { type: 'options', table: connectionOptions, readOnly: true, help: 'Statistics.' },
  timeout: {
    type: 'number',
    default: 0.5,
    min: 0,
    initOnly: true,
    help: 'Seconds that an update() with nothing to do waits for an event.',
  },
  tos: { type: 'integer', default: 0, unsupported: 'Node cannot set the type of service', help: 'Not supported.' },
  udp: { ...flag, help: 'Use UDP rather than TCP.' },
} as const satisfies OptionTable;

export const sendOptions = {
  noAsync: { type: 'boolean', default: false, help: socketOptions.noAsync.help },
  address: { type: 'string', help: 'UDP: where to send this one.' },
  port: { ...port, min: 1, help: 'UDP: the port to send this one to.' },
} as const satisfies OptionTable;

export type SocketOptions = Options<typeof socketOptions>;
