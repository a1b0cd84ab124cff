// The files that jsish -S reads and writes beside the database: dumps, uploads, the history and saved queries.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { closeSync, linkSync, openSync, readFileSync, readdirSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { untilServing } from '../../support/browser.mjs';
import { filesIn, jsishWithoutRoom } from '../../support/failures.mjs';
import { executable, jsish } from '../../support/jsish.mjs';
import { onTerminal, terminal } from '../../support/terminal.mjs';
import { contentsOf } from './round-trip.mjs';
import { connectTo, databaseWith, rewritingSchema, rowsIn, serve } from './support.mjs';

const numbers = (count) => `CREATE TABLE numbers AS
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT ${count}) SELECT i FROM n;`;
const dumpTo = (output, path) => ['-S', '-dump', 'true', '-output', output, path];
const hex = (text) => Buffer.from(text).toString('hex');

async function served(t, path) {
  const server = await serve(path);
  t.after(server.stop);
  return connectTo(server);
}

test('-output writes the dump, but never over the database, another one or a script', () => {
  const path = databaseWith(numbers(3));
  const cwd = dirname(path);
  linkSync(path, join(cwd, 'link.sql'));
  writeFileSync(join(cwd, 'other.db'), readFileSync(path));
  writeFileSync(join(cwd, 'tool.jsi'), 'puts(1);');
  const original = filesIn(cwd);
  for (const output of ['test.db', 'link.sql', 'test.db-wal', 'other.db', 'tool.jsi']) {
    const { status, stderr } = jsish(dumpTo(output, path), { cwd });
    assert.equal(status, 1, output);
    assert.match(stderr, /cannot overwrite .*-output names a file to write/);
  }
  const appending = openSync(path, 'a');
  assert.match(jsish(['-S', '-dump', 'true', path], { stdio: ['ignore', appending, 'pipe'] }).stderr, /into the database/);
  closeSync(appending);
  assert.deepEqual(filesIn(cwd), original);
  assert.equal(jsish(dumpTo('copy.sql', path), { cwd }).status, 0);
  assert.equal(readFileSync(join(cwd, 'copy.sql'), 'utf8'), jsish(['-S', '-dump', 'true', path]).stdout);
});

test('a dump that fails half way leaves the old one, and blames a table only for its own fault', () => {
  const path = databaseWith(`${numbers(9000)} CREATE TABLE damaged(v); INSERT INTO damaged VALUES (1)`);
  const cwd = dirname(path);
  const [[page]] = rowsIn(path, "SELECT rootpage FROM sqlite_schema WHERE name = 'damaged'");
  const file = openSync(path, 'r+');
  writeSync(file, 'not a page', (Number(page) - 1) * 4096);
  closeSync(file);
  writeFileSync(join(cwd, 'old.sql'), 'old');
  const original = filesIn(cwd);
  const damaged = jsish(dumpTo('old.sql', path), { cwd });
  assert.match(damaged.stderr, /^error: cannot dump the table "damaged": database disk image is malformed/);
  const full = jsishWithoutRoom(dumpTo('old.sql', path), { cwd });
  assert.match(full.stderr, /^error: cannot write "old.sql"/);
  assert.deepEqual([damaged.status, full.status, filesIn(cwd)], [1, 1, original]);
  assert.doesNotMatch(jsish(['-S', '-dump', 'true', path]).stdout, /COMMIT/);
});

test('a table with an unknown collation is dumped, unless its key needs that', () => {
  const unknown = rewritingSchema('NOCASE', 'LOCALIZED');
  const plain = databaseWith(`CREATE TABLE t(v COLLATE NOCASE UNIQUE); INSERT INTO t VALUES ('é'), (1.5), (0.0); ${unknown}`);
  assert.match(jsish(['-S', '-dump', 'true', plain]).stdout, /VALUES\('é'\);\n.*VALUES\(1\.5\);\n.*VALUES\(0\.0\);\nCOMMIT/);
  const keyed = databaseWith(`CREATE TABLE keyed(v COLLATE NOCASE PRIMARY KEY) WITHOUT ROWID; ${unknown}`);
  assert.match(jsish(['-S', '-dump', 'true', keyed]).stderr, /cannot dump the table "keyed": .*collation/);
});

test('a long dump shows its progress on a terminal, and Ctrl-C leaves no file', onTerminal, async (t) => {
  // Reals like these are the slowest values to write.
  const path = databaseWith(`${numbers(1000)} CREATE TABLE reals AS SELECT a.i * 1e-300 / b.i FROM numbers a, numbers b`);
  const { screen, expect, type } = terminal(t, dumpTo('copy.sql', path), dirname(path));
  await expect(' rows');
  assert.match(screen(), /^Dumping reals: [\d,]+ rows$/);
  await type(['C-c'], 'status 130');
  assert.deepEqual(readdirSync(dirname(path)), ['test.db']);
});

test('a .sql file is all or nothing unless it has its own transactions, and a dump loads', async (t) => {
  const path = databaseWith('');
  const ask = await served(t, path);
  const runFile = async (sql) => (await ask('upload', { name: 'a.sql', hex: hex(sql) }), ask('runFile'));
  await assert.rejects(runFile('CREATE TABLE a(v);\n-- ;\nINSERT INTO b VALUES (1);'), {
    message: 'Line 3: no such table: b\nNothing was changed.',
  });
  await assert.rejects(runFile('BEGIN; CREATE TABLE a(v);\nnonsense'), /Line 2: .*\n.*was rolled back/);
  await assert.rejects(runFile('BEGIN; CREATE TABLE a(v);'), /ends inside a transaction/);
  assert.deepEqual(rowsIn(path, 'SELECT * FROM sqlite_schema'), []);
  const original = databaseWith(`${numbers(20)} CREATE TABLE t(v); INSERT INTO t VALUES (CAST(x'61e9' AS TEXT)), (':x ?; $y');
    CREATE TRIGGER noisy AFTER INSERT ON t BEGIN DELETE FROM numbers; DELETE FROM t; END;
    CREATE VIRTUAL TABLE words USING fts5(body); INSERT INTO words VALUES ('red apple'); ANALYZE`);
  await runFile(jsish(['-S', '-dump', 'true', original]).stdout);
  assert.deepEqual(contentsOf(path), contentsOf(original));
  assert.equal((await ask('run', { sql: "SELECT * FROM words('apple')" })).results[0].rows.length, 1);
  await ask('discardUpload');
  assert.deepEqual(readdirSync(dirname(path)), ['test.db']);
});

test('saved queries are private, kept by database, and left alone if of another version', async (t) => {
  const path = databaseWith('');
  const file = join(dirname(path), '.jsish_sql_queries');
  const other = { database: '/elsewhere.db', name: 'mine', sql: 'SELECT 0', inputs: [] };
  const save = { name: 'mine', sql: 'SELECT :a', inputs: [[':a', '5']] };
  writeFileSync(file, JSON.stringify({ version: 1, entries: [other] }));
  const ask = await served(t, path);
  assert.deepEqual(await ask('savedQueries', { save }), [{ database: path, ...save }]);
  assert.equal(statSync(file).mode & 0o777, 0o600);
  assert.deepEqual(await ask('savedQueries', { remove: 'mine' }), []);
  assert.deepEqual(JSON.parse(readFileSync(file)), { version: 1, entries: [other] });
  writeFileSync(file, '{"version":2}');
  await assert.rejects(ask('savedQueries', { save }), /of another version/);
  assert.equal(readFileSync(file, 'utf8'), '{"version":2}');
});

test('with no room, the history and saved queries stay as they were, and no upload is left', async (t) => {
  const path = databaseWith('');
  const home = dirname(path);
  const command = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, executable, '-S', '-noGui', 'true', path];
  const server = await untilServing(spawn('/bin/sh', command, { env: { ...process.env, HOME: home, TMPDIR: home } }));
  t.after(server.stop);
  const ask = await connectTo(server);
  const long = `SELECT '${'x'.repeat(9000)}'`;
  await ask('history', { add: 'SELECT 1' });
  await ask('savedQueries', { save: { name: 'short', sql: 'SELECT 1', inputs: [] } });
  const original = filesIn(home);
  await ask('history', { add: long });
  await assert.rejects(ask('savedQueries', { save: { name: 'long', sql: long, inputs: [] } }), /cannot write/);
  await assert.rejects(ask('upload', { name: 'a.csv', hex: hex(long) }), /cannot write/);
  assert.deepEqual(filesIn(home), original);
});
