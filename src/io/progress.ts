// One line on a terminal that says how far a long job has come. A short job, or one whose errors go elsewhere, shows
// nothing.
import { isTerminal, processStdio, type Stdio } from './stdio';

const QUIET_MS = 700;
const REDRAW_MS = 100;
const START_OF_CLEAN_LINE = '\r\x1b[K';

export class Progress {
  private dueAt: number;
  private isShown = false;

  constructor(private readonly stdio: Stdio) {
    this.dueAt = stdio === processStdio && isTerminal(2) ? performance.now() + QUIET_MS : Infinity;
  }

  /** Cheap enough to call for each row or file: `describe` is called only when the line is drawn. */
  show(describe: () => string): void {
    if (this.dueAt === Infinity || performance.now() < this.dueAt) return;
    this.dueAt = performance.now() + REDRAW_MS;
    this.isShown = true;
    // A name from the user's data must not move the cursor, and a line that wrapped could not be erased.
    const text = describe().replace(/\p{Cc}/gu, '?');
    this.stdio.writeError(`${START_OF_CLEAN_LINE}\x1b[?7l${text}\x1b[?7h`);
  }

  /** Erases the line. Call it in a `finally`. */
  end(): void {
    if (this.isShown) this.stdio.writeError(START_OF_CLEAN_LINE);
    this.isShown = false;
  }
}
