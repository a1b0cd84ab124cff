// Sqlite against better-sqlite3 called directly, and the time and memory of both drivers as the rows multiply.
import { spawnSync } from 'node:child_process';
import { startMariaDb, withoutMariaDb } from '../builtins/database/mariadb.mjs';
import { root, runScript } from '../support/jsish.mjs';

const ROWS = 100_000;
const STREAMED_ROWS = 5_000_000;
const ROUNDS = 5;

const CREATE = 'CREATE TABLE t(id INTEGER, name TEXT, score REAL)';
const INSERT = 'INSERT INTO t VALUES(:id, :name, :score)';

/** Both sides run this, each in a process of its own, with their own `open`, `fill` and `select`. */
const workload = (rows, rounds) => `
  const best = {insert:Infinity, select:Infinity};
  for (let round = 0; round < ${rounds}; round++) {
    open();
    const start = Date.now();
    db.exec('BEGIN');
    fill(${rows});
    db.exec('COMMIT');
    const filled = Date.now();
    const selected = select();
    best.select = Math.min(best.select, Date.now() - filled);
    best.insert = Math.min(best.insert, filled - start);
    if (selected.length !== ${rows} || selected[7].name !== 'name 7') throw new Error('wrong rows');
    db.close();
  }
  report(JSON.stringify(best));`;

const loop = (insert) => `function fill(rows) { for (let id = 0; id < rows; id++) { const name = 'name ' + id, score = id + 0.5; ${insert}; } }`;

function reported({ status, stdout, stderr }) {
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

const direct = (rows, rounds) => reported(spawnSync(process.execPath, ['-e', `
  const Database = require('better-sqlite3'), report = console.log;
  let db, insert;
  function open() { db = new Database(':memory:'); db.exec('${CREATE}'); insert = db.prepare('${INSERT}'); }
  function select() { return db.prepare('SELECT * FROM t').all(); }
  ${loop('insert.run({id, name, score})')} ${workload(rows, rounds)}`], { cwd: root, encoding: 'utf8' }));

const ours = (rows, rounds) => reported(runScript(`
  var db, report = puts;
  function open() { db = new Sqlite(); db.eval('${CREATE}'); }
  function select() { return db.query('SELECT * FROM t'); }
  ${loop(`db.query('${INSERT}')`)} ${workload(rows, rounds)}`));

const ratio = (top, bottom) => (top / bottom).toFixed(2);

const [theirs, small, large] = [direct(ROWS, ROUNDS), ours(ROWS, ROUNDS), ours(ROWS * 10, 2)];
for (const [step, title] of [['insert', 'named-bind inserts'], ['select', 'rows selected']]) {
  console.log(`Sqlite, ${ROWS} ${title}: ${small[step]} ms, ${ratio(small[step], theirs[step])} times better-sqlite3 (the aim is at most 2)`);
  console.log(`  ten times the rows take ${ratio(large[step], small[step])} times as long`);
}

/** The peak is the process's resident memory, which Linux records. */
function streamed(open, sqlFor, rows) {
  return reported(runScript(`var db = ${open}, sum = 0, start = Date.now();
    db.query("${sqlFor(rows)}", function (row) { sum += row.n; });
    if (sum !== ${(rows * (rows + 1)) / 2}) throw 'wrong rows';
    puts(JSON.stringify({ms:Date.now() - start, peak:/VmHWM:\\s*(\\d+)/.exec(File.read('/proc/self/status'))[1] / 1024}));`, { timeout: 600_000 }));
}

function showStreaming(name, open, sqlFor) {
  const [tenth, all] = [streamed(open, sqlFor, STREAMED_ROWS / 10), streamed(open, sqlFor, STREAMED_ROWS)];
  console.log(`${name}, a callback over ${STREAMED_ROWS} rows: ${all.ms} ms, peak memory ${all.peak.toFixed(0)} MiB`);
  console.log(`  against a tenth of the rows: ${ratio(all.ms, tenth.ms)} times the time, ${ratio(all.peak, tenth.peak)} times the memory`);
}

showStreaming('Sqlite', 'new Sqlite()', (rows) =>
  `WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < ${rows}) SELECT n, 'name ' || n AS name FROM s`);

if (withoutMariaDb) console.log(withoutMariaDb);
else {
  const { login, stop } = await startMariaDb();
  showStreaming('MySql', `new MySql(${JSON.stringify(login)})`, (rows) => `SELECT seq AS n, CONCAT('name ', seq) AS name FROM seq_1_to_${rows}`);
  stop();
}
