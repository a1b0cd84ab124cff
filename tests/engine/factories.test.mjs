// A private copy of a factory is compiled from its text, so it may mention nothing of the bundle but the runtime's exports.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Linter } from 'eslint';
import { capturingInterp } from '../support/interp.mjs';

test('every node factory can be copied', () => {
  const { factories, runtime } = capturingInterp().interp.realm;
  const texts = Object.values(factories).flatMap(Object.values).map((factory) => Function.prototype.toString.call(factory));
  // Scripts can replace these.
  const forbidden = ['Object', 'Array', 'Symbol', 'Function', 'Reflect', 'Error', 'TypeError', 'Promise', 'String', 'Math'];
  const config = {
    languageOptions: { sourceType: 'script', globals: Object.fromEntries(['arguments', ...Object.keys(runtime)].map((name) => [name, 'readonly'])) },
    rules: { 'no-undef': 'error', 'no-restricted-globals': ['error', ...forbidden] },
  };
  assert.ok(texts.length > 100);
  assert.deepEqual(new Linter().verify(`[${texts.join(',\n')}]`, config).map(({ message }) => message), []);
});
