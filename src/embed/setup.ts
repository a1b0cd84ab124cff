// What an interpreter is created with, on the host's thread or on one of its own.
import type { BuiltinName } from '../builtins';
import type { GivenOptions } from '../host-api/context';
import { refuseUnknown } from '../host-api/settings';
import type { ScriptError } from '../interp/script-error';
import type { Stdio } from '../io/stdio';
import type { ModuleSetup } from './host-modules';

export interface StopCheck {
  /** Steps between calls. A step is a statement, a turn of a loop or a call. */
  readonly frequency: number;
  /** Gives a reason, or true, to end the script with an Abort. The reason is the Abort's `value`. */
  check(): unknown;
}

export interface InterpreterSetup extends ModuleSetup {
  /** By default `defaultBuiltins`. Without `files`, no path can be read or written by any means. */
  readonly builtins?: readonly BuiltinName[] | 'all';
  readonly options?: GivenOptions;
  /** Whichever of the process's streams are to be replaced. */
  readonly stdio?: Partial<Stdio>;
  /**
   * `manual` leaves promise jobs for `runJobs`, and timers for the script's `update()`. Otherwise both run by
   * themselves.
   */
  readonly jobs?: 'automatic' | 'manual';
  readonly stop?: StopCheck;
  /**
   * Told of a promise that the script rejected and never handled. By default a warning is printed; null leaves it to
   * Node.
   */
  readonly onRejection?: ((error: ScriptError) => void) | null;
}

/** Those that reach no files, processes or network. */
export const defaultBuiltins: readonly BuiltinName[] = ['core', 'utilities', 'events', 'packages'];

export const SETTINGS = [
  'builtins', 'options', 'stdio', 'jobs', 'stop', 'onRejection', 'modules', 'resolveModule', 'loadModule',
] as const satisfies readonly (keyof InterpreterSetup)[];

const STREAMS = ['write', 'writeError', 'flush', 'readLine'];

export function checkStop(stop: StopCheck): void {
  if (!(Number.isInteger(stop.frequency) && stop.frequency > 0)) {
    throw new RangeError('the frequency of a stop check must be a whole number above 0');
  }
  if (typeof stop.check !== 'function') throw new TypeError('a stop check needs a function named check');
}

export function checkSetup(setup: InterpreterSetup): void {
  refuseUnknown(setup, SETTINGS, 'setting');
  const { jobs, stdio, stop } = setup;
  if (jobs !== undefined && jobs !== 'automatic' && jobs !== 'manual') {
    throw new TypeError(`setting "jobs" must be "automatic" or "manual", not "${String(jobs)}"`);
  }
  // Beside its streams, the object may hold what they work with.
  if (stdio && !STREAMS.some((name) => name in stdio)) refuseUnknown(stdio, STREAMS, 'stream');
  if (stop) checkStop(stop);
  for (const name of ['onRejection', 'resolveModule', 'loadModule'] as const) {
    if (setup[name] && typeof setup[name] !== 'function') throw new TypeError(`setting "${name}" must be a function`);
  }
}
