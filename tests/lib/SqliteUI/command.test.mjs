import assert from 'node:assert/strict';
import Database from 'better-sqlite3';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { once } from 'node:events';
import WebSocket from 'ws';
import { startServer } from '../../support/browser.mjs';
import { folderWith, jsish } from '../../support/jsish.mjs';
import { databaseWith } from './support.mjs';

function refusal(args, cwd) {
  const { status, stderr } = jsish(['-S', ...args], { cwd });
  assert.equal(status, 1);
  return stderr;
}

test('a file that cannot be browsed gets one clear line, and nothing is created', () => {
  const cwd = folderWith({ 'notes.txt': 'This is text, and long enough to be mistaken for nothing else.' });
  assert.equal(refusal(['typo.db'], cwd), 'error: there is no file "typo.db": to start a new database, put -create true before it\n');
  assert.equal(refusal(['-dump', 'true', 'typo.db'], cwd), 'error: there is no file "typo.db"\n');
  assert.equal(refusal(['notes.txt'], cwd), 'error: "notes.txt" is not an SQLite database, or it is encrypted\n');
  assert.equal(refusal(['.'], cwd), 'error: "." is a folder, not a database\n');
  assert.equal(refusal(['new.db', '-create', 'true'], cwd), 'error: -create must come before the file\n');
  assert.match(refusal(['-create', 'true', '-readonly', 'true', 'new.db'], cwd), /-create does not go with -readonly/);
  assert.deepEqual(readdirSync(cwd), ['notes.txt']);
});

test('a locked database says so', () => {
  const path = databaseWith('CREATE TABLE t(a)');
  const holder = new Database(path).exec('BEGIN EXCLUSIVE');
  assert.match(refusal([path]), /is locked: another program is writing to it\n$/);
  holder.close();
});

test('-create makes the file, and every request needs the token', async (t) => {
  const cwd = folderWith();
  const { url, stop } = await startServer(['-S', '-create', 'true', '-noGui', 'true', 'new.db'], { cwd });
  t.after(stop);
  assert.deepEqual(readdirSync(cwd), ['new.db']);
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);
  const page = await fetch(url);
  assert.equal(page.status, 200);
  assert.match(page.headers.get('content-security-policy'), /default-src 'self'/);
  for (const path of ['/', '/main.js', `/${'0'.repeat(32)}/`]) {
    const address = new URL(path, url);
    assert.ok((await fetch(address, { redirect: 'manual' })).status >= 400, path);
    await assert.rejects(once(new WebSocket(address), 'open'));
  }
  assert.match(refusal(['-port', new URL(url).port, '-noGui', 'true', join(cwd, 'new.db')]), /in use/);
});

test('a statement that runs for ever does not outlive a server that is killed', async () => {
  const path = databaseWith('CREATE TABLE t(a)');
  const { url, child } = await startServer(['-S', '-noGui', 'true', path]);
  const socket = new WebSocket(url).on('error', () => {});
  const run = (id, sql) => socket.send(JSON.stringify({ id, method: 'run', params: { sql } }));
  await once(socket, 'open');
  run(1, 'BEGIN EXCLUSIVE');
  await once(socket, 'message');
  run(2, 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n');
  // This is answered once the statement has been passed on.
  run(3, 'SELECT 1');
  assert.match(String(await once(socket, 'message')), /still busy/);
  child.kill('SIGKILL');
  // The workers share the server's output, which closes when the last of them has gone.
  await once(child, 'close');
  assert.equal(new Database(path, { timeout: 0 }).prepare('SELECT count(*) FROM t').pluck().get(), 0);
});
