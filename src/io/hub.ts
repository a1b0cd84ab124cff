// The script's side of the I/O hub: blocking calls on services that need a turning event loop.
import type { MessagePort } from 'node:worker_threads';
import { startWorker } from '../assets';
import { adoptBell, newBell, ownBell, waitUntil, type Bell } from './bell';
import { Fifo } from './fifo';
import { BACKLOG_BYTES, type FromHub, type Link, type Session, type ToHub } from './hub-protocol';

type EventMessage = Extract<FromHub, { 0: 'event' }>;

/** It brings in Node's streams, which a host that only runs scripts should not wait for. */
const threads = (): typeof import('node:worker_threads') => require('node:worker_threads');

/** A larger batch would leave the hub idle while it is being filled. */
const LARGEST_BATCH = 24;

/** Hands the hub its end of a new link. */
let introduce: ((link: Link) => void) | undefined;
let port: MessagePort | undefined;
let outgoing: ToHub[] = [];
let batchSize = 1;
let lastNumber = 0;
let lastReply: FromHub | undefined;
const inboxes = new Map<number, Fifo<EventMessage>>();

/** Says that `parent` runs the hub: it must pass the `hub` of each message to `serveLink`. */
export function useHubOf(parent: MessagePort): void {
  introduce = (link) => parent.postMessage({ hub: link }, [link.port]);
}

function startHubThread(): (link: Link) => void {
  const thread = startWorker('hub.js', { execArgv: [] });
  thread.unref();
  return (link) => thread.postMessage(link, [link.port]);
}

function connect(bell: Bell): MessagePort {
  const { port1, port2 } = new (threads().MessageChannel)();
  (introduce ??= startHubThread())({ port: port2, bell });
  return port1;
}

/** What a new script thread needs. Without a port it starts a hub of its own at first need. */
export interface ThreadLink {
  readonly bell: Bell;
  /** It must be in the worker's `transferList`. */
  readonly port: MessagePort | undefined;
}

export function linkForThread(): ThreadLink {
  const bell = newBell();
  return { bell, port: introduce && connect(bell) };
}

/** The first thing that a new script thread does. */
export function adoptLink(given: ThreadLink): void {
  adoptBell(given.bell);
  port = given.port;
  if (port) introduce = (link) => given.port!.postMessage([['link', link]] satisfies ToHub[], [link.port]);
}

function flush(): void {
  if (outgoing.length === 0) return;
  const batch = outgoing;
  outgoing = [];
  (port ??= connect(ownBell())).postMessage(batch);
}

function post(message: ToHub): void {
  if (outgoing.push(message) >= batchSize) flush();
}

/**
 * Lets the posts that `work` makes cross several at a time, which costs far less. All have left before any wait, and at
 * its end.
 */
export function batchingPosts(work: () => void): void {
  batchSize = LARGEST_BATCH;
  try {
    work();
  } finally {
    batchSize = 1;
    flush();
  }
}

function collect(): void {
  flush();
  for (let received; (received = threads().receiveMessageOnPort(port!)); ) {
    for (const message of received.message as FromHub[]) {
      if (message[0] === 'event') inboxes.get(message[1])?.push(message);
      // An older reply is to a request that Ctrl-C or a time limit cut short.
      else if (message[1] === lastNumber) lastReply = message;
    }
  }
}

function ask(messageWith: (request: number) => ToHub): unknown {
  const request = ++lastNumber;
  post(messageWith(request));
  waitUntil(() => (collect(), lastReply?.[1] === request));
  const [kind, , value] = lastReply!;
  lastReply = undefined;
  if (kind === 'failure') throw Object.assign(new Error(), value);
  return value;
}

type Arguments<Method> = Method extends (...args: infer Taken) => unknown ? Taken : never;
type Result<Method> = Method extends (...args: never[]) => infer Given ? Awaited<Given> : never;

/** A session on the hub. Values cross by structured cloning, so a Buffer arrives as a Uint8Array. */
export class Remote<S extends Session, Event = never> {
  private readonly id = ++lastNumber;
  private readonly inbox = new Fifo<EventMessage>();
  private takenBytes = 0;

  /** Blocks until the service, named as in services/index.ts, has opened a session. */
  constructor(service: string, settings?: unknown) {
    inboxes.set(this.id, this.inbox);
    try {
      ask((request) => ['open', this.id, service, settings, request]);
    } catch (error) {
      inboxes.delete(this.id);
      throw error;
    }
  }

  /** Blocks until the method has finished. */
  request<Name extends keyof S & string>(method: Name, ...args: Arguments<S[Name]>): Result<S[Name]> {
    return ask((request) => ['call', this.id, method, args, request]) as Result<S[Name]>;
  }

  /** Does not wait. The method must not throw. */
  post<Name extends keyof S & string>(method: Name, ...args: Arguments<S[Name]>): void {
    post(['call', this.id, method, args]);
  }

  /** How many events have arrived and not been taken. */
  waiting(): number {
    collect();
    return this.inbox.length;
  }

  /** The oldest event, or undefined if none comes within `timeoutMs`. */
  take(timeoutMs = 0): Event | undefined {
    if (this.inbox.length === 0 && !waitUntil(() => this.waiting() > 0, timeoutMs)) return undefined;
    const [, , event, bytes] = this.inbox.shift()!;
    if ((this.takenBytes += bytes) > BACKLOG_BYTES / 4) {
      post(['taken', this.id, this.takenBytes]);
      this.takenBytes = 0;
    }
    return event as Event;
  }

  /** Blocks until the session has closed. Closing twice does nothing. */
  close(): void {
    if (inboxes.delete(this.id)) ask((request) => ['call', this.id, 'close', [], request]);
  }
}
