// Giving a table a new definition: how the page reads the old one, and what jsish does with the new.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import definitions from '../../../lib/SqliteUI/page/table-definition.ts';
import { connectTo, databaseWith, execIn, rewritingSchema, rowsIn, serve } from './support.mjs';

const { readDefinition, withoutQualifiers, writeDefinition } = definitions;

const path = databaseWith(`
  CREATE TABLE items(id INTEGER PRIMARY KEY AUTOINCREMENT, code TEXT, size TEXT, parent REFERENCES items);
  INSERT INTO items VALUES (1, '007', '5', NULL), (2, '12', '6', 1), (50, NULL, NULL, NULL); DELETE FROM items WHERE id = 50;
  CREATE TABLE parts(item REFERENCES items ON DELETE CASCADE, n); INSERT INTO parts(rowid, item, n) VALUES (4, 1, 9), (8, 2, NULL);
  CREATE TABLE log(what);
  CREATE INDEX by_code ON items(code) WHERE code != '?';
  CREATE TRIGGER noted AFTER INSERT ON items BEGIN INSERT INTO log VALUES (new.code); END;
  CREATE TRIGGER counted AFTER INSERT ON parts BEGIN UPDATE items SET size = size + 1 WHERE id = new.item; END;
  CREATE VIEW codes AS SELECT code FROM items;
  CREATE TABLE emptied(id INTEGER PRIMARY KEY AUTOINCREMENT, v); INSERT INTO emptied VALUES (30, 1); DELETE FROM emptied;
  CREATE TABLE pair(a, b); CREATE TRIGGER by_place AFTER INSERT ON log BEGIN INSERT INTO pair VALUES (1, 2); END;
  CREATE TABLE quoted(v CHECK (v != 7777)); CREATE INDEX partly ON quoted(v) WHERE v != 7777; INSERT INTO quoted VALUES ('a');
  CREATE VIEW tagged AS SELECT "I-" || v AS tag FROM quoted;
  ${rewritingSchema('7777', '"abc"')}`);

let server, ask;
before(async () => (ask = await connectTo((server = await serve(path)))));
after(() => server.stop());

const sqlOf = (name) => rowsIn(path, `SELECT sql FROM sqlite_schema WHERE name = '${name}'`)[0][0];
const rebuild = (table, definition, isConfirmed) => ask('rebuild', { table, was: sqlOf(table), definition, isConfirmed });
/** ALTER TABLE puts double-quoted strings into single quotes. */
const objects = (but = '') =>
  rowsIn(path, `SELECT name, sql FROM sqlite_schema WHERE name != '${but}' AND tbl_name != 'quoted' ORDER BY 1`);
const items = (code, rest = '') => `(id INTEGER PRIMARY KEY AUTOINCREMENT, size INTEGER, code ${code}, parent REFERENCES items${rest})`;

test('a definition is cut at its own commas and keywords, and keeps its comments', () => {
  const { columns, constraints, options } = readDefinition(`CREATE TABLE "a(b" ( -- about x
    x DECIMAL(10, 2) CONSTRAINT "not" NOT NULL ON CONFLICT FAIL DEFAULT NULL /* why */ CHECK (x NOT NULL), -- x's own
    [y,] REFERENCES p(k) ON DELETE SET DEFAULT ON UPDATE SET NULL NOT DEFERRABLE UNIQUE DEFAULT 'it''s, (',
    generated TEXT GENERATED ALWAYS AS (x) STORED,
    PRIMARY KEY (x, [y,])) WITHOUT ROWID`, 3);
  assert.deepEqual(columns.map(({ name, type, clauses }) => [name, type, ...clauses.map(({ kind, sql }) => `${kind}: ${sql}`)]), [
    ['x', 'DECIMAL(10, 2)', 'NOT: CONSTRAINT "not" NOT NULL ON CONFLICT FAIL', 'DEFAULT: DEFAULT NULL', 'CHECK: CHECK (x NOT NULL)'],
    [
      '[y,]', '', 'REFERENCES: REFERENCES p(k) ON DELETE SET DEFAULT ON UPDATE SET NULL NOT DEFERRABLE', 'UNIQUE: UNIQUE',
      "DEFAULT: DEFAULT 'it''s, ('",
    ],
    ['generated', 'TEXT', 'GENERATED: GENERATED ALWAYS AS (x) STORED'],
  ]);
  assert.deepEqual(columns[0].commentsWithin, ['/* why */']);
  assert.equal(
    writeDefinition([columns[2], { ...columns[0], sql: 'x' }, ...constraints], options),
    "(\n  generated TEXT GENERATED ALWAYS AS (x) STORED,\n  -- about x\n  x, -- x's own\n  PRIMARY KEY (x, [y,])\n) WITHOUT ROWID",
  );
  assert.equal(withoutQualifiers(`CHECK ("t".a > t.b AND a != 't.c')`, (name) => name === 't'), "CHECK (a > b AND a != 't.c')");
});

test('a rebuild that fails, or would change values, leaves all as it was', async () => {
  const original = objects();
  await assert.rejects(rebuild('items', items('INTEGER')), { isWarning: true, message: "In code, 1 value changes: '007' becomes 7." });
  await assert.rejects(rebuild('items', items('TEXT', ' NOT NULL')), /nothing was changed: NOT NULL constraint failed: items.parent/);
  await assert.rejects(rebuild('items', items('TEXT', ', FOREIGN KEY (size) REFERENCES items')), /2 rows of items would refer to no row/);
  await assert.rejects(rebuild('items', '(id INTEGER, code TEXT, size TEXT, parent)'), /foreign key of \w+ would refer to columns that/);
  await assert.rejects(rebuild('items', '(id INTEGER PRIMARY KEY)'), /The columns must stay the same/);
  await assert.rejects(rebuild('items', `${items('TEXT')}; DROP TABLE log`), /semicolon/);
  await assert.rejects(rebuild('pair', '(b, a)'), { isWarning: true, message: /trigger by_place may rely on the old order/ });
  await assert.rejects(rebuild('parts', '(item, n INTEGER PRIMARY KEY)'), { isWarning: true, message: /each NULL becomes a number/ });
  await assert.rejects(ask('rebuild', { table: 'log', was: 'CREATE TABLE log(x)', definition: '(what)' }), /has changed since/);
  assert.deepEqual(objects(), original);
  assert.deepEqual(rowsIn(path, 'SELECT code, size FROM items'), [['007', '5'], ['12', '6']]);
});

test('a rebuild keeps rows, indexes, triggers, views, references and counters, and fires nothing', async () => {
  const others = objects('items');
  await rebuild('items', items('TEXT NOT NULL'));
  assert.equal(sqlOf('items'), `CREATE TABLE "items" ${items('TEXT NOT NULL')}`);
  assert.deepEqual(objects('items'), others);
  assert.deepEqual(rowsIn(path, 'SELECT * FROM items'), [[1n, 5n, '007', null], [2n, 6n, '12', 1n]]);
  await rebuild('parts', '(n INTEGER, item REFERENCES items)');
  assert.deepEqual(rowsIn(path, 'SELECT rowid, * FROM parts'), [[4n, 9n, 1n], [8n, null, 2n]]);
  await rebuild('emptied', '(id INTEGER PRIMARY KEY AUTOINCREMENT, v TEXT)');
  execIn(path, "INSERT INTO items(code) VALUES ('new'); INSERT INTO emptied(v) VALUES (1)");
  assert.deepEqual(rowsIn(path, 'SELECT max(items.id), emptied.id, what FROM items, emptied, log'), [[51n, 31n, 'new']]);
  assert.deepEqual(rowsIn(path, 'SELECT count(*), (SELECT * FROM pragma_integrity_check) FROM codes'), [[3n, 'ok']]);
});

test('a table with double-quoted strings is rebuilt', async () => {
  await rebuild('quoted', '(v TEXT CHECK (v != "abc"))');
  assert.deepEqual((await ask('rows', { table: 'tagged', offset: 0, limit: 9 })).rows, [[{ type: 'text', text: 'I-a' }]]);
  assert.match(sqlOf('partly'), /WHERE v != .abc./);
  assert.throws(() => execIn(path, "INSERT INTO quoted VALUES ('abc')"), /CHECK constraint failed/);
});
