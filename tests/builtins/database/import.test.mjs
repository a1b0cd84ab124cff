import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scriptsIn } from '../../support/scripts.mjs';
import { imported } from './importing.mjs';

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
    '2,"a\nb"\n\n3\n': 'a.csv line 4: expected 2 columns of data but found 1 (the ragged option fills short rows with NULL)',
    '2,a\r\n1,b\r\n': 'a.csv line 2: UNIQUE constraint failed: t.id',
    '2,a\n3,"b\n4,c\n': 'a.csv line 2: a quote is never closed',
    '2,a\n3,"5" disk"\n': 'a.csv line 2: a quoted field must end at its closing quote; write a quote inside it twice',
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
  assert.equal(imported('\x7fELF\x02\x01\0\0')[0], 'a.csv is not a text file: save it as CSV');
  assert.match(imported(Buffer.concat([Buffer.from('a\né\n'), Buffer.from([0xe9, 0x0a])]))[0], /line 2: "é" is in UTF-8, but other text is not/);
  assert.match(imported(Buffer.from([0x61, 0x0a, 0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0]))[0], /line 2: .* windows-1251 \("Москва"\)/);
  assert.match(imported(Buffer.concat([Buffer.from('\ufeffa\nb\ncaf'), Buffer.from([0xe9, 0x0a])]))[0], /line 3: "caf\ufffd" is not valid utf-8/);
  assert.match(imported('1\n', '{}')[0], /^no such table: t/);
  assert.throws(() => scriptsIn().run("new Sqlite().import('t', 'gone.csv', {headers:true})"), /cannot read "gone.csv": no such file/);
});

test('quotes in bare fields, repeated names and short rows', () => {
  assert.deepEqual(imported('item,size\nTV,55" screen\nPipe,3/4"\n')[1].map(({ size }) => size), ['55" screen', '3/4"']);
  assert.deepEqual(imported('a,a,A,a_2\n1,2,3,4\n')[1], [{ a: '1', a_3: '2', A_4: '3', a_2: '4' }]);
  const short = imported('a,b,c\n1\n4,5\n6\n', '{headers:true, ragged:true}')[1];
  assert.deepEqual(short.map(Object.values), [['1', null, null], ['4', '5', null], ['6', null, null]]);
});

test('a bad row among many names its own line, with or without a trigger', () => {
  const rows = Array.from({ length: 2000 }, (_, index) => `${index === 777 ? 5 : index + 2},x\n`).join('');
  const trigger = "; CREATE TRIGGER g BEFORE INSERT ON t WHEN new.id = 600 BEGIN SELECT RAISE(ROLLBACK, 'no'); END";
  for (const conflict of ['ABORT', 'FAIL', 'ROLLBACK']) {
    const expected = ['a.csv line 778: UNIQUE constraint failed: t.id', [OLD]];
    assert.deepEqual(imported(rows, `{conflict:'${conflict}'}`, TABLE), expected);
  }
  assert.deepEqual(imported(rows, '{}', TABLE + trigger), ['a.csv line 599: no', [OLD]]);
  assert.equal(imported(rows, "{conflict:'IGNORE'}", TABLE)[1].length, 2000);
});

test('another code page is refused with its name, and then read', () => {
  const names = {
    'windows-1254': 'Ayşe Yılmaz',
    macintosh: 'José Müller',
    'windows-1250': 'Łukasz Wałęsa',
    'windows-1257': 'Jānis Bērziņš no Rīgas',
    cp850: 'Jürgen Köhler',
    'koi8-r': 'Иван Петров',
    'euc-kr': '김민수',
  };
  for (const [encoding, name] of Object.entries(names)) {
    const content = iconv.encode(`name\n${'Ann\n'.repeat(20000)}${name}\n`, encoding);
    assert.match(imported(content)[0], new RegExp(`^a.csv line 20002: the encoding looks like ${encoding} `));
    assert.deepEqual(imported(iconv.encode(`name\n${name}\n`, encoding), `{headers:true, encoding:'${encoding}'}`)[1], [{ name }]);
  }
});

test('one short name can be enough to refuse a file, and to name its code page', () => {
  const names = { 'windows-1250': ['Dvořák', 'Němec', 'Petrović', 'Ştefan'], 'windows-1254': ['Doğan', 'İbrahim'] };
  for (const [encoding, list] of Object.entries(names)) for (const name of list) {
    assert.ok(imported(iconv.encode(`name\n${name}\n`, encoding))[0].includes?.(`${encoding} ("${name}")`), name);
  }
});

test('Western text is not mistaken for another code page', () => {
  const names = ['Þórður Guðmundsson', 'Søren Ærø', 'Niccolò Forlì', 'Peña ¿Qué?', 'España', 'Città', 'Oekraïne'];
  for (const name of [...names, '20°C ±3 µm £5', 'it’s “fine”…']) {
    assert.deepEqual(imported(iconv.encode(`name\n${name}\n`, 'windows-1252'))[1], [{ name }]);
  }
});

test('each listed encoding can be given', () => {
  const printed = scriptsIn({ 'a.csv': 'ab' }).run(`var db = new Sqlite();
    puts(db.importEncodings().filter((encoding) => db.previewImport('', 'a.csv', {headers:true, encoding}).encoding !== encoding));`);
  assert.equal(printed, '[]');
});
