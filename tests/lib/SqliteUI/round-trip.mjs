// Loads a dump with the real sqlite3, and compares the copy with the original.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith, jsish } from '../../support/jsish.mjs';
import { databaseWith, quoteName, rowsIn } from './support.mjs';

export const skip = spawnSync('sqlite3', ['-version']).status === 0 ? false : 'sqlite3 is not installed';

/** Everything in a database, down to the storage class and bytes of each value. */
export function contentsOf(path) {
  const tables = rowsIn(path, "SELECT name, wr FROM pragma_table_list WHERE type IN ('table', 'shadow') AND name NOT GLOB 'sqlite_*schema' AND name != 'sqlite_stat4' ORDER BY 1");
  const rowsOf = ([table, withoutRowid]) => {
    const columns = rowsIn(path, `SELECT name FROM pragma_table_xinfo('${table.replaceAll("'", "''")}')`).map(([name]) => quoteName(name));
    const terms = columns.map((name) => `typeof(${name}), iif(typeof(${name}) = 'text', hex(${name}), ${name})`);
    return rowsIn(path, `SELECT ${withoutRowid || table.startsWith('sqlite_') ? '' : '_rowid_,'} ${terms} FROM ${quoteName(table)}`);
  };
  return {
    schema: rowsIn(path, "SELECT type, name, tbl_name, rtrim(sql, char(10)) FROM sqlite_schema WHERE name != 'sqlite_stat4' ORDER BY 1, 2"),
    settings: ['user_version', 'application_id', 'encoding', 'integrity_check'].map((name) => rowsIn(path, `PRAGMA ${name}`)),
    tables: tables.map((table) => [table[0], rowsOf(table)]),
  };
}

/** Gives the path of the copy. */
export function assertRoundTrip(fill) {
  const original = databaseWith(fill);
  const dump = jsish(['-S', '-dump', 'true', original], { encoding: 'buffer' });
  assert.deepEqual([dump.status, String(dump.stderr)], [0, '']);
  const copy = join(folderWith(), 'copy.db');
  assert.equal(spawnSync('sqlite3', ['-bail', '-init', '/dev/null', copy], { input: dump.stdout, encoding: 'utf8' }).stderr, '');
  assert.deepEqual(contentsOf(copy), contentsOf(original));
  return copy;
}
