import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scriptsIn } from '../../support/scripts.mjs';
import { stored } from './importing.mjs';

const PRICES = 'price;count\n9,50;1.200\n10,25;950\n';
const NUMERIC = { setUp: 'CREATE TABLE t(price REAL, count INTEGER)' };

test('thousands beside decimal commas are thousands, or stay text', () => {
  for (const options of ['decimalComma:true', "decimalMark:','", "decimalMark:'detect'"]) {
    assert.deepEqual(stored(PRICES, options), { types: 'price REAL, count INTEGER', rows: '(9.5,1200) (10.25,950)', notes: [] });
    assert.equal(stored(PRICES, options, NUMERIC).rows, '(9.5,1200) (10.25,950)');
  }
  const { rows, notes } = stored(PRICES);
  assert.equal(rows, "('9,50','1.200') ('10,25','950')");
  assert.deepEqual(notes, [
    'column "price" stays text: to read "9,50" on line 2 as a number, give the decimalMark option',
    'column "count" stays text: "1.200" on line 2 could be read in two ways: give the decimalMark option',
  ]);
  assert.equal(stored(PRICES, 'decimalComma:true, guessTypes:false').rows, "('9.50','1200') ('10.25','950')");
  assert.match(stored(PRICES, '', NUMERIC).error, /^a.csv line 2: "1.200" in column "count" could be 1.2 or 1200: give the/);
});

test('three decimals are decimals unless something says otherwise', () => {
  assert.equal(stored('a,b\n1.200,x\n3.125,y\n').rows, "(1.2,'x') (3.125,'y')");
  assert.equal(stored('a;b\n1.200;2.5\n').rows, '(1.2,2.5)');
  assert.equal(stored('a;b\n1.200;x\n').rows, "('1.200','x')");
  assert.equal(stored('a,b\n1.200,x\n950,y\n').rows, "('1.200','x') ('950','y')");
  assert.equal(stored('a\n1.200\n"9,50"\n', "decimalMark:'detect'").rows, '(1200.0) (9.5)');
  assert.equal(stored('a\n"1,200"\n', "decimalMark:'detect'").rows, "('1,200')");
});

test('a decimal point that nothing proves is remarked on', () => {
  assert.match(stored('a,b\n1.200,x\n').notes[0], /"1.200" on line 2 is taken to have a decimal point/);
  assert.deepEqual(stored('a,b\n1.200,x\n', "decimalMark:'.'").notes, []);
  assert.deepEqual(stored('a,b\n1.200,2.5\n').notes, []);
});

test("what does not suit a table's column of numbers is named", () => {
  const { rows, notes } = stored('price,count\n(19.99),007\n', '', NUMERIC);
  assert.equal(rows, "('(19.99)',7)");
  assert.deepEqual(notes, [
    'column "price" holds numbers, but "(19.99)" on line 2 is not a plain number',
    'column "count" holds numbers, but "007" on line 2 is not a plain number',
  ]);
  assert.deepEqual(stored('a\n2024-01-31\n', '', { setUp: 'CREATE TABLE t(a DATE)' }).notes, []);
});

test('grouped numbers are read under a decimal mark', () => {
  assert.equal(stored('a\n"1,234,567.5"\n"1,200"\n', "decimalMark:'.'").rows, '(1234567.5) (1200.0)');
  assert.equal(stored('a;b;c\n1.234,5;1 234,5;612 345 678\n', "decimalMark:','").rows, "(1234.5,1234.5,'612 345 678')");
  assert.equal(stored('a;b\n51.5074;2,5\n', 'decimalComma:true').rows, '(51.5074,2.5)');
});

test('versions stay apart, and prices are still numbers', () => {
  for (const versions of [['1.1', '1.10'], ['3.10', '3.9', '4']]) {
    const { rows, notes } = stored(`v\n${versions.join('\n')}`);
    assert.equal(rows, versions.map((version) => `('${version}')`).join(' '));
    assert.match(notes[0], /may be versions/);
  }
  assert.equal(stored('a,b,c\n1.10,1.0,9.5\n1.25,1.25,3.50\n').types, 'a REAL, b REAL, c REAL');
});

test('an odd cell keeps its whole column as text, and is named', () => {
  assert.deepEqual(stored('a;b\n1,5;x\nn/a;y\n2,5;z\n', 'decimalComma:true'), {
    types: 'a TEXT, b TEXT',
    rows: "('1,5','x') ('n/a','y') ('2,5','z')",
    notes: ['column "a" stays text: "n/a" on line 3 is not a plain number'],
  });
  assert.equal(stored('a\n1\nn/a\n', "nullvalue:'n/a'").rows, '(1) (NULL)');
  const warned = scriptsIn({ 'a.csv': 'a\n1\nn/a\n' }).run(`new Sqlite().import('t', 'a.csv', {headers:true, guessTypes:true, onNote:puts});`);
  assert.match(warned, /"n\/a" on line 3/);
});

test('no digit of a long number is lost', () => {
  assert.equal(stored('a,b\n9007199254740993,9007199254740993\n1,1.5\n').rows, "(9007199254740993,'9007199254740993') (1,'1.5')");
  assert.match(stored('price,count\n1,89440000000000000001\n', '', NUMERIC).error, /line 2: 89440000000000000001 would lose digits/);
  assert.match(stored('price,count\n9007199254740993,1\n', '', NUMERIC).error, /would lose digits in column "price"/);
});

test('types overrule the guess', () => {
  const types = "types:{a:'text', b:'INTEGER', c:'REAL', d:'BLOB'}";
  assert.deepEqual(stored('a,b,c,d\n1,007,2,00ff\n', types), { types: 'a TEXT, b INTEGER, c REAL, d BLOB', rows: "('1',7,2.0,X'00ff')", notes: [] });
  assert.equal(stored('a,b,c,d\n1,1.5,2,\n', types).error, 'a.csv line 2: "1.5" in column "b" is not an integer');
  assert.equal(stored('a\n1\n', "types:{z:'TEXT'}").error, 'option "types" names "z", but the columns are a');
});

test('exact keeps empty text, NULL, rows of NULL and the kind of each value', () => {
  const exported = ' a,b\r\n"",\r\n,\r\n"12",12\r\n" ",2.0\r\n';
  assert.equal(stored(exported, 'exact:true').rows, "('',NULL) (NULL,NULL) ('12',12) (' ',2.0)");
  assert.equal(stored('a\r\n\r\n""\r\n\r\n', 'exact:true').rows, "(NULL) ('') (NULL)");
  const setUp = 'CREATE TABLE t(a TEXT, b BLOB)';
  assert.equal(stored('a,b\r\n0.30000000000000004,1234\r\n', 'exact:true', { setUp }).rows, "('0.30000000000000004',X'1234')");
});

test('a preview tells an export from other files', () => {
  const files = { 'export.csv': 'a,b\r\n"",2.5\r\n', 'prices.csv': 'a,b\r\nx,2.50\r\n', 'quoted.csv': '"name"\r\n"1"\r\n' };
  Object.assign(files, { 'plain.csv': 'a,b\r\nx,1.125\r\n,\r\n', 'sheet.csv': 'zip,price\r\n01234,2\r\n12345,2.5\r\n' });
  const printed = scriptsIn(files).run(`for (var name of ${JSON.stringify(Object.keys(files))})
    puts(new Sqlite().previewImport('', name, {headers:true}).resemblesExport);`);
  assert.equal(printed, 'true\nfalse\nfalse\ntrue\nfalse');
});
