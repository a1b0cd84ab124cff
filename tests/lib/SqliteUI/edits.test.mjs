// Changing rows and taking the changes back, by the requests that the page makes.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { connectTo, databaseWith, execIn, rewritingSchema, rowsIn, serve } from './support.mjs';

const path = databaseWith(`
  CREATE TABLE notes(body TEXT); INSERT INTO notes VALUES ('first'), ('last');
  CREATE TABLE odd(v, w, twice AS (w * 2));
  INSERT INTO odd(rowid, v, w) VALUES (5, CAST(x'61e9' AS TEXT), -0.0), (9, x'00ff', 9007199254740993), (12, '', 0.1);
  CREATE TABLE owners(id INTEGER PRIMARY KEY, name TEXT UNIQUE);
  CREATE TABLE pets(name TEXT PRIMARY KEY, owner REFERENCES owners ON DELETE CASCADE ON UPDATE CASCADE) WITHOUT ROWID;
  CREATE TABLE toys(pet REFERENCES pets ON DELETE SET NULL);
  CREATE TABLE log(what);
  INSERT INTO owners VALUES (1, 'Ann'), (2, 'Bo'); INSERT INTO pets VALUES ('Rex', 1), ('Tom', 1), ('Zed', 2);
  INSERT INTO toys VALUES ('Rex');
  CREATE TRIGGER gone AFTER DELETE ON pets BEGIN INSERT INTO log VALUES ('gone ' || old.name); END;
  CREATE TRIGGER come AFTER INSERT ON pets BEGIN INSERT INTO log VALUES ('come ' || new.name); END;
  CREATE TABLE docs(id INTEGER PRIMARY KEY, body); CREATE VIRTUAL TABLE words USING fts5(body, content=docs, content_rowid=id);
  CREATE TRIGGER index_doc AFTER INSERT ON docs BEGIN INSERT INTO words(rowid, body) VALUES (new.id, new.body); END;
  CREATE TRIGGER unindex_doc AFTER DELETE ON docs BEGIN
    INSERT INTO words(words, rowid, body) VALUES ('delete', old.id, old.body); END;
  INSERT INTO docs VALUES (1, 'red apple');
  CREATE TABLE latest(k UNIQUE, v); INSERT INTO latest VALUES (1, 'old'); CREATE TABLE feed(v);
  CREATE TRIGGER keep AFTER INSERT ON feed BEGIN REPLACE INTO latest VALUES (1, new.v); END;
  CREATE TABLE foreign_order(name TEXT COLLATE NOCASE, n); CREATE INDEX by_name ON foreign_order(name);
  INSERT INTO foreign_order VALUES ('b', 1), ('a', 2), ('b', 3);
  CREATE TABLE unindexed(name TEXT COLLATE NOCASE); INSERT INTO unindexed VALUES ('a');
  CREATE VIEW tagged AS SELECT "I-" || id AS tag FROM owners;
  ${rewritingSchema('NOCASE', 'LOCALIZED')}`);

let server, ask;
before(async () => (ask = await connectTo((server = await serve(path)))));
after(() => server.stop());

const text = (value) => ({ type: 'text', text: value });
const pageOf = (table, selection) => ask('rows', { table, offset: 0, limit: 100, ...selection });
const keysOf = async (table) => (await pageOf(table)).keys;
const textsOf = ({ rows }) => rows.map((cells) => cells.map((cell) => cell.text).join(' '));

const everything = () => [
  ...['notes', 'owners', 'toys', 'log', 'docs'].map((table) => rowsIn(path, `SELECT rowid, * FROM ${table}`)),
  rowsIn(path, 'SELECT rowid, typeof(v), hex(v), w FROM odd'),
  rowsIn(path, 'SELECT * FROM pets'),
  rowsIn(path, "SELECT rowid FROM words('apple')"),
  rowsIn(path, 'SELECT name, sql FROM sqlite_schema ORDER BY name'),
];

async function assertUndone(method, params, check = () => {}) {
  const original = everything();
  const rows = await ask(method, params);
  assert.notDeepEqual(everything(), original);
  check();
  await ask('undo', { rows });
  assert.deepEqual(everything(), original);
}

test('a row that has changed since it was shown is neither edited nor deleted, nor are those with it', async () => {
  const keys = await keysOf('notes');
  execIn(path, "DELETE FROM notes WHERE rowid = 2; INSERT INTO notes VALUES ('new')");
  await assert.rejects(ask('remove', { table: 'notes', keys }), /has changed since it was shown/);
  await assert.rejects(ask('update', { table: 'notes', key: keys[1], column: 'body', value: text('x') }), /has changed/);
  assert.deepEqual(rowsIn(path, 'SELECT rowid, body FROM notes'), [[1n, 'first'], [2n, 'new']]);
  execIn(path, 'UPDATE notes SET body = CAST(body AS BLOB) WHERE rowid = 1; DELETE FROM notes WHERE rowid = 2');
  await assert.rejects(ask('remove', { table: 'notes', keys: [keys[0]] }), /has changed/);
  await assert.rejects(ask('remove', { table: 'notes', keys: [keys[1]] }), /has been deleted/);
});

test('undo brings back every kind of value, and the rowids', async () => {
  const keys = await keysOf('odd');
  await assertUndone('remove', { table: 'odd', keys });
  for (const column of ['v', 'w']) await assertUndone('update', { table: 'odd', key: keys[0], column, value: text('x') });
  await assertUndone('insert', { table: 'odd', values: [] });
});

test('undo takes back what foreign keys and triggers did, and fires no trigger again', async () => {
  const [key] = await keysOf('owners');
  const hasCascaded = () => assert.deepEqual(rowsIn(path, 'SELECT * FROM log, toys'), [['gone Rex', null], ['gone Tom', null]]);
  await assertUndone('remove', { table: 'owners', keys: [key] }, hasCascaded);
  await assertUndone('update', { table: 'owners', key, column: 'id', value: text('7') });
  await assertUndone('insert', { table: 'pets', values: [['name', text('Kit')]] });
});

test('undo keeps a full-text index in step', async () => {
  await assertUndone('remove', { table: 'docs', keys: await keysOf('docs') });
});

test('undo is refused where it would lose later work, or break a reference', async () => {
  const added = await ask('insert', { table: 'owners', values: [['name', text('Cy')]] });
  execIn(path, "INSERT INTO pets VALUES ('Fin', 3)");
  await assert.rejects(ask('undo', { rows: added }), /1 row of pets would refer to no row/);
  execIn(path, "DELETE FROM pets WHERE name = 'Fin'; UPDATE owners SET name = 'Cyd' WHERE id = 3");
  await assert.rejects(ask('undo', { rows: added }), /a row of owners has changed since/);
  const removed = await ask('remove', { table: 'owners', keys: (await keysOf('owners')).slice(2) });
  execIn(path, "INSERT INTO owners VALUES (3, 'Di')");
  await assert.rejects(ask('undo', { rows: removed }), /has taken its place/);
  assert.deepEqual(rowsIn(path, 'SELECT name FROM owners WHERE id > 2'), [['Di']]);
});

test('a change that could not be undone waits to be confirmed', async () => {
  const params = { table: 'feed', values: [['v', text('new')]] };
  await assert.rejects(ask('insert', params), { isWarning: true, message: /a trigger replaces rows of latest/ });
  assert.deepEqual(rowsIn(path, 'SELECT v FROM latest'), [['old']]);
  assert.equal(await ask('insert', { ...params, isConfirmed: true }), null);
  assert.deepEqual(rowsIn(path, 'SELECT v FROM latest'), [['new']]);
});

test('a column with an unknown collation is browsed, sorted, filtered and counted by its bytes', async () => {
  const table = 'foreign_order';
  assert.deepEqual(textsOf(await pageOf(table, { sort: { column: 'name' } })), ['a 2', 'b 1', 'b 3']);
  assert.deepEqual(textsOf(await pageOf(table, { filters: [['name', '=b']], search: '3' })), ['b 3']);
  assert.equal(await ask('count', { table }), 3);
  const { values } = await ask('commonest', { table, column: 'name' });
  assert.deepEqual(values.map(({ cell, count }) => [cell.text, count]), [['b', 2], ['a', 1]]);
  const [key] = await keysOf('unindexed');
  await ask('undo', { rows: await ask('update', { table: 'unindexed', key, column: 'name', value: text('z') }) });
});

test('a view with a double-quoted string opens, read-only too', async (t) => {
  const reader = await serve(path, '-immutable', 'true');
  t.after(reader.stop);
  for (const each of [ask, await connectTo(reader)]) {
    const view = (await each('schema')).relations.find(({ name }) => name === 'tagged');
    assert.deepEqual([view.problem, view.sql], [undefined, 'CREATE VIEW tagged AS SELECT "I-" || id AS tag FROM owners']);
    assert.deepEqual(textsOf(await each('rows', { table: 'tagged', filters: [['tag', '=I-2']], offset: 0, limit: 9 })), ['I-2']);
  }
});
