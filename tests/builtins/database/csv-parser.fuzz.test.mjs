import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { seeded } from '../../support/seeded.mjs';

const { csvRows } = createRequire(import.meta.url)('../../../src/builtins/database/import/csv-parser.ts');

const field = fc.record({ text: fc.string({ unit: fc.constantFrom(...'a",;\t\r\n é'), maxLength: 4 }), isQuoted: fc.boolean() });
const table = fc.array(fc.array(field, { minLength: 1, maxLength: 4 }), { maxLength: 6 });

test('rows and their lines come back, wherever the text is cut', () => {
  const separators = fc.constantFrom(',', '\t', ';;:');
  const check = (rows, separator, ending, size) => {
    const written = ({ text, isQuoted }) => (isQuoted || /^"|[,;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const lines = rows.map((row) => row.map(written).join(separator) + ending);
    const chunks = lines.join('').match(new RegExp(`[^]{1,${size}}`, 'g')) ?? [];
    const lineOf = (index) => lines.slice(0, index).join('').split(/\r\n|\r|\n/).length;
    const expected = rows.map((row, index) => ({ cells: row.map(({ text }) => text), line: lineOf(index) }));
    assert.deepEqual([...csvRows('a.csv', chunks, { separator, isSpaced: false, cellOf: (text) => text }, 1)], expected);
  };
  fc.assert(fc.property(table, separators, fc.constantFrom('\n', '\r\n', '\r'), fc.integer({ min: 1, max: 30 }), check), seeded(2000));
});
