import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { examples, streamsOf } from '../../support/examples.mjs';
import { startMariaDb, withoutMariaDb } from '../database/mariadb.mjs';

const PETS = `var pet = {id:'int64', name:'char[8]', order:'enum {cat, dog}', can:'bits {sit, beg}', kg:'float', at:'int8[2]', ok:'bool'};
  var pets = new CData(pet, 3), back = new CData(pet, 3);
  for (var i = 0; i < 3; i++) pets.set(i, {id:i + 1, name:"it's " + i, order:'dog', can:'sit beg', kg:i / 10, at:[i, -1], ok:i > 0});
  pets.set(2, 'id', 2n ** 63n - 1n);
  db.eval('DROP TABLE IF EXISTS t'); db.query('CREATE TABLE t %s', {cdata:pets});`;
const STORED = `${PETS} db.query('INSERT INTO t %s', {cdata:pets});`;

const CASES = [
  [
    'structs go to a table and come back the same',
    `${PETS} puts(db.query('INSERT INTO t %s', {cdata:pets}), db.query('SELECT %s FROM t ORDER BY id', {CData:'back'}));
     puts(back.bytes() === pets.bytes(), db.query('SELECT name, can FROM t WHERE id = 1', {mode:'list'}))`,
    "3 3\ntrue it's 0|sit beg",
  ],
  [
    'an update binds fields and variables',
    `${STORED} var ids = [1, 2]; pets.set(1, 'name', 'Rex');
     db.query('UPDATE t SET %s WHERE id = :id AND id IN (:ids)', {cdata:pets});
     puts(db.query("SELECT id FROM t WHERE name LIKE '%ex' OR name = '%s'", {mode:'list'}))`,
    '2',
  ],
  ['limit writes the first few', `${PETS} puts(db.query('INSERT INTO t %s', {cdata:pets, limit:2}))`, '2'],
  [
    'a failed write stores nothing',
    `${PETS} db.eval('CREATE UNIQUE INDEX one ON t(id)'); pets.set(2, 'id', 1);
     try { db.query('INSERT INTO t %s', {cdata:pets}); } catch (e) { puts(/in struct 2/.test(e)); }
     puts(db.onecolumn('SELECT count(*) FROM t'))`,
    'true\n0',
  ],
  [
    'a failed read changes nothing',
    `${STORED} db.eval("UPDATE t SET name = 'much too long' WHERE id = 2");
     try { db.query('SELECT %s FROM t ORDER BY id', {cdata:back}); } catch (e) { puts(e); } puts(back.get('id'))`,
    'field "name" takes at most 7 bytes of text, not "much too long" (in struct 1)\n0',
  ],
  [
    'some columns, and NULL',
    `${STORED} puts(db.query('SELECT NULL AS name, 2.5 AS KG FROM t WHERE id = :id', {cdata:pets}), pets.get('name'), pets.get('kg'), pets.get('id'))`,
    '1  2.5 1',
  ],
];

examples([
  ...CASES,
  [
    'a rowid is read but not stored',
    `var c = new CData({rowid:'int64', n:'int8'}, 2); db.query('CREATE TABLE t %s', {cdata:c}); db.query('INSERT INTO t %s', {cdata:c});
     db.query('SELECT %s FROM t', {cdata:c}); c.set(1, 'n', 5); db.query('UPDATE t SET %s WHERE rowid = :rowid', {cdata:c});
     puts(db.query('SELECT * FROM t'))`,
    '[ { n:0 }, { n:5 } ]',
  ],
  ['an unknown column', `${PETS} db.query('SELECT 1 AS x', {cdata:pets})`, /no field for column "x"/],
  ['something else', `db.query('SELECT 1', {cdata:'db'})`, /must be a CData/],
  ['another output', `${PETS} db.query('SELECT %s FROM t', {cdata:pets, mode:'csv'})`, /cannot be used with "mode"/],
  ['a write that names no field', `${PETS} db.query('DELETE FROM t', {cdata:pets})`, /needs %s or a bind/],
  ['NaN', `${PETS} pets.set('kg', NaN); db.query('INSERT INTO t %s', {cdata:pets})`, /"kg" is NaN/],
].map(([title, source, expected]) => [title, `var db = new Sqlite(); ${source}`, expected]));

test('rows that do not fit bring a warning', () => {
  const { stdout,
    stderr } = streamsOf(`var db = new Sqlite(); ${STORED} puts(db.query('SELECT %s FROM t', {cdata:new CData(pet)}))`);
  assert.equal(stdout, '1\n');
  assert.match(stderr, /more rows than the 1 that fit/);
});

describe('MySql', { skip: withoutMariaDb }, () => {
  let login;
  before(async () => ({ login } = await startMariaDb()));
  for (const [title, source, expected] of CASES) {
    test(title, () =>
      assert.equal(streamsOf(`var db = new MySql(${JSON.stringify(login)}); ${source}`).stdout, `${expected}\n`));
  }
});
