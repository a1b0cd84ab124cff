// A row that is read and written back is stored as it was. The database makes the values from SQL, and judges the copies.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { scriptsIn } from '../../support/scripts.mjs';
import { seeded } from '../../support/seeded.mjs';
import { startMariaDb, withoutMariaDb } from './mariadb.mjs';

const hex = (bytes) => `X'${Buffer.from(bytes).toString('hex')}'`;
const quoted = (text) => `'${text}'`;
const between = (low, high) => fc.bigInt(BigInt(low), BigInt(high)).map(String);
const signed = (bits) => between(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n);
const unsigned = (bits) => between(0, 2n ** BigInt(bits) - 1n);
const exponential = (numbers) => numbers.map((number) => number.toExponential());
const FINITE = { noNaN: true, noDefaultInfinity: true };

const unicode = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(..."\0\ufffd\ufeff'\\1. ") }));
const bytes = fc.oneof(fc.uint8Array(), unicode.map((text) => Buffer.from(text)));
const moment = fc.date({ min: new Date(1e8), max: new Date(2e12), noInvalidDate: true }).map((date) => date.toJSON().slice(0, 23).replace('T', ' '));

const oddJson = fc.constantFrom('null', 'true', '"12345678901234567890"', '1.50', '-0', '0.12345678901234567890123');
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    fc.array(tie('value'), { minLength: 1, maxLength: 3 }).map((items) => `[${items}]`),
    fc.tuple(tie('value'), tie('value')).map(([a, b]) => `{"b": ${a},\n"a":${b} }`),
  ),
  value: fc.oneof({ maxDepth: 2 }, signed(64), signed(100), fc.double(FINITE).map(String), oddJson, tie('json')),
}));

const sqliteText = bytes.map((each) => `CAST(${hex(each)} AS TEXT)`);
const sqliteReal = fc.oneof(exponential(fc.double(FINITE)), fc.constantFrom('9e999', '-9e999', '2.0'));
const anything = fc.oneof(signed(64), sqliteReal, sqliteText, bytes.map(hex));

const SQLITE = {
  INTEGER: anything, REAL: anything, NUMERIC: anything, TEXT: anything,
  BOOLEAN: between(0, 2),
  CHARJSON: json.map(quoted),
  BLOB: fc.oneof(signed(64), sqliteText, bytes.map(hex)),
};

const MYSQL = {
  BOOLEAN: signed(8), SMALLINT: signed(16), 'INT UNSIGNED': unsigned(32), BIGINT: signed(64), 'BIGINT UNSIGNED': unsigned(64),
  'BIT(1)': unsigned(1), 'BIT(64)': unsigned(64),
  'DECIMAL(60,25)': fc.tuple(signed(100), unsigned(80)).map((parts) => parts.join('.')),
  FLOAT: exponential(fc.float({ ...FINITE, min: -(2 ** 127), max: 2 ** 127 })),
  DOUBLE: exponential(fc.double(FINITE)),
  TEXT: unicode.map(hex), 'VARCHAR(99) CHARACTER SET latin1': fc.uint8Array().map(hex), 'CHAR(99) COLLATE utf8mb4_bin': unicode.map(hex),
  BLOB: bytes.map(hex), 'BINARY(99)': bytes.map(hex),
  DATE: fc.oneof(moment.map((text) => quoted(text.slice(0, 10))), fc.constant("'0000-00-00'")),
  'DATETIME(6)': moment.map((text) => quoted(`${text}789`)), 'TIMESTAMP(3) NULL': moment.map(quoted),
  'TIME(3)': signed(32).map((ms) => `SEC_TO_TIME(${ms} / 1000)`), YEAR: fc.oneof(between(1901, 2155), fc.constant('0')),
  "ENUM('2','1','')": between(1, 3), "SET('2','1')": between(0, 3),
  GEOMETRY: fc.tuple(signed(16), signed(16)).map((xy) => `ST_GeomFromText('MULTIPOINT(${xy.join(' ')})', 3857)`),
  JSON: json.map(quoted), UUID: fc.uuid({ version: 4 }).map(quoted), INET6: fc.uint8Array({ minLength: 16, maxLength: 16 }).map(hex),
};

/** Each copies the rows of `t` to `copy`, given the names of the columns. */
const WAYS = {
  exact: (names) => `for (var values of db.query('SELECT * FROM t', {exact:true}))
    db.query('INSERT INTO copy VALUES(${names.map(() => '?')})', {exact:true, values});`,
  'blobs as bytes': (names) => `db.query('SELECT * FROM t', {blobs:'bytes', callback(row) {
    db.query('INSERT INTO copy VALUES(${names.map((name) => `$row(${name})`)})');
  }});`,
};

function assertCopied(open, types, way, describeValue) {
  const columns = Object.keys(types).map((type, index) => ({ name: `c${index}`, type }));
  const rows = fc.sample(fc.tuple(...Object.values(types).map((values) => fc.option(values, { nil: 'NULL' }))), seeded(300));
  const definitions = `id INTEGER PRIMARY KEY, ${columns.map(({ name, type }) => `${name} ${type}`)}`;
  const inserts = rows.map((row, id) => `INSERT INTO t VALUES(${id}, ${row});`).join('\n');
  const setUp = `${['t', 'copy'].map((name) => `CREATE TEMPORARY TABLE ${name}(${definitions});`).join('')} ${inserts}`;
  const listing = (table) => `SELECT ${columns.map(describeValue)} FROM ${table} ORDER BY id`;
  const printed = scriptsIn({ 'fill.sql': setUp }).run(`var db = ${open}; db.eval(File.read('fill.sql'));
    ${WAYS[way](['id', ...columns.map(({ name }) => name)])}
    puts(JSON.stringify(${JSON.stringify([listing('t'), listing('copy')])}.map((sql) => db.query(sql, {mode:'arrays'}))));`);
  const [original, copy] = JSON.parse(printed);
  assert.equal(original.length, rows.length);
  original.forEach((row, index) => assert.deepEqual(copy[index], row));
}

const sqliteValue = ({ name }) => `typeof(${name}) || iif(typeof(${name}) = 'real', quote(${name}), hex(${name}))`;

test('Sqlite, exact', () => assertCopied('new Sqlite()', { ...SQLITE, '': anything, CHARJSON: anything }, 'exact', sqliteValue));
test('Sqlite, blobs as bytes', () => assertCopied('new Sqlite()', SQLITE, 'blobs as bytes', sqliteValue));

test('JSON that has been changed is written anew, with the digits of its large integers', () => {
  const printed = scriptsIn().run(`var db = new Sqlite();
    db.eval(\`CREATE TABLE t(d CHARJSON); INSERT INTO t VALUES('{"n":[1],"id":7088992364139642881}')\`);
    var [row] = db.query('SELECT d FROM t'); row.d.n.push(2); puts(db.onecolumn('SELECT $row(d)'));`);
  assert.equal(printed, '{ "id":7088992364139642881, "n":[ 1, 2 ] }');
});

describe('MySql', { skip: withoutMariaDb }, () => {
  let server;
  before(async () => (server = await startMariaDb(['--default-time-zone=+08:00'])));
  after(() => server?.stop());

  const mysqlValue = ({ name, type }) => `HEX(CONCAT(${type === 'FLOAT' ? `CAST(${name} AS DOUBLE)` : name}))`;
  for (const way of Object.keys(WAYS)) test(way, () => assertCopied(`new MySql(${JSON.stringify(server.login)})`, MYSQL, way, mysqlValue));
});
