// One Hono application with a JSON route over SQLite, on `jsish -W -handler` and on Node with @hono/node-server and
// better-sqlite3. Each server is a process of its own, and this one is the client of both.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { executable, folderWith, root } from '../support/jsish.mjs';

const REQUESTS = Number(process.env.REQUESTS ?? 500_000);
const ROUNDS = 10;
const CONNECTIONS = 50;
const NOTES = 1000;

const SCHEMA = `CREATE TABLE notes(id INTEGER PRIMARY KEY, title TEXT, done INTEGER);
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${NOTES})
  INSERT INTO notes SELECT i, 'Note number ' || i, i % 2 FROM n`;

const folder = folderWith({
  'app.mjs': `import { Hono } from 'hono';
    export const appOver = (findNote) => new Hono().get('/notes/:id', (c) => {
      const note = findNote(Number(c.req.param('id')));
      return note ? c.json(note) : c.notFound();
    });`,
  'ours.mjs': `import { appOver } from './app.mjs';
    const db = new Sqlite(':memory:');
    db.eval(${JSON.stringify(SCHEMA)});
    export default appOver((id) => db.query('SELECT * FROM notes WHERE id = :id')[0]);`,
  'node.mjs': `import { serve } from '@hono/node-server';
    import Database from 'better-sqlite3';
    import { appOver } from './app.mjs';
    const db = new Database(':memory:').exec(${JSON.stringify(SCHEMA)});
    const find = db.prepare('SELECT * FROM notes WHERE id = ?');
    serve({ fetch: appOver((id) => find.get(id)).fetch, hostname: '127.0.0.1', port: 0 },
      ({ port }) => console.log('http://127.0.0.1:' + port));`,
});
symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));

async function start(...args) {
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => child.kill());
  const port = Number(/127\.0\.0\.1:(\d+)/.exec(await once(child.stdout, 'data'))[1]);
  return { port, pid: child.pid, rates: [], megabytes: [] };
}

/** A raw client that checks each answer, so that the servers are what is measured. */
function askRepeatedly(port, count) {
  return new Promise((resolve, reject) => {
    const socket = connect(port, '127.0.0.1').setEncoding('latin1').on('error', reject);
    let id;
    let answer;
    const next = () => {
      if (count-- <= 0) return resolve(socket.destroy());
      [id, answer] = [1 + (count % NOTES), ''];
      socket.write(`GET /notes/${id} HTTP/1.1\r\nHost: localhost\r\nAccept: */*\r\nUser-Agent: bench\r\n\r\n`);
    };
    socket.on('data', (text) => {
      answer += text;
      if (answer.endsWith(`{"id":${id},"title":"Note number ${id}","done":${id % 2}}`)) next();
      else if (!answer.startsWith('HTTP/1.1 200') || answer.endsWith('}'))
        reject(new Error(`wrong answer:\n${answer}`));
    });
    next();
  });
}

const residentMegabytes = (pid) => Math.round(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)]) / 1024);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const servers = [await start(executable, '-W', '-server', 'true', '-handler', 'ours.mjs'), await start('node.mjs')];
for (let round = 0; round < ROUNDS; round++) {
  for (const { port, pid, rates, megabytes } of servers) {
    const startedAt = performance.now();
    await Promise.all(Array.from({ length: CONNECTIONS }, () => askRepeatedly(port, REQUESTS / ROUNDS / CONNECTIONS)));
    rates.push((REQUESTS / ROUNDS / (performance.now() - startedAt)) * 1000);
    megabytes.push(residentMegabytes(pid));
  }
}
const [ours, node] = servers.map(({ rates }) => median(rates));
console.log(`A JSON route: ${ours.toFixed(0)} a second, ${(ours / node).toFixed(2)} times Node's ${node.toFixed(0)}.`);
console.log(`Resident MiB after each ${REQUESTS / ROUNDS} requests:`);
console.log(`  jsish ${servers[0].megabytes.join(' ')}\n  Node  ${servers[1].megabytes.join(' ')}`);
process.exit(0);
