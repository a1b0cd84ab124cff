import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scriptsIn } from '../../support/scripts.mjs';

const TEXTS = ['4DFC6C6C', '4DF66C6C', '4DEFBFBD6C6C', 'E9'];
const withTexts = (source) => scriptsIn().run(`var db = new Sqlite(), stored = () => puts(db.query('SELECT typeof(a), hex(a) FROM t', {mode:'list'}));
  db.eval("CREATE TABLE t(a); INSERT INTO t VALUES ${TEXTS.map((hex) => `(CAST(X'${hex}' AS TEXT))`)}"); ${source}`);
const UNCHANGED = TEXTS.map((hex) => `text|${hex}`).join('\n');

test('text that is not UTF-8 goes back as the same text, and can be searched for', () => {
  assert.equal(withTexts("db.query('SELECT rowid AS id, a FROM t', (row) => db.query('UPDATE t SET a = $row(a) WHERE rowid = $row(id)')); stored();"), UNCHANGED);
  assert.equal(withTexts("var a = db.query('SELECT a FROM t')[1].a; puts(db.query('SELECT rowid FROM t WHERE a = :a'));"), '[ { rowid:2 } ]');
  assert.equal(withTexts("var sql = db.query('SELECT a FROM t', {mode:'insert', table:'t'}); db.eval('DELETE FROM t;' + sql); stored();"), UNCHANGED);
});

test('where a statement cannot be run again, such text is looked up or refused', () => {
  const returned = (id) => `var a = db.onecolumn('UPDATE t SET a = a WHERE rowid = ${id} RETURNING a'); puts(db.onecolumn('SELECT hex(:a)'));`;
  assert.equal(withTexts(returned(4)), 'E9');
  assert.throws(() => withTexts(returned(1)), /column "a" has text that is not UTF-8/);
  assert.equal(withTexts("var calls = 0; db.func('f', (x) => ++calls); db.query('SELECT f(1), a FROM t WHERE rowid = 4'); puts(calls);"), '1');
});

test('the bytes of a dump are kept', () => {
  const { run } = scriptsIn({ 'dump.sql': Buffer.from("CREATE TABLE t(a); INSERT INTO t VALUES('caf\xe9''s');", 'latin1') });
  assert.equal(run("var db = new Sqlite(); db.eval(File.read('dump.sql')); puts(db.onecolumn('SELECT typeof(a) || hex(a) FROM t'));"), 'text636166E92773');
});

test('functions get blobs as the connection gives them', () => {
  assert.equal(withTexts(`db.conf({queryOpts:{blobs:'bytes'}}); db.func('f', (x) => x); puts(db.onecolumn("SELECT typeof(f(X'41'))"));`), 'blob');
});
