// Static files and pipelined WebSocket echo, beside bare node:http and ws. Each server is a process of its own, and this
// one is the client of both. A rate is the best of several alternating rounds.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import WebSocket from 'ws';
import { executable, folderWith, root } from '../support/jsish.mjs';

const RUNS = Number(process.env.RUNS ?? 3);
const HELD = 1000;
const FILES = { 'small.html': { bytes: 4096, requests: 10_000 }, 'large.bin': { bytes: 2 ** 20, requests: 400 } };
const HTTP_CONNECTIONS = 20;
const IN_FLIGHT = 50;

const folder = folderWith({
  ...Object.fromEntries(Object.entries(FILES).map(([name, { bytes }]) => [name, 'x'.repeat(bytes)])),
  'ours.jsi': `var ws = new WebSocket({port:0, onRecv: (ws, id, data) => ws.send(id, data)});
    puts(ws.conf('port'));
    while (true) update();`,
  'bare.cjs': `const { WebSocketServer } = require(${JSON.stringify(join(root, 'node_modules', 'ws'))});
    const server = require('http').createServer(({ url }, response) => require('fs').readFile('.' + url, (_, bytes) => response.end(bytes)));
    new WebSocketServer({ server }).on('connection', (socket) => socket.on('message', (data, binary) => socket.send(data, { binary })));
    server.listen(0, '127.0.0.1', () => console.log(server.address().port));`,
});

async function start(...args) {
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => child.kill());
  const port = Number(await once(child.stdout, 'data'));
  const sockets = [];
  while (sockets.length < HELD) {
    sockets.push(new WebSocket(`ws://127.0.0.1:${port}/`));
    await once(sockets.at(-1), 'open');
  }
  return { port, sockets };
}

/** A raw client, so that the servers are what is measured. */
function fetchRepeatedly(port, name, count) {
  return new Promise((resolve, reject) => {
    const socket = connect(port, '127.0.0.1').on('error', reject);
    let awaited = 0;
    const next = () => (count-- > 0 ? socket.write(`GET /${name} HTTP/1.1\r\nHost: localhost\r\n\r\n`) : resolve(socket.destroy()));
    socket.on('data', (chunk) => {
      if (awaited === 0 && !chunk.toString('latin1', 0, 12).endsWith('200')) reject(new Error(`${name} was not served`));
      if (awaited === 0) awaited = chunk.indexOf('\r\n\r\n') + 4 + FILES[name].bytes;
      if ((awaited -= chunk.length) === 0) next();
    });
    next();
  });
}

function echoRepeatedly(socket, count) {
  return new Promise((resolve, reject) => {
    const message = (number) => String(number).padEnd(64);
    let sent = 0;
    let received = 0;
    socket.removeAllListeners('message').on('message', (data) => {
      if (String(data) !== message(received++)) reject(new Error('a message was lost or reordered'));
      if (sent < count) socket.send(message(sent++));
      else if (received === count) resolve();
    });
    while (sent < Math.min(count, IN_FLIGHT)) socket.send(message(sent++));
  });
}

const servers = [await start(executable, 'ours.jsi'), await start('bare.cjs')];

async function compare(title, total, work) {
  const rates = [0, 0];
  for (let round = 0; round < RUNS; round++) {
    for (const [side, server] of servers.entries()) {
      const startedAt = performance.now();
      await Promise.all(work(server));
      rates[side] = Math.max(rates[side], (total * 1000) / (performance.now() - startedAt));
    }
  }
  const [ours, bare] = rates;
  console.log(`${title}: ${ours.toFixed(0)} a second, ${(ours / bare).toFixed(2)} times bare Node's ${bare.toFixed(0)}.`);
}

for (const [name, { bytes, requests }] of Object.entries(FILES)) {
  await compare(`A static file of ${bytes / 1024} KiB`, requests, ({ port }) =>
    Array.from({ length: HTTP_CONNECTIONS }, () => fetchRepeatedly(port, name, requests / HTTP_CONNECTIONS)));
}
for (const [busy, each] of [[10, 10_000], [HELD, 100]]) {
  await compare(`WebSocket echo on ${busy} of ${HELD} connections`, busy * each, ({ sockets }) => sockets.slice(0, busy).map((socket) => echoRepeatedly(socket, each)));
}
if (servers.some(({ sockets }) => sockets.some(({ readyState }) => readyState !== WebSocket.OPEN))) throw new Error('a held connection closed');
console.log(`All ${HELD} connections stayed open, and no message was lost or reordered.`);
process.exit(0);
