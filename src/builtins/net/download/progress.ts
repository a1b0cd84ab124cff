// The progress bar of a download, on standard error.
import type { Stdio } from '../../../io/stdio';

const BAR_COLUMNS = 30;
const REDRAW_MS = 100;
const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];
const CLEAR_TO_END = '\x1b[K';

function sizeText(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${(bytes / 1024 ** power).toFixed(power > 0 ? 1 : 0)} ${UNITS[power]}`;
}

export class ProgressBar {
  private readonly startedAt = performance.now();
  private drawnAt = -Infinity;

  constructor(
    private readonly stdio: Stdio,
    private readonly totalBytes: number | null,
  ) {}

  show(bytes: number): void {
    if (performance.now() - this.drawnAt >= REDRAW_MS) this.draw(bytes);
  }

  end(bytes: number): void {
    this.draw(bytes);
    this.stdio.writeError('\n');
  }

  private draw(bytes: number): void {
    const { totalBytes } = this;
    this.drawnAt = performance.now();
    const share = totalBytes ? bytes / totalBytes : 0;
    const percent = String(Math.floor(share * 100)).padStart(3);
    const bar = `[${'#'.repeat(share * BAR_COLUMNS).padEnd(BAR_COLUMNS)}] ${percent}%`;
    const amount = totalBytes ? `${bar}  ${sizeText(bytes)} of ${sizeText(totalBytes)}` : sizeText(bytes);
    const rate = sizeText((bytes * 1000) / Math.max(1, this.drawnAt - this.startedAt));
    this.stdio.writeError(`\r${amount}  ${rate}/s${CLEAR_TO_END}`);
  }
}
