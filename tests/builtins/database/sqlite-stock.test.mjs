// Where better-sqlite3 differs from stock SQLite, and we must not.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { linkSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { filesIn, jsishWithoutRoom } from '../../support/failures.mjs';
import { jsish, root } from '../../support/jsish.mjs';
import { scriptsIn } from '../../support/scripts.mjs';

/** A folder with a.db, which stock SQLite made. `stock` asks that about a file. */
function madeByStock(sql) {
  const scripts = scriptsIn();
  const stock = (text, file = 'a.db') => execFileSync('sqlite3', [file, text], { cwd: scripts.folder, encoding: 'utf8' }).trim();
  stock(sql);
  return { ...scripts, stock };
}

const QUOTED = `CREATE TABLE "t t"("id" CHECK("id" IS NOT "abc"), label AS ("I-" || "id"), kind DEFAULT "plain");
  CREATE UNIQUE INDEX i ON "t t"(id || "x") WHERE "id" != "none"; INSERT INTO "t t"(id) VALUES(1);
  CREATE VIEW v AS SELECT "V-" || id AS x FROM "t t"; CREATE TABLE o(x, y);`;
const ROWS = 'SELECT * FROM "t t", v; PRAGMA integrity_check';

test('VACUUM leaves double-quoted strings as they were', () => {
  const { run, stock } = madeByStock(`PRAGMA journal_mode = WAL; ${QUOTED} INSERT INTO o VALUES(zeroblob(1e5), 1); DELETE FROM o`);
  const before = stock('.dump');
  run(`new Sqlite('a.db', {readonly:true}).eval("VACUUM INTO 'b.db'"); var db = new Sqlite();
    db.eval("ATTACH 'a.db' AS other; VACUUM other"); db.close(); db = new Sqlite('a.db'); db.eval('VACUUM'); db.close();`);
  for (const file of ['a.db', 'b.db']) {
    assert.equal(stock('.dump', file), before);
    assert.equal(stock('PRAGMA freelist_count; PRAGMA integrity_check', file), '0\nok');
  }
});

test('ALTER TABLE works beside double-quoted strings, which keep their meaning', () => {
  const changes = ['o RENAME TO p', 'o RENAME x TO z', 'o DROP y', 'o ADD w CHECK(w != "no")', '"t t" RENAME id TO number', '"t t" DROP kind'];
  for (const change of changes) for (const legacy of ['ON', 'OFF']) {
    const [ours, theirs] = [madeByStock(QUOTED), madeByStock(QUOTED)];
    const sql = `PRAGMA legacy_alter_table = ${legacy}; INSERT INTO o VALUES(1, 2); ALTER TABLE ${change}`;
    ours.run(`new Sqlite('a.db').eval(${JSON.stringify(sql)});`);
    theirs.stock(sql);
    assert.equal(ours.stock(ROWS), theirs.stock(ROWS), change);
  }
});

test('the columns of a double-quoted view can be listed', () => {
  const { run } = madeByStock(QUOTED);
  for (const readonly of [false, true]) {
    const names = (sql) => run(`puts(new Sqlite('a.db', {readonly:${readonly}}).query(${JSON.stringify(sql)}, {mode:'array1d'}));`);
    assert.equal(names("SELECT name FROM pragma_table_xinfo('v', 'main')"), '[ "x" ]');
    assert.equal(names("SELECT c.name FROM sqlite_schema s, pragma_table_info(s.name) c"), '[ "id", "kind", "x", "x", "y" ]');
  }
});

test('the defaults are stock, in WAL files and attached ones too', () => {
  const { run } = madeByStock('PRAGMA journal_mode = WAL; CREATE TABLE t(a)');
  const printed = run(`var db = new Sqlite('a.db'), settings = (schema) => ['synchronous', 'cache_size'].map((name) => db.onecolumn('PRAGMA ' + schema + name));
    db.eval('BEGIN; INSERT INTO t VALUES(1); COMMIT'); puts(settings(''));
    db.eval("PRAGMA synchronous = OFF; ATTACH 'b.db' AS b; PRAGMA b.journal_mode = WAL; CREATE TABLE b.t(a)"); puts(settings('b.'), settings(''));
    db = new Sqlite('new.db'); db.eval("PRAGMA page_size = 512; PRAGMA encoding = 'UTF-16le'; CREATE TABLE t(a)");
    puts(db.onecolumn('PRAGMA page_size'), db.onecolumn('PRAGMA encoding'));`);
  assert.equal(printed, '[ 2, -2000 ]\n[ 2, -2000 ] [ 0, -2000 ]\n512 UTF-16le');
});

test('incremental_vacuum frees as many pages as it is asked to', () => {
  const { run } = madeByStock('PRAGMA auto_vacuum = 2; CREATE TABLE t(a); INSERT INTO t VALUES(zeroblob(1e6)); DELETE FROM t');
  const printed = run(`var db = new Sqlite('a.db'), free = () => db.onecolumn('PRAGMA freelist_count'), before = free();
    db.query('PRAGMA incremental_vacuum(10)'); puts(before - free()); db.eval('PRAGMA incremental_vacuum'); puts(free());`);
  assert.equal(printed, '10\n0');
});

test('a table with an unknown collation can be read and counted', () => {
  const { value } = madeByStock(`CREATE TABLE t(a COLLATE NOCASE, b); CREATE INDEX i ON t(a); INSERT INTO t VALUES('x', 1);
    PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = replace(sql, 'NOCASE', 'LOCALIZED')`);
  assert.equal(value("new Sqlite('a.db').query('SELECT a FROM t')"), '[ { a:"x" } ]');
  assert.equal(value("new Sqlite('a.db').query('SELECT count(*) FROM t')[0]['count(*)']"), '1');
});

test('vfs chooses the file layer, and immutable leaves the folder alone', () => {
  const { folder: cwd } = madeByStock('PRAGMA journal_mode = WAL; CREATE TABLE t(a); INSERT INTO t VALUES(7)');
  const run = (source) => (({ stdout, stderr }) => (stdout + stderr).trim())(jsish(['-e', `${source}; void 0`], { cwd }));
  assert.equal(run(`var db = new Sqlite('a.db', {immutable:true}); puts(db.onecolumn('SELECT a FROM t'), File.glob('*'), db.conf('readonly'))`), '7 [ "a.db" ] true');
  assert.equal(run(`new Sqlite('b?#%.db', {vfs:'unix-dotfile'}).eval('BEGIN EXCLUSIVE'); puts(File.exists('b?#%.db.lock'), Util.getenv('SQLITE_USE_URI'))`), 'true undefined');
  assert.match(run("new Sqlite('a.db', {vfs:'none'})"), /no such vfs: none/);
  assert.match(run("var db = new Sqlite('a.db'); db.eval('DELETE FROM t'); new Sqlite('a.db', {immutable:true})"), /waiting in its -wal file/);
  assert.equal(run("new Sqlite('file:c.db?mode=memory').eval('CREATE TABLE t(a)'); puts(File.exists('file:c.db?mode=memory'))"), 'true');
});

const EXTENSION = `#include "sqlite3ext.h"
  SQLITE_EXTENSION_INIT1
  static void answer(sqlite3_context *context, int count, sqlite3_value **values) { sqlite3_result_int(context, 42); }
  int sqlite3_extension_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
    SQLITE_EXTENSION_INIT2(api);
    return sqlite3_create_function(db, "answer", 0, SQLITE_UTF8, 0, answer, 0, 0);
  }`;

test('extensions load with the load option, but never from a view', { skip: spawnSync('cc', ['-v']).status !== 0 }, () => {
  const { folder: cwd, run } = scriptsIn({ 'answer.c': EXTENSION });
  execFileSync('cc', ['-shared', '-fPIC', '-I', join(root, 'node_modules/better-sqlite3/deps/sqlite3'), 'answer.c', '-o', 'answer.so'], { cwd });
  const loading = (options, sql = "SELECT load_extension('./answer')") => `var db = new Sqlite(null, ${options}); db.eval(${JSON.stringify(sql)});`;
  assert.equal(run(`${loading('{load:true}')} puts(db.onecolumn('SELECT answer()'));`), '42');
  assert.throws(() => run(loading('{}')), /needs the load option/);
  assert.throws(() => run(loading('{load:true}', "SELECT load_extension('./gone')")), /cannot load the extension ".*gone"/);
  assert.throws(() => run(loading('{load:true}', "CREATE VIEW v AS SELECT load_extension('./answer'); SELECT * FROM v")), /unsafe use/);
  for (const source of [loading('{load:true}'), "var db = new Sqlite(); db.conf({load:true}); db.eval(\"SELECT load_extension('answer')\");"]) {
    assert.throws(() => run(`new Interp({isSafe:true}).eval(${JSON.stringify(source)});`), /no load in safe mode/);
  }
});

test('a backup or a restore that runs out of room changes nothing', () => {
  const { folder: cwd, stock, run } = madeByStock('CREATE TABLE t(a); INSERT INTO t VALUES(zeroblob(1e6))');
  stock('CREATE TABLE old(a); INSERT INTO old VALUES(1)', 'old.db');
  const before = filesIn(cwd);
  for (const call of ["'a.db').backup('new.db'", "'a.db').backup('old.db'", "'old.db').restore('a.db'"]) {
    assert.match(jsishWithoutRoom(['-e', `new Sqlite(${call})`], { cwd, blocks: 200 }).stderr, /(backup to|restore from) ".*" failed/);
    assert.equal(stock('SELECT * FROM old', 'old.db'), '1');
    assert.deepEqual(readdirSync(cwd), Object.keys(before));
  }
  linkSync(join(cwd, 'a.db'), join(cwd, 'link.db'));
  assert.throws(() => run("new Sqlite('a.db').backup('link.db');"), /the database's own file/);
});
