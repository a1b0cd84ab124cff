import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import fc from 'fast-check';
import { seeded } from '../support/seeded.mjs';

const require = createRequire(import.meta.url);
const { parse } = require('../../src/syntax/parse.ts');
const { SourceError, SourceFile } = require('../../src/syntax/source-file.ts');
const { TYPE_NAMES } = require('../../src/syntax/tree.ts');

test('annotations are read back as written', () => {
  const types = fc.uniqueArray(fc.constantFrom(...TYPE_NAMES), { minLength: 1, maxLength: 3 });
  const parameter = fc.record({ types, fallback: fc.constantFrom('', '=void', ' = void /* none */ ', '=void 0', "='a)'") });
  fc.assert(fc.property(fc.array(parameter, { maxLength: 4 }), fc.boolean(), types, fc.constantFrom('jsi', 'standard'), (parameters, more, returns, dialect) => {
    const written = [...parameters.map((each, index) => `p${index}:${each.types.join('|')}${each.fallback}`), ...(more ? ['...'] : [])];
    const [fn] = parse(new SourceFile('t', `function f(${written.join(', ')}):${returns.join(' | ')} {}`, dialect)).body;
    assert.deepEqual(fn.params.map((each) => [each.types, each.optional ?? false]), parameters.map((each) => [each.types, /void(?! 0)/.test(each.fallback)]));
    assert.deepEqual([fn.allowsMore ?? false, fn.returnTypes], [more, returns]);
  }), seeded(300));
});

test('any jumble of that syntax parses or is refused with a place', () => {
  const token = fc.constantFrom('a', 'b', ':', '|', '=', ',', '...', '(', ')', '{', '}', '=>', 'void', 'number', 'function', ' ', "'", '\n', '/*', '*/', 'export default ', '*', 'import');
  fc.assert(fc.property(fc.constantFrom('function f(', '(', ''), fc.array(token, { maxLength: 14 }), fc.constantFrom(') {}', ') => 1', ''), (head, tokens, tail) => {
    const text = head + tokens.join('') + tail;
    try {
      assert.equal(parse(new SourceFile('t', text, 'jsi')).type, 'Program');
    } catch (error) {
      assert.ok(error instanceof SourceError && error.offset <= text.length, error);
    }
  }), seeded(3000));
});
