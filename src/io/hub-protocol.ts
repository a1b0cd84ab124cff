// What passes between a script's thread and the I/O hub.
import type { MessagePort } from 'node:worker_threads';
import type { Bell } from './bell';

/** One end of a thread's connection to the hub, with that thread's bell. */
export interface Link {
  readonly port: MessagePort;
  readonly bell: Bell;
}

/** A session's view of the script that opened it. */
export interface Peer<Event = never> {
  /** `bytes` is roughly the memory that the event holds. */
  emit(event: Event, bytes?: number): void;
  /** The script has much unread. Stop reading from the outside until the session's `drained` is called. */
  readonly isBacklogged: boolean;
}

/** One use of a service, such as a server or a database connection. The script may call any of its methods. */
export interface Session {
  /** Also called when the script's thread ends. */
  close(): unknown;
  drained?(): void;
}

/**
 * Runs on the hub. It and the session's methods may be asynchronous; what they throw is thrown in the script's thread.
 */
export type Service = (peer: Peer<unknown>, settings: never) => Session | Promise<Session>;

/** Each side posts arrays of its messages. */
export type ToHub =
  | [kind: 'link', link: Link]
  | [kind: 'open', session: number, service: string, settings: unknown, request: number]
  | [kind: 'call', session: number, method: string, args: unknown[], request?: number]
  | [kind: 'taken', session: number, bytes: number];

export type FromHub =
  | [kind: 'event', session: number, event: unknown, bytes: number]
  | [kind: 'result', request: number, value: unknown]
  | [kind: 'failure', request: number, errorFields: object];

/** The most that a script may have unread from one session before that stops reading. */
export const BACKLOG_BYTES = 8 * 2 ** 20;
