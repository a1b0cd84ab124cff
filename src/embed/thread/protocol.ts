// What passes between a host and its interpreter's thread.
import type { MessagePort } from 'node:worker_threads';
import type { MemberKind } from '../../host-api/members';
import type { Bell } from '../../io/bell';
import type { Failure } from './failures';

/** A name, or an index into PROTOCOLS, as symbols cannot be posted. */
export type Key = string | number;
export type MemberList = readonly (readonly [Key, MemberKind])[];

/** What a handle can tell without asking the thread. */
export interface HandleFacts {
  readonly type: string;
  readonly isPromise: boolean;
  readonly isConstructor: boolean;
  readonly isArrayBuffer: boolean;
  readonly isTypedArray: boolean;
}

export interface FunctionFacts {
  readonly name: string;
  readonly usesReceiver: boolean;
  /** For a constructor, those of its instances. */
  readonly members: MemberList | undefined;
}

/** What an object in a packet stands for. An `id` is the sender's, except in `yours`. */
export type Reference =
  | { readonly kind: 'root' }
  | { readonly kind: 'yours' | 'promise' | 'opaque'; readonly id: number }
  | { readonly kind: 'function'; readonly id: number; readonly facts: FunctionFacts }
  | { readonly kind: 'handle'; readonly id: number; readonly facts: HandleFacts }
  | { readonly kind: 'object'; readonly id: number; readonly members: MemberList }
  | { readonly kind: 'error'; readonly name: string; readonly fields: object };

/** Posting keeps the identity of objects within one message, so `references` can point into `data`. */
export interface Packet {
  readonly data: unknown;
  readonly references: readonly (readonly [object, Reference])[];
}

export interface Request {
  readonly action: 'apply' | 'construct' | 'invoke' | 'get' | 'set' | 'refresh';
  readonly target: unknown;
  readonly key?: Key;
  readonly args: readonly unknown[];
  /** An object that is to be `this`, and whose fields the answer brings up to date. */
  readonly receiver?: object;
  /** What has been assigned to the receiver's stand-in. */
  readonly changes?: object;
}

export interface Outcome {
  /** The result, or what a failure carries; and then the receiver's fields. */
  readonly packet: Packet;
  readonly failure?: Failure;
}

export interface Call {
  readonly type: 'call';
  readonly id: number;
  readonly request: Packet;
  readonly timeout?: number;
  /** By `Date.now()`. After this the host has given up, and the call must not begin. */
  readonly notAfter?: number;
}

export interface Answer {
  readonly type: 'answer';
  readonly id: number;
  readonly outcome: Outcome;
}

export type Notice =
  | { readonly type: 'settled'; readonly id: number; readonly outcome: Outcome }
  | { readonly type: 'released'; readonly id: number; readonly count: number };

export type ToThread = Call | Notice;

export type ToHost =
  | Call
  | Answer
  | Notice
  /** The script never handled it. */
  | { readonly type: 'rejection'; readonly outcome: Outcome }
  /** It has no timers and nothing to do, after this many messages. */
  | { readonly type: 'idle'; readonly heard: number }
  | { readonly type: 'out of memory' }
  | { readonly type: 'ended'; readonly cause: string };

export interface ThreadData {
  readonly port: MessagePort;
  /** Only for answers to the thread's calls, which it blocks for until `bell` rings. */
  readonly answers: MessagePort;
  readonly bell: Bell;
}
