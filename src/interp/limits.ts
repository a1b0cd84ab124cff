// Counts a script's steps, for `maxOpCnt` and for callbacks that run every so many. Without either, nothing is counted.
import { Abort } from '../engine/embedder';
import type { Interp } from './interp';

export class LimitExceeded extends Abort {}

interface Alarm {
  readonly interval: number;
  due: number;
  ring(): void;
}

/** A step is a statement, a turn of a loop or a call. A child's steps count for its ancestors too. */
export class Steps {
  count = 0;
  isCounting = false;
  private readonly alarms = new Set<Alarm>();
  private nextDue = Infinity;

  constructor(private readonly interp: Interp) {
    const { maxOpCnt } = interp.options;
    if (maxOpCnt > 0) {
      this.every(maxOpCnt + 1, () => {
        throw new LimitExceeded(`Exceeded execution cap: ${maxOpCnt}`);
      }, true);
    } else if (interp.parent?.steps.isCounting) this.start();
  }

  /** Applies to functions that have not yet been called. Gives a function that ends the calls. */
  every(interval: number, ring: () => void, thenEachStep = false): () => void {
    const alarm = { interval: thenEachStep ? 0 : interval, due: this.count + interval, ring };
    this.alarms.add(alarm);
    this.nextDue = Math.min(this.nextDue, alarm.due);
    this.start();
    return () => void this.alarms.delete(alarm);
  }

  private start(): void {
    if (this.isCounting) return;
    this.isCounting = true;
    const observer = { began: this.step, ended: (): void => {} };
    this.interp.engine.instrument({ statement: () => this.step, call: () => observer });
  }

  private readonly step = (): void => {
    if (++this.count >= this.nextDue) this.ringDue();
    this.interp.parent?.steps.step();
  };

  private ringDue(): void {
    const due = [...this.alarms].filter((alarm) => alarm.due <= this.count);
    for (const alarm of due) alarm.due = this.count + alarm.interval;
    this.nextDue = Math.min(...[...this.alarms].map((alarm) => alarm.due));
    for (const alarm of due) alarm.ring();
  }
}
