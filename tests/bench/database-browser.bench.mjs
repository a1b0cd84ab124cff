// The database browser on a large table: its first page beside that of a small table, and its dump beside sqlite3's.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import WebSocket from 'ws';
import { databaseWith } from '../lib/SqliteUI/support.mjs';
import { startServer } from '../support/browser.mjs';
import { executable } from '../support/jsish.mjs';

const ROWS = Number(process.env.ROWS ?? 5_000_000);
const DUMPED_ROWS = ROWS / 10;

const table = (name, rows) => `CREATE TABLE ${name}(id INTEGER PRIMARY KEY, word TEXT, amount REAL);
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT ${rows}) INSERT INTO ${name} SELECT i, 'word ' || i, i / 100.0 FROM n;`;

async function best(runs, work) {
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

const server = await startServer(['-S', '-noGui', 'true', databaseWith(table('large', ROWS) + table('small', 1000))]);
const socket = new WebSocket(server.url);
await once(socket, 'open');

async function ask(method, params) {
  socket.send(JSON.stringify({ id: 1, method, params }));
  const { error } = JSON.parse(await once(socket, 'message').then(([data]) => data));
  if (error) throw new Error(error);
}

const firstPage = (name) => best(20, () => ask('rows', { table: name, offset: 0, limit: 100 }));
const [small, large] = [await firstPage('small'), await firstPage('large')];
const count = await best(2, () => ask('count', { table: 'large' }));
await server.stop();
console.log(`first page of ${ROWS} rows: ${large.toFixed(1)} ms, ${(large / small).toFixed(2)} times that of 1000 rows; their count takes ${count.toFixed(0)} ms`);

const path = databaseWith(table('t', DUMPED_ROWS));
const timeOf = (program, ...args) => best(2, () => {
  if (spawnSync(program, args, { stdio: 'ignore' }).status !== 0) throw new Error(`${program} failed`);
});
const [ours, theirs] = [await timeOf(process.execPath, executable, '-S', '-dump', 'true', path), await timeOf('sqlite3', path, '.dump')];
console.log(`dump of ${DUMPED_ROWS} rows: ${ours.toFixed(0)} ms, ${(ours / theirs).toFixed(2)} times sqlite3's .dump`);
