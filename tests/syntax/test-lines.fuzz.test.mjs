import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import fc from 'fast-check';
import { outputOf } from '../support/interp.mjs';
import { seeded } from '../support/seeded.mjs';

const require = createRequire(import.meta.url);
const { TestFile } = require('../../src/builtins/testing/blocks.ts');
const { SourceFile } = require('../../src/syntax/source-file.ts');
const { rewriteTestLines } = require('../../src/syntax/test-lines.ts');

const textOf = (...fragments) => fc.array(fc.constantFrom(...fragments), { maxLength: 40 }).map((parts) => parts.join(''));
const noise = textOf('\n;', ';\n', '\n;//', ';', "'", '"', '`', '${', '}', '{', '(', ')', '/', '/*', '*/', '\\', '\\u', 'a', '1', ' ', '\r', '\u2028', '#', '%', '\ud800');

test('any text is rewritten without an error, and keeps its lines where they are', () => {
  fc.assert(fc.property(noise, fc.constantFrom('jsi', 'standard'), (text, dialect) => {
    const [before, after] = [text, rewriteTestLines(new SourceFile('t', text, dialect))].map((each) => each.split(/[\n\r\u2028]/));
    assert.equal(after.length, before.length);
    before.forEach((line, index) => assert.ok(/^;.+;$/.test(line) || after[index] === line));
  }), seeded(3000));
});

test('exactly the lines that are code are shown', () => {
  const part = fc.nat(99).chain((n) => fc.constantFrom(
    [`;${n};`, `${n} ==> ${n}\n`],
    [`;//throw ${n};`, `throw ${n} ==>\nPASS!: err = ${n}\n`],
    [`if (true) {\n;${n} / 1;\n}`, `${n} / 1 ==> ${n}\n`],
    [`puts(\`\${"'"}\n;${n};\n\`);`, `'\n;${n};\n\n`],
    [`puts("/*\n;${n};\n");`, `/*\n;${n};\n\n`],
    [`/* '\n;${n};\n*/`, ''],
    ['if (true) /["`]/.test("");', ''],
    ["// don't /*", ''],
  ));
  fc.assert(fc.property(fc.array(part), (parts) => {
    assert.equal(outputOf(parts.map(([code]) => code).join('\n'), { options: { testMode: 1 } }), parts.map(([, output]) => output).join(''));
  }), seeded(100));
});

test('any output can be stored in an EXPECT block, and replaced again', () => {
  const output = textOf('*/', '*', '/', '\\', '=!', 'EXPECTEND!=', 'INPUTSTART!=', '\n', '\r', 'é', '€', '😀', '\udcff', '$&', '\0', 'a');
  const source = fc.constantFrom(Buffer.from('1;\n'), Buffer.from('1;\r\n'), Buffer.from('"é";', 'latin1'), Buffer.from('\ufeff1;\n', 'utf16le'));
  fc.assert(fc.property(source, output, (bytes, text) => {
    const file = new TestFile('t.jsi', bytes);
    const updated = new TestFile('t.jsi', file.withExpected(text));
    assert.equal(updated.block('EXPECT'), updated.storedForm(text));
    assert.equal(updated.block('INPUT'), undefined);
    assert.deepEqual(updated.withExpected('plain\n'), file.withExpected('plain\n'));
  }), seeded(1000));
});
