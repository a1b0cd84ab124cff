// The time of one call into a script, which goes on in whatever the call awaits.
import { Interrupted } from '../interp/interruption';

/**
 * Under `maxTime`, the most of the limit that one wait counts for: a few slow answers pass, and a loop of them does
 * not.
 */
const WAIT_SHARE = 0.1;
/**
 * The least of the limit that a turn is given, so that a loop of short turns is ended between two and not inside one.
 */
const TURN_SHARE = 0.25;

/** Something that a call has begun to wait for. Waits that run side by side count once. */
export interface Wait {
  readonly clock: CallClock;
  readonly since: number;
  readonly spentThen: number;
}

export class CallClock {
  /** Whether the host is waiting for the call's promise. */
  isAwaited = false;
  hasExpired = false;
  /** Each gives up something that the call is waiting for. */
  readonly onExpiry = new Set<(error: Interrupted) => void>();
  private spent = 0;
  private changedAt = performance.now();

  /** With `isDeadline`, waiting counts in full. */
  constructor(readonly limit: number, readonly isDeadline: boolean) {}

  get msLeft(): number {
    return this.limit - this.spent;
  }

  get msForTurn(): number {
    return Math.ceil(Math.max(this.msLeft, this.limit * TURN_SHARE));
  }

  /** Counts the time since the turn began, or since this was last called. */
  charge(): void {
    const now = performance.now();
    this.spent += now - this.changedAt;
    this.changedAt = now;
  }

  beginWait(): Wait {
    this.charge();
    return { clock: this, since: this.changedAt, spentThen: this.spent };
  }

  /** Work that nobody awaits, such as a loop that serves messages, earns its time back while it rests. */
  endWait({ since, spentThen }: Wait): void {
    const now = performance.now();
    const counted = this.isDeadline ? now - since : Math.min(now - since, this.limit * WAIT_SHARE);
    const rested = now - this.changedAt;
    this.spent = this.isAwaited ? Math.max(this.spent, spentThen + counted) : Math.max(0, this.spent - rested);
    this.changedAt = now;
  }

  expire(): Interrupted {
    const error = new Interrupted(`timed out after ${this.limit} ms`);
    this.hasExpired = true;
    for (const giveUp of this.onExpiry) giveUp(error);
    this.onExpiry.clear();
    return error;
  }

  /** A promise that settles with the call's, or is rejected when time is up. */
  limiting(promise: Promise<unknown>): Promise<unknown> {
    this.isAwaited = true;
    const timer = this.isDeadline ? setTimeout(() => this.expire(), Math.max(0, this.msLeft)) : undefined;
    const limited = new Promise((resolve, reject) => {
      const ending = (settle: (outcome: unknown) => void) => (outcome: unknown): void => {
        clearTimeout(timer);
        this.isAwaited = false;
        settle(outcome);
      };
      this.onExpiry.add(ending(reject));
      promise.then(ending(resolve), ending(reject));
    });
    // The host may never look at it, and a script must not be able to end the process by rejecting it.
    limited.catch(() => {});
    return limited;
  }
}
