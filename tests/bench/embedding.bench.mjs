// What a host pays: loading the package, making an interpreter, and calls in both directions, beside quickjs-emscripten.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ROUNDS = 9;
const host = fileURLToPath(new URL('embedding-host.cjs', import.meta.url));
const measures = {
  require: ['require()', 'ms'],
  first: ['require() to the first result', 'ms'],
  create: ['make an interpreter, run 1 + 1, dispose', 'µs'],
  toHost: ['a call to the host', 'µs'],
  toScript: ['a call into the script', 'µs'],
};

// Each round is a new process, and the two take turns so that a busy moment falls on both.
const rounds = { jsish: [], quickjs: [] };
for (let round = 0; round < ROUNDS; round++) {
  for (const [engine, results] of Object.entries(rounds)) results.push(JSON.parse(execFileSync(process.execPath, [host, engine])));
}

console.log(`${`best of ${ROUNDS}`.padEnd(42)}${'jsish'.padStart(11)}${'quickjs-emscripten'.padStart(20)}   ratio`);
for (const [key, [title, unit]] of Object.entries(measures)) {
  const [ours, theirs] = Object.values(rounds).map((results) => Math.min(...results.map((result) => result[key])));
  const shown = (value) => `${value.toPrecision(3)} ${unit}`;
  console.log(`${title.padEnd(42)}${shown(ours).padStart(11)}${shown(theirs).padStart(20)}${(ours / theirs).toFixed(2).padStart(8)}`);
}
