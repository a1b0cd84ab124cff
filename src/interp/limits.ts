// Counts a script's steps, for `maxOpCnt` and for callbacks that run every so many. Without either, nothing is counted.
import { Abort } from '../engine/embedder';
import type { Engine } from '../engine/engine';

export class LimitExceeded extends Abort {}

interface Alarm {
  readonly interval: number;
  due: number;
  ring(): void;
}

interface Counted {
  readonly engine: Pick<Engine, 'instrument'>;
  readonly options: { readonly maxOpCnt: number };
  readonly parent: { readonly steps: Steps } | undefined;
}

/** A step is a statement, a turn of a loop or a call. A child's steps count for its ancestors too. */
export class Steps {
  count = 0;
  private isCounting = false;
  private readonly most: number;
  private readonly engine: Counted['engine'];
  private readonly parent: Steps | undefined;
  private alarms: readonly Alarm[] = [];

  constructor({ engine, options, parent }: Counted) {
    this.engine = engine;
    this.parent = parent?.steps;
    this.most = options.maxOpCnt || Infinity;
    if (this.most < Infinity || this.parent?.isCounting) this.start();
  }

  /** Gives a function that ends the ringing. */
  every(interval: number, ring: () => void): () => void {
    const alarm = { interval, due: this.count + interval, ring };
    this.alarms = [...this.alarms, alarm];
    this.start();
    return () => void (this.alarms = this.alarms.filter((each) => each !== alarm));
  }

  private start(): void {
    if (this.isCounting) return;
    this.isCounting = true;
    const observer = { began: this.step, ended: (): void => {} };
    this.engine.instrument({ statement: () => this.step, call: () => observer });
  }

  private readonly step = (): void => {
    if (++this.count > this.most) throw new LimitExceeded(`Exceeded execution cap: ${this.most}`);
    for (const alarm of this.alarms) {
      if (alarm.due > this.count) continue;
      alarm.due = this.count + alarm.interval;
      alarm.ring();
    }
    this.parent?.step();
  };
}
