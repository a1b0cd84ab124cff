// better-sqlite3 has other defaults than SQLite's own. In WAL mode, its last commits could be lost in a power cut.
import type Database from 'better-sqlite3';
import { enclosed } from '../sql/literals';

const FOR_EACH_FILE = ['synchronous = FULL', 'cache_size = -2000'];

/** They can be set only when the file can be read and no transaction is open, so they wait for such a moment. */
export class StockSettings {
  private arePending = true;
  private done = new Set<string>();

  constructor(private readonly database: Database.Database) {
    database.pragma('foreign_keys = OFF');
  }

  /** For when a file has been attached or detached. */
  filesChanged(): void {
    const names = this.schemas();
    this.done = new Set([...this.done].filter((name) => names.includes(name)));
    this.arePending = true;
  }

  settle(): void {
    const { database, done } = this;
    if (!this.arePending || database.inTransaction) return;
    const timeout = database.pragma('busy_timeout', { simple: true });
    try {
      database.pragma('busy_timeout = 0');
      for (const name of this.schemas().filter((each) => !done.has(each))) {
        for (const setting of FOR_EACH_FILE) database.pragma(`${enclosed(name, '"')}.${setting}`);
        done.add(name);
      }
      this.arePending = false;
    } catch {
      // The script's own statement will meet the same lock or damage, and report it.
    } finally {
      database.pragma(`busy_timeout = ${timeout}`);
    }
  }

  private schemas(): string[] {
    return (this.database.pragma('database_list') as { name: string }[])
      .map(({ name }) => name)
      .filter((name) => name !== 'temp');
  }
}
