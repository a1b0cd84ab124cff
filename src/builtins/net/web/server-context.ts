// What the steps of a request may use of their server.
import type { ScriptFunction } from '../../../interp/declarations';
import type { Interp } from '../../../interp/interp';
import type { WebOptions } from './options';

export interface ServerContext {
  readonly interp: Interp;
  readonly options: WebOptions;
  readonly isOnLoopback: boolean;
  /** By extension, without its dot. */
  readonly handlers: ReadonlyMap<string, ScriptFunction | string>;
  /** Puts the server's userobj before the arguments. Gives undefined if there is no callback. */
  call(callback: ScriptFunction | undefined, ...args: unknown[]): unknown;
  log(message: string): void;
  withoutPrefix(path: string): string;
  /** `path` is a real path. */
  noteServed(path: string): void;
}
