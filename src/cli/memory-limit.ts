// Ends a script that takes too much memory. V8's own limit will not do: one large allocation past it aborts the
// process.
import type { ResourceLimits } from 'node:worker_threads';

const USUAL_MB = 2048;
const SMALLEST_MB = 128;
/** V8's limit is set this far above ours, which is more than any one allocation. */
const V8_MARGIN_MB = 2048;
/** Faster than a script can fill memory. Looks are spaced by this, so that an idle process seldom wakes. */
const FASTEST_MB_PER_MS = 4;
const PAUSE_MS = { least: 10, most: 500 };

export class MemoryLimit {
  private readonly megabytes = Number(process.env.JSISH_MEMORY_MB || USUAL_MB);
  private collectsOften = false;

  constructor() {
    if (!(this.megabytes >= SMALLEST_MB)) {
      throw new Error(`JSISH_MEMORY_MB must be a number of megabytes, ${SMALLEST_MB} or more`);
    }
  }

  get message(): string {
    return `out of memory: the script needs more than ${this.megabytes} MB (see JSISH_MEMORY_MB)`;
  }

  get resourceLimits(): ResourceLimits {
    return { maxOldGenerationSizeMb: this.megabytes + V8_MARGIN_MB };
  }

  /** Calls `onExceeded` once, if ever. */
  watch(onExceeded: () => void, used = 0): void {
    const pause = Math.min(Math.max((this.megabytes - used) / FASTEST_MB_PER_MS, PAUSE_MS.least), PAUSE_MS.most);
    setTimeout(() => {
      const now = process.memoryUsage.rss() / 2 ** 20;
      if (now > this.megabytes) return onExceeded();
      if (now > this.megabytes / 5) this.collectOften();
      this.watch(onExceeded, now);
    }, pause);
  }

  /** Left alone, V8 lets a heap grow to four times its live data, and garbage would count against the limit. */
  private collectOften(): void {
    if (!this.collectsOften) {
      (require('node:v8') as typeof import('node:v8')).setFlagsFromString('--heap-growing-percent=50');
    }
    this.collectsOften = true;
  }
}
