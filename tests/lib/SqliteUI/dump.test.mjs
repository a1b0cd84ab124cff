import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { jsish, root } from '../../support/jsish.mjs';
import { assertRoundTrip, skip } from './round-trip.mjs';
import { databaseWith, rowsIn } from './support.mjs';

test('the example database survives a dump', { skip }, () => {
  assertRoundTrip(readFileSync(join(root, 'docs/examples/nursery.sql'), 'utf8'));
});

test('awkward values survive a dump', { skip }, () => {
  assertRoundTrip(String.raw`CREATE TABLE t(v); INSERT INTO t VALUES
    (NULL), (''), (x''), (x'00ff'), (9223372036854775807), (-9223372036854775808), (1.0), (-0.0), (0.1), (9e999), (-9e999), (5e-324),
    ('it''s'), ('?41 a'), ('a' || char(0) || 'b'), (char(13, 10)), ('\r' || char(13, 10)), (char(10) || '.quit' || char(10) || 'go' || char(10)),
    (CAST(x'61ff80' AS TEXT)), (char(65533)), ('é😀'), ('1'), ('NULL')`);
});

test('odd names, generated columns, rowids, sequences and settings survive a dump', { skip }, () => {
  assertRoundTrip(`PRAGMA user_version=7; PRAGMA application_id=-5;
    CREATE TABLE "a ""b""; --"("select", "x'y", ":z %s", rowid, twice AS ("select" * 2), kept AS (1) STORED);
    INSERT INTO "a ""b""; --"(_rowid_, "select", rowid) VALUES (3, 1, 'mine'), (-9, 2, NULL);
    CREATE TABLE counted(id INTEGER PRIMARY KEY AUTOINCREMENT, v); INSERT INTO counted VALUES (5, 'a'), (90, 'b'); DELETE FROM counted WHERE id = 90;
    CREATE TABLE child(k TEXT PRIMARY KEY, parent REFERENCES later) WITHOUT ROWID; CREATE TABLE later(id INT PRIMARY KEY) STRICT;
    INSERT INTO later VALUES (8), (4), (6); DELETE FROM later WHERE id = 8; INSERT INTO child VALUES ('k', 4);
    CREATE TRIGGER noisy AFTER INSERT ON later BEGIN INSERT INTO counted(v) VALUES ('trigger;'); END;
    CREATE UNIQUE INDEX partial ON counted(lower(v)) WHERE id > 1;
    ANALYZE;
    CREATE VIEW v AS SELECT * FROM counted -- a last comment`);
});

test('virtual tables survive a dump, and can still be searched', { skip }, () => {
  const copy = assertRoundTrip(`CREATE TABLE docs(body); INSERT INTO docs(rowid, body) VALUES (10, 'red apple'), (20, 'green pear');
    CREATE VIRTUAL TABLE five USING fts5(body, content='docs'); INSERT INTO five(five) VALUES ('rebuild');
    CREATE VIRTUAL TABLE four USING fts4(body); INSERT INTO four VALUES ('blue plum');
    CREATE VIRTUAL TABLE boxes USING rtree(id, low, high); INSERT INTO boxes VALUES (1, 0, 2);
    CREATE VIEW found AS SELECT rowid AS id, body FROM five('pear')`);
  assert.deepEqual(rowsIn(copy, "SELECT * FROM found UNION ALL SELECT 0, body FROM four WHERE body MATCH 'plum'"), [[20n, 'green pear'], [0n, 'blue plum']]);
});

test('a UTF-16 database survives a dump', { skip }, () => {
  assertRoundTrip("PRAGMA encoding='UTF-16be'; CREATE TABLE t(v); INSERT INTO t VALUES ('é😀'), ('a' || char(0) || 'b'), ('plain')");
});

test('a sequence whose table was dropped does not spoil a dump', { skip }, () => {
  const original = databaseWith('CREATE TABLE t(id INTEGER PRIMARY KEY AUTOINCREMENT); INSERT INTO t VALUES (1); DROP TABLE t');
  assert.equal(jsish(['-S', '-dump', 'true', original]).stdout, 'PRAGMA foreign_keys=OFF;\nBEGIN TRANSACTION;\nCOMMIT;\n');
});

test('rows survive a dump whether or not they are like the first', { skip }, () => {
  const odd = ['NULL', '0', '0.0', '-0.0', '7', '7.0', '0.1', '1e11', '1.00001', '9007199254740993', "'5'", "'it''s'", "x'35'", "'a' || char(0)"];
  const rows = odd.flatMap((value) => [`(${value}, 2.5, 'c')`, `(1, ${value}, 'c')`, `(1, 2.5, ${value})`]);
  assertRoundTrip(`CREATE TABLE t(a, b, c); INSERT INTO t VALUES (1, 2.5, 'c'), ${rows};
    CREATE TABLE typed(a INTEGER, b REAL, c TEXT); INSERT INTO typed SELECT * FROM t`);
});

test('short decimals survive a dump, and stay short', { skip }, () => {
  const sql = `CREATE TABLE t AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 5000)
    SELECT i / 1e4 AS a, -i / 1e2 AS b, i * i * i * 7919 / 1e4 AS c FROM n`;
  assert.doesNotMatch(jsish(['-S', '-dump', 'true', assertRoundTrip(sql)]).stdout, /\.\d{5}/);
});

test('a table of many columns survives a dump', { skip }, () => {
  const table = (width) => `CREATE TABLE t${width} AS SELECT ${Array.from({ length: width }, (_, at) => `${at}.5 AS c${at}`)};`;
  assertRoundTrip([100, 101, 999].map(table).join(''));
});
