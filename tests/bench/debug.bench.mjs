// How much slower a script runs while it is watched. Start-up is left out: the script times itself.
import { readFileSync } from 'node:fs';
import { folderWith, jsish } from '../support/jsish.mjs';

const SCALE = 100;
const ROUNDS = 3;
const WAYS = { coverage: ['-Icoverage', 'true'], profile: ['-Iprofile', 'true'], 'the debugger': ['-d'] };

for (const workload of ['calls', 'loops']) {
  const source = readFileSync(new URL(`workloads/${workload}.js`, import.meta.url), 'utf8');
  const cwd = folderWith({ 'main.js': `${source}\nvar started = Date.now();\nmain(${SCALE});\nputs('took', Date.now() - started);` });
  const once = (flags) => Number(/took (\d+)/.exec(jsish([...flags, 'main.js'], { cwd, input: 'continue\n' }).stdout)[1]);
  const best = (flags) => Math.min(...Array.from({ length: ROUNDS }, () => once(flags)));
  const plain = best([]);
  const ratios = Object.entries(WAYS).map(([name, flags]) => `${name} ${(best(flags) / plain).toFixed(1)}`);
  console.log(`${workload}, as a multiple of a plain run's time: ${ratios.join(', ')}`);
}
