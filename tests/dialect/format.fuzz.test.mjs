import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { format } from '../../src/dialect/format.ts';
import { printNumber } from '../../src/dialect/numbers.ts';
import { seeded } from '../support/seeded.mjs';

const style = { precision: 15, describe: () => undefined };
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

test('any template gives text or a format error', () => {
  const template = fc.string({ unit: fc.constantFrom(...'%%%%-+ #0\'*.1290hlsSqcCdiuoxXaAeEfFgGz\n😀'), maxLength: 14 });
  const value = fc.oneof(fc.double(), fc.integer({ min: -50, max: 50 }), fc.string(), fc.jsonValue({ maxDepth: 2 }));
  fc.assert(fc.property(template, fc.array(value, { maxLength: 5 }), (written, args) => {
    try {
      assert.equal(typeof format(written, args, style), 'string');
    } catch (error) {
      assert.match(error.message, /^format error at "/);
    }
  }), seeded(3000));
});

test('17 significant digits read back as the same number', () => {
  fc.assert(fc.property(finite, fc.constantFrom('%.17g', '%.16e', '%.340f'), (value, template) => {
    assert.equal(Number(format(template, [value], style)), value);
  }), seeded(1000));
});

test('a field is as wide as asked, and padding changes nothing else', () => {
  fc.assert(fc.property(finite, fc.integer({ min: -40, max: 40 }), fc.constantFrom(...'dxoefga'), (value, width, letter) => {
    const bare = format(`%${letter}`, [value], style);
    assert.equal(format(`%*${letter}`, [width, value], style), width < 0 ? bare.padEnd(-width) : bare.padStart(width));
  }), seeded(1000));
});

test('a printed fraction is what %g gives', () => {
  const fraction = fc.tuple(fc.integer(), fc.integer({ min: 1, max: 14 })).map(([digits, places]) => digits / 10 ** places);
  fc.assert(fc.property(fc.oneof(finite, fraction), fc.integer({ min: 1, max: 17 }), (value, precision) => {
    fc.pre(!Number.isInteger(value) || Math.abs(value) > 2 ** 63);
    assert.equal(printNumber(value, precision), format('%.*g', [precision, value], style));
  }), seeded(1000));
});
