// The prompt's saved history: plain UTF-8 text, one entry a line, oldest first.
import { appendFileSync } from 'node:fs';
import { processStdio } from '../../io/stdio';
import { naming } from '../../vfs/errors';
import { Files } from '../../vfs/files';

export const HISTORY_SIZE = 1000;

export class History {
  entries: string[] = [];
  /** The shell's own view, as the history is no business of a safe interpreter's guard. */
  private readonly files = new Files();
  private isSaved: boolean;

  /** An empty `path` keeps nothing. */
  constructor(private readonly path = '~/.jsish_history') {
    this.isSaved = path !== '';
    this.whileSaved(() => {
      const saved = this.files.isFile(path) ? this.files.read(path).toString().split(/\r?\n/).filter(Boolean) : [];
      this.entries = saved.slice(-HISTORY_SIZE);
      if (saved.length > 2 * HISTORY_SIZE) {
        this.files.writeAtomically(path, Buffer.from(`${this.entries.join('\n')}\n`));
      }
    });
  }

  /** Each line is appended at once, so neither a crash nor a second prompt loses any. */
  add(line: string): void {
    if (line.trim() === '' || line === this.entries.at(-1)) return;
    this.entries.push(line);
    this.whileSaved(() =>
      naming('write', this.path, () => appendFileSync(this.files.resolve(this.path), `${line}\n`, { mode: 0o600 })),
    );
  }

  private whileSaved(use: () => void): void {
    try {
      if (this.isSaved) use();
    } catch (error) {
      this.isSaved = false;
      processStdio.writeError(`warn: history will not be saved: ${(error as Error).message}\n`);
    }
  }
}
