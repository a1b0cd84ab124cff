import fc from 'fast-check';
import { test } from 'node:test';
import { seeded } from '../../support/seeded.mjs';
import { assertRoundTrip, skip } from './round-trip.mjs';

test('generated values survive a dump', { skip }, () => {
  const doubleOf = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];
  const value = fc.oneof(
    fc.double({ noNaN: true }),
    fc.bigInt(0n, 0x7fefffffffffffffn).map(doubleOf),
    fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([one, other]) => one / other),
    fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => Number(`${digits}e-${places}`)),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(..."\r\n\\r';-/*") }),
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  );
  assertRoundTrip((db) => {
    const insert = db.exec('CREATE TABLE t(v); BEGIN').prepare('INSERT INTO t VALUES (?)');
    for (const each of fc.sample(value, seeded(4000))) insert.run(each);
    db.exec('COMMIT');
  });
});
