import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { stringifyJson } from '../../src/dialect/json.ts';
import { parseRelaxedJson, toStrictJson } from '../../src/dialect/relaxed-json.ts';
import { seeded } from '../support/seeded.mjs';

const PIECES = [...'{}[]:,,"\'\\ \n-.e0a/*', '"a"', '"b":', 'key:', '1', 'true', 'null', '\\u00e9', '\\n'];
const soup = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 10 });
const damaged = fc.tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.constantFrom('', ...PIECES))
  .map(([text, at, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + 1));
const texts = fc.oneof(soup, damaged);

function attempt(read) {
  try {
    return { value: read() };
  } catch (error) {
    return { message: error.message };
  }
}

test('strict reading accepts exactly what JSON.parse does', () => {
  fc.assert(fc.property(texts, (text) => {
    const ours = attempt(() => JSON.parse(toStrictJson(text, false)));
    const standard = attempt(() => JSON.parse(text));
    if ('value' in standard) assert.deepEqual(ours, standard);
    else assert.match(ours.message, /^JSON parse error \(/);
  }), seeded(3000));
});

test('relaxed reading gives a value or its own error, and agrees on strict text', () => {
  fc.assert(fc.property(texts, (text) => {
    const ours = attempt(() => parseRelaxedJson(text));
    const standard = attempt(() => JSON.parse(text));
    if ('value' in standard) assert.deepEqual(ours, standard);
    else if ('message' in ours) assert.match(ours.message, /^JSON parse error \(/);
  }), seeded(3000));
});

test('what is written reads back the same', () => {
  fc.assert(fc.property(fc.json(), fc.boolean(), fc.constantFrom(undefined, '\t'), (text, quoteKeys, indent) => {
    const value = JSON.parse(text);
    assert.deepEqual((quoteKeys ? JSON.parse : parseRelaxedJson)(stringifyJson(value, { quoteKeys, indent })), value);
  }), seeded(500));
});
