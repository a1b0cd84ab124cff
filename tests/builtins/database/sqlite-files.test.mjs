import assert from 'node:assert/strict';
import Database from 'better-sqlite3';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { infoZip } from '../../support/archives.mjs';
import { folderWith, jsish, root, startJsish } from '../../support/jsish.mjs';
import { scriptsIn } from '../../support/scripts.mjs';

/** A database made by stock SQLite, with double-quoted strings in a view. */
function stockDatabase(more = '') {
  const path = join(folderWith(), 'made.db');
  execFileSync('sqlite3', [path, `${more} CREATE TABLE t(a); INSERT INTO t VALUES('x'), ('y'); CREATE VIEW v AS SELECT "a" FROM t WHERE a = "y";
    CREATE VIEW w AS SELECT a || "!" AS b FROM v`]);
  return readFileSync(path);
}

const stock = stockDatabase();

test('a path is relative to the current directory', () => {
  const { folder, run } = scriptsIn();
  const printed = run(`var db = new Sqlite('né w.db'), n = 'b';
    db.query("ATTACH :n || '.db' AS other; CREATE TABLE other.t(a); VACUUM other INTO ?", ['c.db']);
    puts(db.filename(), db.filename('other'), db.filename('none'), new Sqlite('c.db').query('SELECT * FROM t'), new Sqlite().filename() === '');`);
  assert.equal(printed, `${folder}/né w.db ${folder}/b.db undefined [] true`);
});

test('failures to open name the file', () => {
  const { folder, run } = scriptsIn({ 'notes.txt': 'This is not a database, but it is long enough to be taken for one.' });
  assert.throws(() => run("new Sqlite('a.db', {nocreate:true})"), /db open failed: .*a\.db: no such file/);
  assert.throws(() => run("new Sqlite('no/a.db')"), /db open failed: .*no\/a\.db: .*directory does not exist/);
  assert.throws(() => run("new Sqlite('notes.txt').query('SELECT * FROM t')"), /file is not a database: ".*notes\.txt"/);
  assert.ok(!existsSync(join(folder, 'a.db')));
});

for (const readonly of [false, true]) {
  test(`views with double-quoted strings work and the file is untouched (readonly: ${readonly})`, () => {
    const { folder, value } = scriptsIn({ 'a.db': stock });
    assert.equal(value(`new Sqlite('a.db', {readonly:${readonly}}).query('SELECT * FROM "main"."w", v')`), '[ { a:"y", b:"y!" } ]');
    assert.deepEqual(readFileSync(join(folder, 'a.db')), stock);
  });
}

test('readonly refuses writes', () => {
  assert.throws(() => scriptsIn({ 'a.db': stock }).run("new Sqlite('a.db', {readonly:true}).eval('DELETE FROM t')"), /readonly database/);
});

test('a database in a mounted zip can be read and restored from, but not written', () => {
  const { run } = scriptsIn({ 'app.zip': infoZip({ 'a.db': stockDatabase('PRAGMA journal_mode = WAL;') }) });
  const open = "var path = Zvfs.mount('app.zip') + '/a.db', db = new Sqlite(path);";
  assert.equal(run(`${open} var copy = new Sqlite(); copy.restore(path); copy.eval('DELETE FROM t');
    puts(db.onecolumn('SELECT * FROM w'), db.filename() === path, db.conf('readonly'));`), 'y! true true');
  assert.throws(() => run(`${open} db.eval('DELETE FROM t');`), /readonly database/);
});

test('timeout sets the wait for a lock', () => {
  const { run } = scriptsIn({ 'a.db': stock });
  const printed = run(`var a = new Sqlite('a.db'), b = new Sqlite('a.db', {timeout:20});
    a.transaction(function () { try { b.query('DELETE FROM t'); } catch (e) { puts(e, b.onecolumn('PRAGMA busy_timeout')); } }, 'immediate');`);
  assert.equal(printed, 'database is locked 20');
});

for (const target of ['null', "'b.db'"]) {
  test(`backup, and restore into ${target}`, () => {
    const printed = scriptsIn({ 'a.db': stock }).run(`var db = new Sqlite(${target}), count = () => db.onecolumn('SELECT twice(count(*)) FROM t');
      db.func('twice', (n) => 2 * n); db.backup('empty.db'); db.eval('CREATE TABLE t(b, c)'); count(); db.backup('saved.db');
      db.restore('a.db'); puts(count()); db.restore('saved.db', 'main'); puts(count());
        db.restore('empty.db'); puts(db.exists('SELECT 1 FROM sqlite_schema'));`);
    assert.equal(printed, '4\n0\nfalse');
  });
}

test('a failed backup or restore changes nothing', () => {
  const text = 'This is not a database, but it is long enough to be taken for one.';
  const { folder, run } = scriptsIn({ 'a.db': stock, 'b.db': stock, 'notes.txt': text });
  const open = "var db = new Sqlite('a.db');";
  assert.throws(() => run(`${open} db.backup('notes.txt')`), /backup to "notes.txt" failed: file is not a database/);
  assert.throws(() => run(`${open} db.restore('notes.txt')`), /restore from "notes.txt" failed: file is not a database/);
  assert.throws(() => run(`${open} db.restore('missing.db')`), /missing\.db: no such file/);
  assert.throws(() => run(`${open} new Sqlite('b.db').transaction(() => db.backup('b.db'), 'exclusive')`), /failed: database is locked/);
  assert.throws(() => run("var db = new Sqlite(); db.eval('CREATE TEMP TABLE t(a)'); db.restore('a.db')"), /no temporary tables/);
  assert.equal(readFileSync(join(folder, 'notes.txt'), 'utf8'), text);
  assert.deepEqual(readFileSync(join(folder, 'a.db')), stock);
});

test('a safe interpreter reaches only its own folders', () => {
  const { folder, run } = scriptsIn({ 'in/a.db': stock, 'read/a.db': stock, 'out/a.db': stock, 'out/a.csv': 'z\n' });
  const inSafe = (code) =>
    run(`new Interp({isSafe:true, safeReadDirs:['in', 'read'], safeWriteDirs:['in']}).eval(${JSON.stringify(`var db = new Sqlite('in/a.db'); ${code}`)});`);
  inSafe(`db.eval("ATTACH 'in/b.db' AS b; ATTACH ':memory:' AS m; VACUUM INTO 'in/c.db'");
    new Sqlite('read/a.db', {readonly:true}).query('SELECT * FROM t');`);
  const refused = [
    "new Sqlite('out/a.db', {readonly:true})", "new Sqlite('read/a.db')", "db.backup('out/b.db')", "db.restore('out/a.db')", "db.import('t', 'out/a.csv')",
    `db.eval("/* */ attach database 'in/../' || 'out/a.db' as o")`, `db.query('ATTACH ? AS o', ['out/b.db'])`, `db.eval('ATTACH "out/b.db" AS o')`,
    `db.eval("VACUUM main INTO 'out/b.db'")`, `db.eval("PRAGMA temp_store_directory = 'out'")`,
  ];
  for (const code of refused) assert.throws(() => inSafe(code), /safe/, code);
  assert.deepEqual([existsSync(join(folder, 'in/c.db')), existsSync(join(folder, 'out/b.db'))], [true, false]);
});

for (const journal of ['DELETE', 'WAL']) {
  test(`a process killed in a transaction loses only that transaction (journal ${journal})`, async () => {
    const cwd = folderWith();
    // With so small a cache, the open transaction's pages are written to the disk.
    writeFileSync(join(cwd, 'main.jsi'), `var db = new Sqlite('a.db');
      db.eval('PRAGMA journal_mode = ${journal}; PRAGMA cache_size = 5; CREATE TABLE t(n, pad); CREATE INDEX i ON t(n)');
      function fill() { for (var n = 0; n < 2000; n++) db.query('INSERT INTO t VALUES(:n, randomblob(300))'); }
      db.transaction(fill);
      db.transaction(function () { db.eval('UPDATE t SET n = -1'); fill(); puts('writing'); sleep(60000); });`);
    const child = startJsish(['main.jsi'], { cwd });
    const ended = once(child, 'exit');
    await Promise.race([once(child.stdout, 'data'), ended]);
    child.kill('SIGKILL');
    assert.deepEqual(await ended, [null, 'SIGKILL']);
    const database = new Database(join(cwd, 'a.db'));
    assert.equal(database.pragma('integrity_check', { simple: true }), 'ok');
    assert.deepEqual(database.prepare('SELECT count(*), min(n), max(n) FROM t').raw().get(), [2000, 0, 1999]);
    database.close();
  });
}

test("the manual's example", () => {
  const { status, stdout } = jsish(['-u', join(root, 'docs/examples/sqlite.jsi')]);
  assert.equal(status, 0, stdout);
});

test('SQL with a null character is refused, not cut short', () => {
  const { stdout } = jsish(['-e', `var db = new Sqlite(); db.eval('CREATE TABLE t(a); INSERT INTO t VALUES(1), (2)');
    for (var method of ['eval', 'query']) try { db[method]('DELETE FROM t\\0 WHERE a = 1'); } catch (e) { puts(e); }
    db.onecolumn('SELECT count(*) FROM t')`]);
  assert.match(stdout, /^(PREPARE: the SQL has a null character.*\n){2}2\n$/);
});

test('a query that has run before has the columns that another connection has since given its table', () => {
  const script = `var db = new Sqlite('a.db'), other = new Sqlite('a.db');
    db.eval("CREATE TABLE t(a); INSERT INTO t VALUES (1)");
    for (var change of ['SELECT 1', 'ALTER TABLE t RENAME a TO b', 'DROP TABLE t; CREATE TABLE t(b BOOLEAN); INSERT INTO t VALUES (1)']) {
      db.query('SELECT * FROM t');
      other.eval(change);
      puts(db.query('SELECT * FROM t'));
    }`;
  assert.equal(jsish(['-e', script], { cwd: folderWith() }).stdout, '[ { a:1 } ]\n[ { b:1 } ]\n[ { b:true } ]\n');
});
