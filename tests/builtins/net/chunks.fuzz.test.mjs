import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import fc from 'fast-check';
import { seeded } from '../../support/seeded.mjs';

const require = createRequire(import.meta.url);
const { readAsText } = require('../../../src/builtins/net/chunks.ts');
const { bytesFromText } = require('../../../src/io/bytes.ts');

async function piecesOf(bytes, cuts) {
  const places = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b)];
  const stream = Readable.from(places.map((place, index) => bytes.subarray(place, places[index + 1])));
  const pieces = [];
  readAsText(stream, (text) => pieces.push(text));
  await once(stream, 'close');
  return pieces;
}

test('text that is cut anywhere arrives as the same text', () =>
  fc.assert(fc.asyncProperty(fc.string({ unit: 'binary' }), fc.array(fc.nat()), async (text, cuts) => {
    assert.equal((await piecesOf(Buffer.from(text), cuts)).join(''), text);
  }), seeded(300)));

test('any bytes that are cut anywhere arrive as the same bytes', () =>
  fc.assert(fc.asyncProperty(fc.uint8Array(), fc.array(fc.nat()), async (bytes, cuts) => {
    assert.deepEqual(bytesFromText((await piecesOf(Buffer.from(bytes), cuts)).join('')), Buffer.from(bytes));
  }), seeded(300)));
