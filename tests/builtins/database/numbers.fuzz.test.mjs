import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { seeded } from '../../support/seeded.mjs';

const { plainNumber, shortDecimals } = createRequire(import.meta.url)('../../../src/builtins/database/import/numbers.ts');

test('the quick reading of short numbers agrees with the full one', () => {
  const check = (text) => {
    const isNumber = plainNumber(text, undefined) !== undefined && text !== '-0';
    assert.equal(shortDecimals(text), isNumber ? (text.split('.')[1]?.length ?? 0) : -1);
  };
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'0019.-, '), maxLength: 6 }), check), seeded(3000));
});
