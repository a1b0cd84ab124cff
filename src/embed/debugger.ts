// The embedding API's remote debugger.
import { acceptClient, type Channel } from '../debug/remote/channels';
import { DebugServer } from '../debug/remote/server';
import { tcpEndpoint } from '../debug/transport/streams';
import type { Transport } from '../debug/transport/transport';
import type { Context } from '../host-api/context';
import { refuseUnknown } from '../host-api/settings';

export { ClientAbort, RestartRequest, type ClientSource } from '../debug/remote/server';
export { rawPacketLayer } from '../debug/transport/raw-packet';
export { pipeEndpoint, serialEndpoint, tcpEndpoint, type Endpoint } from '../debug/transport/streams';
export { ProtocolError, type Received, type Transport } from '../debug/transport/transport';
export { webSocketLayer } from '../debug/transport/websocket';

const LOG_LEVELS = ['error', 'warning', 'debug', 'trace'] as const;

export type LogLevel = (typeof LOG_LEVELS)[number];

class HostDebugServer extends DebugServer {
  /** The protocol has one kind of log message, and clients drop any other. So the level goes in the text. */
  override sendLog(text: string, level?: LogLevel): void {
    if (level !== undefined && !LOG_LEVELS.includes(level)) {
      throw new TypeError(`unknown level "${level}": the levels are ${LOG_LEVELS.join(', ')}`);
    }
    super.sendLog(level ? `${level}: ${text}` : text);
  }
}

export type RemoteDebugger = Pick<
  HostDebugServer,
  'isConnected' | 'stop' | 'continue' | 'stopAtBreakpoint' | 'waitForClientSource' | 'sendOutput' | 'sendLog' | 'close'
>;

export interface DebuggerSetup {
  /** By default 5001. */
  readonly port?: number;
  /** By default 127.0.0.1. */
  readonly host?: string;
  /** By default `websocket`. */
  readonly channel?: Channel;
}

/** Serves the client at the other end of `transport`, which must give whole messages. Attach before any code runs. */
export function attachDebugger(context: Context, transport: Transport): RemoteDebugger {
  return new HostDebugServer(context.interp, transport);
}

/** Blocks until a client has connected over TCP, and attaches it. The port closes with the connection. */
export function waitForDebugger(context: Context, setup: DebuggerSetup = {}): RemoteDebugger {
  refuseUnknown(setup, ['port', 'host', 'channel'], 'setting');
  const { port, host, channel = 'websocket' } = setup;
  const endpoint = tcpEndpoint(port, host);
  const client = acceptClient(endpoint, channel, context.interp.stdio);
  return attachDebugger(context, {
    send: (message) => client.send(message),
    receive: (timeoutMs) => client.receive(timeoutMs),
    close: endpoint.close,
  });
}
