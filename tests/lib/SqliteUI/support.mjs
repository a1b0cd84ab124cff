import Database from 'better-sqlite3';
import { join } from 'node:path';
import { folderWith } from '../../support/jsish.mjs';

/** Gives the path of a new database. `fill` is SQL, or a function of the connection. */
export function databaseWith(fill, name = 'test.db') {
  const path = join(folderWith(), name);
  const db = new Database(path).unsafeMode();
  if (typeof fill === 'string') db.exec(fill);
  else fill(db);
  db.close();
  return path;
}

/** The rows as arrays, with every integer a BigInt. */
export function rowsIn(path, sql) {
  const db = new Database(path);
  try {
    return db.prepare(sql).raw().safeIntegers().all();
  } finally {
    db.close();
  }
}

export const quoteName = (name) => `"${name.replaceAll('"', '""')}"`;
