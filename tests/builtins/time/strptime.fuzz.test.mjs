import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import fc from 'fast-check';
import { seeded } from '../../support/seeded.mjs';

const require = createRequire(import.meta.url);
const { formatTime } = require('../../../src/builtins/time/strftime.ts');
const { parseTime } = require('../../../src/builtins/time/strptime.ts');

process.env.TZ = 'Australia/Adelaide';

const times = fc.integer({ min: 0, max: 253_000_000_000_000 });
const dates = fc.constantFrom('%F', '%d/%m/%Y', '%A %B %e, %Y', '%Y%m%d', '%C%y-%j', '%-d %b %Y');
const clocks = fc.constantFrom('%T.%f', '%l:%M:%S.%f %p', '%H%M%S,%f');

test('what strftime writes, strptime reads back', () => {
  fc.assert(fc.property(times, dates, clocks, fc.boolean(), (time, date, clock, utc) => {
    const format = `${date} ${clock}${utc ? '' : ' %z'}`;
    assert.equal(parseTime(formatTime(time, format, utc), format, utc), time);
  }), seeded(1000));
});

test('any text and format give a time, NaN or a refusal of a directive', () => {
  const pieces = fc.oneof(fc.constantFrom(...'aAbBcCdDefFHIjmMnpRsStTuUyYzZ%-E').map((letter) => `%${letter}`), fc.string({ unit: 'binary', maxLength: 2 }));
  const formats = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join(''));
  fc.assert(fc.property(formats, times, fc.nat(30), fc.string(), fc.boolean(), (format, time, cut, noise, utc) => {
    const written = formatTime(time, format, utc);
    try {
      const parsed = parseTime(written.slice(0, cut) + noise + written.slice(cut), format, utc);
      assert.ok(Number.isNaN(parsed) || Number.isSafeInteger(parsed));
    } catch (error) {
      assert.match(error.message, /^strptime cannot read %\w$/);
    }
  }), seeded(2000));
});
