// Listening, and telling why the network refused.
import { once, type EventEmitter } from 'node:events';
import { networkInterfaces } from 'node:os';

export const LOOPBACK = '127.0.0.1';

const REASONS: Record<string, string> = {
  EACCES: 'permission denied',
  EADDRINUSE: 'the port is already in use',
  EADDRNOTAVAIL: 'this machine has no such address',
  EAI_AGAIN: 'the name could not be looked up',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was lost',
  EHOSTUNREACH: 'the host cannot be reached',
  EMSGSIZE: 'the message is too long',
  ENETUNREACH: 'the network cannot be reached',
  ENOTFOUND: 'there is no host of that name',
  EPIPE: 'the connection was lost',
  ETIMEDOUT: 'there was no answer in time',
};

export function reasonOf(cause: unknown): string {
  const { code, message, reason } = cause as NodeJS.ErrnoException & { reason?: string };
  return REASONS[code ?? ''] ?? reason ?? message;
}

/** `action` completes "cannot". */
export function networkError(action: string, cause: unknown): Error {
  return Object.assign(new Error(`cannot ${action}: ${reasonOf(cause)}`), {
    code: (cause as NodeJS.ErrnoException).code,
  });
}

export function hostAndPort(host: string, port: number): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** Node 20's `URL.canParse` refuses Latin-1 letters once V8 has optimised its caller. */
export function parsedUrl(text: string, base?: URL): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

export function isLoopback(host: string): boolean {
  return /^(127(\.\d+){3}|\[?::1\]?|(.+\.)?localhost)$/i.test(host);
}

/** An interface's name, such as `eth0`, gives its first address. Anything else is an address already. */
export function addressOfInterface(name: string): string {
  return networkInterfaces()[name]?.[0].address ?? name;
}

/** Waits for a server that has been told to listen. */
export async function listening(server: EventEmitter, host: string, port: number): Promise<void> {
  await once(server, 'listening').catch((error) =>
    Promise.reject(networkError(`listen on ${hostAndPort(host, port)}`, error)),
  );
  // A later error is a failure to accept one connection, such as when descriptors run out.
  server.on('error', () => {});
}
