// What the two halves of a Socket share. It imports only types, so that the hub loads nothing of the interpreter.
import type { Options } from '../../../interp/option-tables';
import type { SocketOptions, udpOptions } from './options';

export type SocketSettings = Options<typeof udpOptions> &
  Pick<SocketOptions, 'client' | 'udp' | 'keepalive' | 'srcAddress' | 'srcPort'> & {
    readonly host: string;
    readonly port: number;
    readonly connectTimeoutMs: number;
    readonly sendTimeoutMs: number;
  };

/** The id of a client's connection, and of a UDP socket. */
export const OWN_ID = 0;
