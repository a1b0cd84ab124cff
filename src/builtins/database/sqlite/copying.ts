// Copies a whole database, page by page.
import type Database from 'better-sqlite3';
import { DatabaseError } from '../driver';

interface NativeBackup {
  transfer(pages: number): { totalPages: number; remainingPages: number };
  close(): void;
}

interface NativeDatabase {
  backup(owner: Database.Database, schema: string, file: string, removeOnFailure: boolean): NativeBackup;
}

/** The library's `backup` waits for the event loop between steps. This takes the same steps without waiting. */
export function copyToFile(source: Database.Database, schema: string, file: string): void {
  const native: NativeDatabase = Reflect.get(source, Object.getOwnPropertySymbols(source)[0]);
  const backup = native.backup(source, schema, file, false);
  try {
    const { totalPages, remainingPages } = backup.transfer(-1);
    // A lock shows only as a copy that did not happen.
    const isEmpty = (): boolean =>
      source.prepare('SELECT page_count FROM pragma_page_count(?)').pluck().get(schema) === 0;
    if (remainingPages > 0 || (totalPages === 0 && !isEmpty())) {
      throw new DatabaseError('database is locked', 'SQLITE_BUSY');
    }
  } finally {
    backup.close();
  }
}

/** The file appears only when `fill` has made it whole. */
export function createDatabaseFile(place: string, fill: (draft: string) => void): void {
  const { replaceFile } = require('../../../vfs/draft') as typeof import('../../../vfs/draft');
  const { makeLeftover, removeQuietly } = require('../../../vfs/leftovers') as typeof import('../../../vfs/leftovers');
  replaceFile(place, ({ path }) => {
    const journal = `${path}-journal`;
    const forget = makeLeftover(journal, () => {});
    try {
      fill(path);
    } finally {
      removeQuietly(journal);
      forget();
    }
  }, { mode: 0o644 });
}
