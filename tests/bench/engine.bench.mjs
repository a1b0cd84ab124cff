// The tree walker beside its peers. A time is that of a whole process, start-up included, and the best of several.
// The engines take turns, so that a slow spell falls on all. Every run's result is checked against Node's.
import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { folderWith } from '../support/jsish.mjs';
import { REAL_PROGRAMS } from '../support/real-programs.mjs';
import { jsish, missingPeers, node, peers } from './peers.mjs';

const RUNS = Number(process.env.RUNS ?? 3);
const STEPS = 400;
const SLOW_SHARE = 20;
/** About two seconds of work for QuickJS. */
const ROUNDS = { acorn: 20, typescript: 20, terser: 1, marked: 2, matter: 6, sql: 2 };
const folder = folderWith();

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const withoutTypes = (text) => text.replace(/:(number|string|object|array|boolean|void)\b/g, '');

function run({ name, command: [program, ...args], print, extension }, { text, isTyped }, steps) {
  const isOurs = args[0] === jsish.command[1];
  const path = join(folder, `script${extension ?? (isOurs && isTyped ? '.jsi' : '.js')}`);
  const ending = `var result = main(${steps}); if (result.then) result.then(${print}); else ${print}(result);`;
  writeFileSync(path, `${isTyped && !isOurs ? withoutTypes(text) : text}\n${ending}`);
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, [...args, path], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${name} failed: ${stderr}${stdout}`);
  return { ms: performance.now() - start, result: stdout.trim() };
}

/** The best time of each engine. A slow one runs a share of the steps, and all but its start-up is scaled up. */
function timesOf(engines, workload) {
  const answers = new Map();
  const answerFor = (steps) => answers.get(steps) ?? answers.set(steps, run(node, workload, steps).result).get(steps);
  const timeOf = (engine) => {
    const steps = engine.slow ? workload.steps / SLOW_SHARE : workload.steps;
    const { ms, result } = run(engine, workload, steps);
    if (result !== answerFor(steps)) throw new Error(`${engine.name} gives ${result} for ${workload.name}, not ${answerFor(steps)}`);
    return engine.slow ? ms + (ms - run(engine, workload, 0).ms) * (SLOW_SHARE - 1) : ms;
  };
  const turns = Array.from({ length: RUNS }, () => engines.map(timeOf));
  return engines.map((_, index) => Math.min(...turns.map((times) => times[index])));
}

function compare(title, workloads, others) {
  const byEngine = (ratioOf) => Object.fromEntries(others.map(({ name }, index) => [name, Number(ratioOf(index).toPrecision(2))]));
  const times = workloads.map((workload) => timesOf([...others, jsish], workload));
  const ratio = (each, index) => each.at(-1) / each[index];
  const rows = times.map((each, row) => [workloads[row].name, { 'jsish ms': Math.round(each.at(-1)), ...byEngine((index) => ratio(each, index)) }]);
  const means = byEngine((index) => times.reduce((product, each) => product * ratio(each, index), 1) ** (1 / times.length));
  console.log(`\n${title}: jsish's time over each column's, so below 1 means that jsish is faster`);
  console.table({ ...Object.fromEntries(rows), 'geometric mean': means });
}

const filesIn = (path) => readdirSync(new URL(path, import.meta.url))
  .map((file) => ({ name: parse(file).name, text: read(path + file), steps: STEPS, isTyped: file.endsWith('.jsi') }));

if (missingPeers.length > 0) console.log(`Not found: ${missingPeers.join(', ')}. Name them with QJS=, JERRY=, JSI= and DUK=.`);
compare('Six workloads', filesIn('workloads/'), [{ ...jsish, name: 'as .jsi', extension: '.jsi' }, ...peers]);
const programs = Object.entries(REAL_PROGRAMS).map(([name, write]) => ({ name, text: write(), steps: ROUNDS[name] }));
compare('Real programs', [...programs, ...filesIn('programs/')], peers.filter(({ modern }) => modern));
