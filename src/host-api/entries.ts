// The ways into a script from the host: a call, and the event loop. Here time is limited and promise jobs are run.
import { types } from 'node:util';
import type { Interp } from '../interp/interp';
import { Interrupted } from '../interp/interruption';
import { Exit, ScriptError } from '../interp/script-error';
import { CallClock, type Wait } from './call-clock';

export const DISPOSED = 'the interpreter has been disposed';

export class Entries {
  /** If set, promise jobs run as each outermost entry ends, and then this. */
  afterEntry: (() => void) | undefined;
  /** Each rejects a host promise that waits for one of the script's. */
  readonly waiting = new Set<(error: unknown) => void>();
  /** For a promise with a time limit, the one that it waits for. */
  readonly unlimited = new WeakMap<object, object>();
  /** That of the call in progress, if it has a limit. */
  clock: CallClock | undefined;
  /** Set by `withTimeout`. */
  private timeout: number | undefined;

  constructor(private readonly interp: Interp, private readonly hostError: (error: ScriptError) => ScriptError) {
    interp.disposers.push(() => this.rejectWaiting(new Error(DISPOSED)));
  }

  /** Every call from the host into the script goes through here. A `timeout` takes the place of `maxTime`. */
  enter<T>(run: () => T, timeout = this.timeout): T {
    const { maxTime } = this.interp.options;
    if (timeout === undefined && (maxTime === 0 || this.interp.isRunning)) return this.turn(run, 0);
    const clock = new CallClock(timeout ?? maxTime, timeout !== undefined);
    const result = this.timedTurn(clock, run);
    if (!types.isPromise(result) || (!clock.isDeadline && !this.afterEntry)) return result;
    const limited = clock.limiting(result);
    this.unlimited.set(limited, result);
    return limited as T;
  }

  withTimeout<T>(timeout: number, run: () => T): T {
    const outer = this.timeout;
    this.timeout = timeout;
    try {
      return run();
    } finally {
      this.timeout = outer;
    }
  }

  /** Undefined if the call in progress has no limit. */
  beginWait(): Wait | undefined {
    return this.clock?.beginWait();
  }

  /**
   * Enters from the event loop, on the time of the call that began `wait`. No caller can be thrown an abort here.
   * The end of an awaited call's time rejects that call. Any other goes to all waiting promises, or is printed; it is
   * also returned.
   */
  resume(wait: Wait | undefined, run: () => void): Error | undefined {
    if (this.interp.isDisposed || wait?.clock.hasExpired) return undefined;
    const wasAwaited = wait?.clock.isAwaited;
    try {
      if (!wait) return void this.enter(run);
      wait.clock.endWait(wait);
      if (wait.clock.msLeft <= 0) throw wait.clock.expire();
      return void this.timedTurn(wait.clock, run);
    } catch (error) {
      if (wasAwaited && wait!.clock.hasExpired) return undefined;
      if (this.waiting.size === 0 && !(error instanceof Exit)) {
        this.interp.stdio.writeError(`error: ${(error as Error).message}\n`);
      }
      this.rejectWaiting(error);
      return error as Error;
    }
  }

  private timedTurn<T>(clock: CallClock, run: () => T): T {
    const { clock: outerClock, timeout: outerTimeout } = this;
    this.clock = clock;
    this.timeout = undefined;
    try {
      return this.turn(run, clock.msForTurn);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      throw clock.expire();
    } finally {
      clock.charge();
      this.clock = outerClock;
      this.timeout = outerTimeout;
    }
  }

  private turn<T>(run: () => T, timeout: number): T {
    const { interp } = this;
    if (interp.isDisposed) throw new Error(DISPOSED);
    const isOutermost = !interp.isRunning;
    try {
      return interp.protect(() => {
        try {
          return interp.protect(run, 0);
        } catch (error) {
          throw error instanceof ScriptError ? this.hostError(error) : error;
        } finally {
          if (isOutermost && this.afterEntry) interp.runJobs();
        }
      }, timeout);
    } finally {
      if (isOutermost) {
        interp.stdio.flush();
        this.afterEntry?.();
      }
    }
  }

  private rejectWaiting(error: unknown): void {
    for (const reject of this.waiting) reject(error);
    this.waiting.clear();
  }
}
