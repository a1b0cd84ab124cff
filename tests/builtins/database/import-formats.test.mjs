import XLSX from '@e965/xlsx';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { imported, stored } from './importing.mjs';

const RECORDS = ['{"id":7088992364139642881,"zip":"007","2":1.5}', '{"id":2,"tags":[1e400, {"a":"],"}],"2":3,"zip":"","ok":true}'];
const TABLE = {
  types: 'id INTEGER, zip TEXT, 2 REAL, tags TEXT, ok INTEGER',
  rows: `(7088992364139642881,'007',1.5,NULL,NULL) (2,'',3.0,'[1e400, {"a":"],"}]',1)`,
  notes: [],
};

const JSON_FORMS = {
  'an array': `[${RECORDS}]`,
  'an array over many lines': `\ufeff[\r\n  ${RECORDS.join(',\r\n  ')}\r\n]\r\n`,
  'lines': `${RECORDS.join('\n\n')}\n`,
  'a wrapped array': `{"items": [${RECORDS}]}`,
};

for (const [form, content] of Object.entries(JSON_FORMS)) {
  test(`JSON as ${form}`, () => assert.deepEqual(stored(content, '', { name: 'upload' }), TABLE));
}

test('JSON rows may be arrays or plain values, and objects need no headers option', () => {
  const name = 'a.json';
  assert.deepEqual(stored('[["a","b"],[1,"2"]]', '', { name }), { types: 'a INTEGER, b TEXT', rows: "(1,'2')", notes: [] });
  assert.equal(stored('[1, 123456789012345678901234567890]', '', { name }).rows, "(1) ('123456789012345678901234567890')");
  assert.deepEqual(imported('[{"b":1}]', '{}', 'CREATE TABLE t(a, b)', name), [1, [{ a: null, b: 1 }]]);
  assert.deepEqual(imported('{"b":1}\n{"b":2}', '{}', 'CREATE TABLE t(doc)', 'a.txt')[1], [{ doc: '{"b":1}' }, { doc: '{"b":2}' }]);
});

test('bad JSON names its line', () => {
  const failures = {
    '[\n{"a":1},\n{"a":2,}\n]': /^a.json line 3: the JSON is not valid/,
    '{"a":1}\n{"a":\n': /^a.json line 2: the JSON is not valid/,
    '[{"a":1},\n5]': /^a.json line 2: expected an object, like the first row, but found a plain value/,
    '[{"a":1,\n"a":2}]': /^a.json line 2: the object has "a" twice/,
    '[]': /^a.json is empty/,
  };
  for (const [content, message] of Object.entries(failures)) assert.match(stored(content, '', { name: 'a.json' }).error, message);
  assert.equal(stored('[{"a":1}]', "sheet:'x'").error, 'option "sheet" does not apply to a.csv, which is json');
});

function workbook(sheets, properties = {}) {
  const book = { ...XLSX.utils.book_new(), Workbook: { WBProps: properties } };
  for (const [name, rows] of Object.entries(sheets)) XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write(book, { type: 'buffer', bookType: 'xlsx' });
}

const formatted = (v, z) => ({ t: 'n', v, z });
const XLSX_FILE = { name: 'a.xlsx' };

test('a sheet keeps its text, numbers, dates and padded codes', () => {
  const cells = ['007', 2.5, true, formatted(45323, 'd/m/yy'), formatted(45323.5, 'd/m/yy h:mm'), formatted(0.75, 'h:mm'), formatted(501, '00000')];
  const content = workbook({ One: [['Report'], [], [null, ...'abcdefg'], [null, ...cells], [null, 'x']] });
  assert.deepEqual(stored(content, 'skip:1', XLSX_FILE), {
    types: 'a TEXT, b REAL, c INTEGER, d TEXT, e TEXT, f TEXT, g TEXT',
    rows: "('007',2.5,1,'2024-02-01','2024-02-01 12:00:00','18:00:00','00501') ('x',NULL,NULL,NULL,NULL,NULL,NULL)",
    notes: [],
  });
  const fromMac = workbook({ One: [['a'], [formatted(43861, 'd/m/yy')]] }, { date1904: true });
  assert.equal(stored(fromMac, '', XLSX_FILE).rows, "('2024-02-01')");
});

test('a sheet can be chosen, and what is left out or missing is said', () => {
  const content = workbook({ One: [['a'], [1]], Two: [['b'], [2]] });
  assert.match(stored(content, '', XLSX_FILE).notes[0], /only the sheet "One" is read/);
  assert.deepEqual(stored(content, "sheet:'Two'", XLSX_FILE), { types: 'b INTEGER', rows: '(2)', notes: [] });
  assert.equal(stored(content, "sheet:'Six'", XLSX_FILE).error, 'a.xlsx has no sheet "Six": its sheets are One, Two');
  assert.match(stored(content.subarray(0, 900), '', XLSX_FILE).error, /^a.xlsx is not a whole xlsx file/);
  assert.match(stored(workbook({ One: [['a'], [{ t: 'n', f: '1+1' }]] }), '', XLSX_FILE).error, /line 2: =1\+1 has no value yet/);
});
