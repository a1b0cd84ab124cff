// The tree walker beside its peers. A time is the best of several whole runs, less that engine's time for an empty
// script, so it includes parsing and warming up. Every run's result is checked against Node's.
import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { folderWith } from '../support/jsish.mjs';
import { acornProgram, typescriptProgram } from '../support/real-programs.mjs';
import { jsish, missingPeers, node, peers } from './peers.mjs';

const RUNS = Number(process.env.RUNS ?? 3);
const STEPS = 400;
const SLOW_SHARE = 20;
const folder = folderWith();

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const withoutTypes = (text) => text.replace(/:(number|string|object|array|boolean|void)\b/g, '');

function run({ name, command: [program, ...args], print }, text, extension) {
  const path = join(folder, `script${extension}`);
  writeFileSync(path, text.replace(/PRINT(?=\(.*\);$)/, print));
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, [...args, path], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${name} failed: ${stderr}${stdout}`);
  return { ms: performance.now() - start, result: stdout.trim() };
}

const best = (count, measure) => Math.min(...Array.from({ length: count }, measure));
const startUp = new Map([jsish, node, ...peers].map((engine) => [engine, best(10, () => run(engine, 'PRINT(1);', '.js').ms)]));

function msPerStep(engine, { name, text, steps }, extension = '.js') {
  const scale = engine.slow ? steps / SLOW_SHARE : steps;
  const plain = `${name === 'typed' ? withoutTypes(text) : text}\nPRINT(main(${scale}));`;
  const expected = run(node, plain, '.js').result;
  return best(RUNS, () => {
    const { ms, result } = run(engine, engine === jsish ? `${text}\nPRINT(main(${scale}));` : plain, extension);
    if (result !== expected) throw new Error(`${engine.name} gives ${result} for ${name}, not ${expected}`);
    return (ms - startUp.get(engine)) / scale;
  });
}

function compare(title, workloads, columns) {
  const rows = {};
  const products = columns.map(() => 1);
  for (const workload of workloads) {
    const own = msPerStep(jsish, workload, workload.name === 'typed' ? '.jsi' : '.js');
    rows[workload.name] = { 'jsish ms/step': Number(own.toPrecision(3)) };
    columns.forEach(({ name, engine, extension }, index) => {
      const ratio = msPerStep(engine, workload, extension) / own;
      products[index] *= ratio;
      rows[workload.name][name] = Number(ratio.toPrecision(3));
    });
  }
  const means = Object.fromEntries(columns.map(({ name }, index) => [name, Number((products[index] ** (1 / workloads.length)).toPrecision(3))]));
  console.log(`\n${title}: each column's time divided by that of jsish on .js, so above 1 means that jsish is faster`);
  console.table({ ...rows, 'geometric mean': means });
  return means;
}

const column = (engine) => ({ name: engine.name, engine });
const filesIn = (path, steps) => readdirSync(new URL(path, import.meta.url)).map((file) => ({ name: parse(file).name, text: read(path + file), steps }));

if (missingPeers.length > 0) console.log(`Not found: ${missingPeers.join(', ')}. Name them with QJS=, JERRY=, JSI= and DUK=.`);
const small = compare('Six workloads', filesIn('workloads/', STEPS), [{ name: 'as .jsi', engine: jsish, extension: '.jsi' }, ...peers.map(column)]);
const programs = [{ name: 'acorn', text: acornProgram(), steps: 20 }, { name: 'typescript', text: typescriptProgram(), steps: 20 }, ...filesIn('programs/', STEPS)];
const real = compare('Real programs', programs, peers.filter(({ modern }) => modern).map(column));
if (small.QuickJS) {
  const times = (ratio) => ratio.toFixed(2);
  console.log(`jsish takes ${times(1 / small.QuickJS)} of QuickJS's time as .js, ${times(small['as .jsi'] / small.QuickJS)} as .jsi, and ${times(1 / real.QuickJS)} on real programs.`);
}
