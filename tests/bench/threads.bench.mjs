// Two threaded interpreters against one, on the same CPU work. Node's own workers show what the machine allows.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { runScript } from '../support/jsish.mjs';

const ROUNDS = 5;
const WORK = 'function work(n) { var sum = 0; for (var i = 0; i < n; i++) sum = (sum + i * 7) % 1000003; return sum; }';

const { stdout, stderr } = runScript(`
  const threads = [0, 1].map(() => new Interp({ subthread: true, scriptStr: ${JSON.stringify(WORK)} }));
  function time(used) {
    const start = Date.now();
    for (const job of [0, 1]) used[job % used.length].call('work', [2e7]);
    for (const thread of used) thread.eval('0');
    return Date.now() - start;
  }
  time(threads);
  puts(JSON.stringify(Array.from({ length: ${ROUNDS} }, () => [time(threads.slice(1)), time(threads)])));`, { name: 'main.js' });
if (stderr) throw new Error(stderr);

const workers = [0, 1].map(() => new Worker(`${WORK}
  const { parentPort } = require('node:worker_threads');
  parentPort.on('message', (jobs) => parentPort.postMessage(Array.from({ length: jobs }, () => work(4e7))));`, { eval: true }));

async function timeWorkers(used) {
  const start = performance.now();
  await Promise.all(used.map((worker) => (worker.postMessage(2 / used.length), once(worker, 'message'))));
  return performance.now() - start;
}

const nodeRounds = [];
for (let round = 0; round < ROUNDS; round++) nodeRounds.push([await timeWorkers(workers.slice(1)), await timeWorkers(workers)]);
for (const worker of workers) await worker.terminate();

for (const [name, rounds] of [['jsish threads', JSON.parse(stdout)], ["Node's workers", nodeRounds]]) {
  const [one, two] = [0, 1].map((column) => Math.min(...rounds.map((round) => round[column])));
  console.log(`${name}: two are ${(one / two).toFixed(2)} times as fast as one (${one.toFixed(0)} ms, ${two.toFixed(0)} ms; best of ${ROUNDS})`);
}
