// A shell's everyday jobs, in whole-process time over the same job written for Node, or done by sqlite3.
// Arguments name the jobs to run; by default all of them.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { executable, folderWith } from '../support/jsish.mjs';

const ROUNDS = 7;
const LINES = 400_000;
const FILES = 10_000;

const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const person = (id) => ({ id, name: `person ${id}`, score: id / 8, tags: ['a', `t${id % 7}`], home: { city: `city ${id % 100}` } });
const csv = () => `id,name,city,price\n${range(LINES, (id) => `${id + 1},person ${id},city ${id % 100},${id % 977}.25\n`).join('')}`;

const script = (name, text) => ({ files: { [name]: text }, command: [process.execPath, ...(name.endsWith('.jsi') ? [executable] : []), name] });
const sqlite3 = (...words) => ({ command: ['sqlite3', ...words] });
const query = (cwd, file, sql) => spawnSync('sqlite3', [file, sql], { cwd, encoding: 'utf8' }).stdout;
const SUMMARY = 'SELECT count(*), sum(id), sum(price), max(name) FROM t';

/** `result` is what must be the same for both sides; by default, the output. */
const jobs = {
  lines: {
    title: '`Channel.gets` and `split` over 400,000 lines',
    files: () => ({ 'rows.csv': csv() }),
    ours: script('job.jsi', `
      var rows = new Channel('rows.csv'), line, total = 0;
      while ((line = rows.gets()) !== undefined) total += line.split(',')[1].length;
      puts(total);`),
    peer: script('job.cjs', `
      let total = 0;
      require('readline').createInterface({ input: require('fs').createReadStream('rows.csv') })
        .on('line', (line) => (total += line.split(',')[1].length)).on('close', () => console.log(total));`),
  },
  json: {
    title: 'Read, change and write 9 MB of JSON in jsi code',
    files: () => ({ 'in.json': JSON.stringify(range(100_000, person)) }),
    ours: script('job.jsi', `
      var people = JSON.parse(File.read('in.json'));
      for (var each of people) each.score += 1;
      File.write('out.json', JSON.stringify(people));`),
    peer: script('job.cjs', `
      const fs = require('fs'), people = JSON.parse(fs.readFileSync('in.json', 'utf8'));
      for (const each of people) each.score += 1;
      fs.writeFileSync('out.json', JSON.stringify(people));`),
    result: (cwd) => JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8')),
  },
  files: {
    title: 'Glob, read and size 10,000 small files',
    files: () => Object.fromEntries(range(FILES, (id) => [`tree/d${id % 100}/f${id}.txt`, `file ${id}\n`.repeat(20)])),
    ours: script('job.jsi', `
      var total = 0;
      for (var name of File.glob('tree/**/*.txt')) total += File.read(name).length + File.size(name);
      puts(total);`),
    peer: script('job.cjs', `
      const fs = require('fs');
      let total = 0;
      for (const name of fs.readdirSync('tree', { recursive: true })) {
        if (name.endsWith('.txt')) total += fs.readFileSync('tree/' + name, 'utf8').length + fs.statSync('tree/' + name).size;
      }
      console.log(total);`),
  },
  printf: {
    title: '400,000 `printf` calls',
    ours: script('job.jsi', `for (var i = 0; i < ${LINES}; i++) printf('%6d %-10s %.2f\\n', i, 'n' + i, i / 7);`),
    peer: script('job.cjs', `
      const lines = [];
      for (let i = 0; i < ${LINES}; i++) lines.push(String(i).padStart(6) + ' ' + ('n' + i).padEnd(10) + ' ' + (i / 7).toFixed(2) + '\\n');
      require('fs').writeFileSync(1, lines.join(''));`),
  },
  import: {
    title: "Import 400,000 CSV rows, over sqlite3's `.import`",
    files: () => ({ 'rows.csv': csv() }),
    reset: (cwd) => rmSync(join(cwd, 'new.db'), { force: true }),
    ours: script('job.jsi', "new Sqlite('new.db').import('t', 'rows.csv', {csv:true, headers:true});"),
    peer: sqlite3('new.db', '.import --csv rows.csv t'),
    result: (cwd) => query(cwd, 'new.db', SUMMARY),
  },
  dump: {
    title: "`-S -dump` of them, over sqlite3's `.dump`",
    files: () => ({ 'rows.csv': csv() }),
    prepare: (cwd) => spawnSync('sqlite3', ['full.db', 'CREATE TABLE t(id INTEGER, name TEXT, city TEXT, price REAL)', '.import --csv --skip 1 rows.csv t'], { cwd }),
    ours: { command: [process.execPath, executable, '-S', '-dump', 'full.db'] },
    peer: sqlite3('full.db', '.dump'),
    result: (cwd) => spawnSync('sqlite3', [':memory:', '.read output', SUMMARY], { cwd, encoding: 'utf8' }).stdout,
  },
};

function timed({ command: [program, ...args] }, cwd) {
  const output = openSync(join(cwd, 'output'), 'w');
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd, stdio: ['ignore', output, 'pipe'] });
  const ms = performance.now() - start;
  closeSync(output);
  assert.equal(status, 0, `${args.join(' ')}: ${stderr}`);
  return ms;
}

/** The sides take turns, and each keeps its best time. */
function measure({ files, prepare, reset, ours, peer, result = (cwd) => readFileSync(join(cwd, 'output'), 'utf8') }) {
  const cwd = folderWith({ ...files?.(), ...ours.files, ...peer.files });
  prepare?.(cwd);
  const best = [Infinity, Infinity];
  const results = [];
  for (let round = 0; round < ROUNDS; round++) {
    [ours, peer].forEach((side, index) => {
      reset?.(cwd);
      best[index] = Math.min(best[index], timed(side, cwd));
      if (round === 0) results.push(result(cwd));
    });
  }
  assert.ok(results[0].length > 0);
  assert.deepEqual(results[0], results[1]);
  return best;
}

const ratios = (process.argv.length > 2 ? process.argv.slice(2) : Object.keys(jobs)).map((name) => {
  const [ours, peer] = measure(jobs[name]);
  console.log(`| ${jobs[name].title} | ${(ours / peer).toFixed(2)} | ${ours.toFixed(0)} ms against ${peer.toFixed(0)} ms |`);
  return ours / peer;
});
console.log(`| **Geometric mean** | **${(ratios.reduce((product, each) => product * each) ** (1 / ratios.length)).toFixed(2)}** |`);
