// What a threaded interpreter is started with, and what is said about it besides questions and answers.
import type { MessagePort } from 'node:worker_threads';
import type { DistantParent } from '../../../interp/interp';
import type { Bell } from '../../../io/bell';
import type { ThreadLink } from '../../../io/hub';
import type { Request } from '../messages';

export interface ThreadData {
  readonly port: MessagePort;
  readonly parentBell: Bell;
  readonly hub: ThreadLink;
  readonly parent: DistantParent;
  readonly builtins: readonly string[];
  readonly options: object;
  readonly callbacks: readonly string[];
  /** Its `scriptStr` or `scriptFile` comes after the aliases that are already waiting. */
  readonly firstRequest: Request | undefined;
  /** The parent's output is not the process's, so the child's has to go through it. */
  readonly relaysOutput: boolean;
  /** Where the test that started the thread collects its failures. */
  readonly failures: SharedArrayBuffer | undefined;
}

export interface Output {
  readonly stream: 'write' | 'writeError';
  readonly text: string;
}

/** To the supervisor. A message on `control` ends the thread; the answer on it is a Fate. */
export interface Launch {
  readonly data: ThreadData;
  readonly heapMb: number;
  readonly control: MessagePort;
}

export interface Fate {
  readonly exitStatus?: number;
  readonly problem?: string;
}

export const portsOf = ({ port, hub }: ThreadData): MessagePort[] => (hub.port ? [port, hub.port] : [port]);

/** The id under which a child answers for its first request. */
export const FIRST_REQUEST = 0;

export const outOfMemory = (megabytes: number): string =>
  `out of memory: the thread needs more than ${megabytes} MB (see maxMemory)`;
