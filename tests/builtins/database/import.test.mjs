import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scriptsIn } from '../../support/scripts.mjs';

/** The result of the import, or its error, and the table's rows after it. */
function imported(content, options = '{headers:true}', setUp = '', name = 'a.csv') {
  return JSON.parse(scriptsIn({ [name]: content }).run(`var db = new Sqlite(), result; db.eval(${JSON.stringify(setUp)});
    try { result = db.import('t', '${name}', ${options}); } catch (e) { result = e; }
    puts(JSON.stringify([result, db.exists('SELECT 1 FROM sqlite_schema') ? db.query('SELECT * FROM t') : 'no table']));`));
}

const CSV = 'name,note\nZoë,"a, ""b""\nc"\nAl,\n';
const ROWS = [{ name: 'Zoë', note: 'a, "b"\nc' }, { name: 'Al', note: null }];
const utf16 = Buffer.from(`\ufeff${CSV}`, 'utf16le');

const SAVED_AS = {
  'plain UTF-8': CSV,
  'a byte order mark': `\ufeff${CSV}`,
  'UTF-16': utf16,
  'big-endian UTF-16': Buffer.from(utf16).swap16(),
  'Windows-1252': Buffer.from(CSV, 'latin1'),
  'CRLF and no last newline': 'name,note\r\nZoë,"a, ""b""\nc"\r\nAl,',
  semicolons: 'name;note\nZoë;"a, ""b""\nc"\nAl;\n',
  tabs: 'name\tnote\nZoë\t"a, ""b""\nc"\nAl\t\n',
  'a sep= line': 'sep=:\nname:note\nZoë:"a, ""b""\nc"\nAl:\n',
  'a space after each comma': 'name, note\nZoë, "a, ""b""\nc"\nAl, \n',
  'blank rows and columns': '\n name , note ,\n,,\nZoë,"a, ""b""\nc",\n\nAl,,\n  \n',
};

for (const [form, content] of Object.entries(SAVED_AS)) test(`a file with ${form}`, () => assert.deepEqual(imported(content), [3, ROWS]));

test('characters and rows may straddle the pieces in which a file is read', () => {
  const text = `a,b\r\n${'x,y\r\n'.repeat(20000)}${'é€,"p\r\nq"\r\n'.repeat(20000)}`;
  for (const content of [text, Buffer.from(`\ufeff${text}`, 'utf16le'), Buffer.from(text.replaceAll('€', '\x80'), 'latin1')]) {
    const printed = scriptsIn({ 'a.csv': content }).run(`var db = new Sqlite(); db.import('t', 'a.csv', {headers:true});
      puts(db.query('SELECT a, length(b), count(*) FROM t GROUP BY a, b', {mode:'list'}));`);
    assert.equal(printed, 'x|1|20000\né€|4|20000');
  }
});

const TABLE = "CREATE TABLE t(id INTEGER UNIQUE, name); INSERT INTO t VALUES(1, 'old')";
const OLD = { id: 1, name: 'old' };

test('a bad row names its line and leaves the table as it was', () => {
  const failures = {
    '2,"a\nb"\n\n3\n': 'a.csv line 4: expected 2 columns of data but found 1',
    '2,a\r\n1,b\r\n': 'a.csv line 2: UNIQUE constraint failed: t.id',
    '2,a\n3,"b\n4,c\n': 'a.csv line 2: a quote is never closed',
    '2,a\n3,5" disk\n': 'a.csv line 2: a field that holds a quote must be quoted whole, with that quote written twice',
  };
  for (const [content, message] of Object.entries(failures)) {
    for (const conflict of ['ABORT', 'FAIL', 'ROLLBACK']) assert.deepEqual(imported(content, `{conflict:'${conflict}'}`, TABLE), [message, [OLD]]);
  }
});

test('a failed import leaves no new table, and spares the transaction around it', () => {
  assert.deepEqual(imported('a,b\n1,2,3\n'), ['a.csv line 2: expected 2 columns of data but found 3', 'no table']);
  assert.deepEqual(imported('2,a\n1,b\n', '{}', `BEGIN; ${TABLE}`)[1], [OLD]);
});

test('conflict, limit, nullvalue and separator', () => {
  assert.deepEqual(imported('1,new\n', "{conflict:'IGNORE'}", TABLE), [1, [OLD]]);
  assert.deepEqual(imported('1::NA\n2::b\n', "{conflict:'REPLACE', limit:1, nullvalue:'NA', separator:'::'}", TABLE), [1, [{ id: 1, name: null }]]);
});

test('a header chooses the columns by name', () => {
  assert.deepEqual(imported('NAME,id\nb,2\n', undefined, TABLE), [2, [OLD, { id: 2, name: 'b' }]]);
  assert.deepEqual(imported('Number,Called\n2,b\n', undefined, TABLE), [2, [OLD, { id: 2, name: 'b' }]]);
  assert.equal(imported('name,number\nb,2\n', undefined, TABLE)[0], 'a.csv line 1: table t has no column "number": its columns are id, name');
  assert.equal(imported('a,A\n1,2\n')[0], 'a.csv line 1: the header has "A" twice');
});

test("decimal commas do not hide the semicolons, and a lone column's commas are kept", () => {
  assert.deepEqual(imported('1,5;2,5\n', '{}', 'CREATE TABLE t(a, b)')[1], [{ a: '1,5', b: '2,5' }]);
  assert.deepEqual(imported('1,5;2,5x\n', '{decimalComma:true}', 'CREATE TABLE t(a REAL, b)')[1], [{ a: 1.5, b: '2,5x' }]);
  assert.deepEqual(imported('Doe, J\n"Al" B\n', '{}', 'CREATE TABLE t(a)', 'a.txt')[1], [{ a: 'Doe, J' }, { a: '"Al" B' }]);
});

test('a title is refused, and can be skipped', () => {
  assert.match(imported(`Report\n${CSV}`)[0], /line 2: expected 1 columns of data but found 2 \(the skip option/);
  assert.deepEqual(imported(`Report\r\n${CSV}`, '{headers:true, skip:1}'), [3, ROWS]);
});

test('guessTypes loses nothing', () => {
  const [, rows] = imported('i,r,zip,long\n1,2,10,1\n-5,2.50,007,12345678901234567890123\n', '{headers:true, guessTypes:true}');
  assert.deepEqual(rows, [{ i: 1, r: 2, zip: '10', long: '1' }, { i: -5, r: 2.5, zip: '007', long: '12345678901234567890123' }]);
});

test('an encoding can be given', () => {
  assert.deepEqual(imported(Buffer.from([0x61, 0x0a, 0x82, 0xa0]), "{headers:true, encoding:'shift_jis'}")[1], [{ a: 'あ' }]);
});

test('what cannot be imported says why', () => {
  assert.equal(imported('')[0], 'a.csv is empty: it has no header');
  assert.equal(imported('PK\x03\x04\x14\0\0\0')[0], 'a.csv is not a text file: save it as CSV');
  assert.match(imported(Buffer.concat([Buffer.from('a\né\n'), Buffer.from([0xe9, 0x0a])]))[0], /a\.csv line 2: "Ã©" suggests/);
  assert.match(imported(Buffer.from([0x61, 0x0a, 0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0]))[0], /line 2: "Ìîñêâà" suggests .* give the encoding option/);
  assert.match(imported(Buffer.concat([Buffer.from('\ufeffa\nb\ncaf'), Buffer.from([0xe9, 0x0a])]))[0], /line 3: "caf\ufffd" is not valid utf-8/);
  assert.match(imported('1\n', '{}')[0], /^no such table: t/);
  assert.throws(() => scriptsIn().run("new Sqlite().import('t', 'gone.csv', {headers:true})"), /cannot read "gone.csv": no such file/);
});
