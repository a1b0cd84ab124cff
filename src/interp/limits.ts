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
  private isCounting = false;
  private readonly most: number;
  private readonly alarms: Alarm[] = [];

  constructor(private readonly interp: Interp) {
    this.most = interp.options.maxOpCnt || Infinity;
    if (this.most < Infinity || interp.parent?.steps.isCounting) this.start();
  }

  /** Call it before any script runs: a function that has been called is not counted. */
  every(interval: number, ring: () => void): void {
    this.alarms.push({ interval, due: this.count + interval, ring });
    this.start();
  }

  private start(): void {
    if (this.isCounting) return;
    this.isCounting = true;
    const observer = { began: this.step, ended: (): void => {} };
    this.interp.engine.instrument({ statement: () => this.step, call: () => observer });
  }

  private readonly step = (): void => {
    if (++this.count > this.most) throw new LimitExceeded(`Exceeded execution cap: ${this.most}`);
    for (const alarm of this.alarms) {
      if (alarm.due > this.count) continue;
      alarm.due = this.count + alarm.interval;
      alarm.ring();
    }
    this.interp.parent?.steps.step();
  };
}
