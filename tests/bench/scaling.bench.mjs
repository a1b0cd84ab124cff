// Start-up beside bare Node, and how time and memory grow at ten times the size.
import { join } from 'node:path';
import { executable, folderWith } from '../support/jsish.mjs';
import { measure, peakOf } from './peak.mjs';

const helpers = folderWith({ 'one.cjs': 'console.log(1);', 'one.jsi': 'puts(1);' });

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function startUp(...args) {
  const { ms, printed } = measure(args, 'pipe');
  if (printed !== '1\n') throw new Error(`${args.join(' ')} printed ${printed}`);
  return ms;
}

const pairs = Array.from({ length: 101 }, () => [startUp(join(helpers, 'one.cjs')), startUp(executable, join(helpers, 'one.jsi'))]);
const [bare, ours] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
console.log(`A one-line script: ${ours.toFixed(0)} ms, ${(ours / bare).toFixed(2)} times Node's ${bare.toFixed(0)} ms (medians of ${pairs.length} alternating runs).`);

const scripts = {
  'source lines': [20_000, (size) => Array.from({ length: size }, (_, n) => `function f${n}(a) { return a + ${n}; } const c${n} = f${n}(1);`).join('\n')],
  'output lines': [300_000, (size) => `for (var i = 0; i < ${size}; i++) puts('line', i);`],
  timers: [50_000, (size) => `var left = ${size}; for (var i = 0; i < ${size}; i++) setTimeout(function () { left--; }, i % 7); while (left) update();`],
};

function cost(source) {
  const path = join(folderWith({ 'main.jsi': source }), 'main.jsi');
  const runs = Array.from({ length: 3 }, () => peakOf([executable, path]));
  return { ms: median(runs.map(({ ms }) => ms)), megabytes: median(runs.map(({ megabytes }) => megabytes)) };
}

const empty = cost('');
console.log("\nAt ten times the size, with an empty script's time and peak memory taken off:");
console.table(Object.fromEntries(Object.entries(scripts).map(([name, [size, write]]) => {
  const [small, large] = [cost(write(size)), cost(write(size * 10))];
  const growth = (key) => Number(((large[key] - empty[key]) / (small[key] - empty[key])).toFixed(1));
  return [name, { size, 'times the time': growth('ms'), 'times the memory': growth('megabytes') }];
})));
