import Database from 'better-sqlite3';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import WebSocket from 'ws';
import { startServer } from '../../support/browser.mjs';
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

/** Starts `jsish -S`, with the database's folder as its home and its place for temporary files. */
export function serve(path, ...switches) {
  const env = { ...process.env, HOME: dirname(path), TMPDIR: dirname(path) };
  return startServer(['-S', '-noGui', 'true', ...switches, path], { env });
}

/** Gives a function that makes a request as the page does, one at a time. It rejects with the server's words. */
export async function connectTo({ url }) {
  const socket = new WebSocket(url).on('error', () => {});
  await once(socket, 'open');
  return async (method, params = {}) => {
    socket.send(JSON.stringify({ id: 1, method, params }));
    const { result, error, isWarning } = JSON.parse((await once(socket, 'message'))[0]);
    if (error !== undefined) throw Object.assign(new Error(error), { isWarning });
    return result;
  };
}

/** Changes the database as another program would, without foreign keys. */
export function execIn(path, sql) {
  new Database(path).unsafeMode().exec(`PRAGMA foreign_keys=OFF; ${sql}`).close();
}

/** Changes the stored text of the schema, to what only another build of SQLite would have accepted. */
export function rewritingSchema(from, to) {
  return `PRAGMA writable_schema=ON; UPDATE sqlite_schema SET sql = replace(sql, '${from}', '${to}');`;
}
