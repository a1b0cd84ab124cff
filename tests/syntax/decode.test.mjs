import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish } from '../support/jsish.mjs';

const require = createRequire(import.meta.url);
const { decodeText, encodeText, MAX_SOURCE_BYTES } = require('../../src/syntax/decode.ts');
const { decodeSource } = require('../../src/syntax/encoding-detection.ts');

const text = "puts('café €\nx');\n";
const wide = (source) => Buffer.from(source, 'utf16le');
const saved = {
  'UTF-8': Buffer.from(text),
  'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
  'UTF-16LE': wide(`\ufeff${text}`),
  'UTF-16BE': wide(`\ufeff${text}`).swap16(),
  'UTF-16LE with no mark': wide(text),
  'UTF-16BE with no mark': wide(text).swap16(),
  'Windows-1252': Buffer.from(text.replace('€', '\x80'), 'latin1'),
  CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
};

for (const [form, bytes] of Object.entries(saved)) {
  test(`${form} reads as the clean text and is written back as it was`, () => {
    assert.equal(decodeSource('saved.jsi', bytes), text);
    const decoded = decodeText(bytes);
    assert.deepEqual(Buffer.from(encodeText(decoded.text, decoded)), bytes);
  });
}

test('a character that Windows-1252 lacks is refused, not lost', () => {
  assert.throws(() => encodeText('π', decodeText(saved['Windows-1252'])), /"π" cannot be written in Windows-1252/);
});

test('a UTF-16 script with spaces and accents in its path runs', () => {
  const cwd = folderWith({ 'mes scripts/été.jsi': saved['UTF-16LE'] });
  assert.equal(jsish(['mes scripts/été.jsi'], { cwd }).stdout, 'café €\nx\n');
});

test('a source past the limit is refused by name', () => {
  const cwd = folderWith({ 'big.jsi': '' });
  truncateSync(join(cwd, 'big.jsi'), MAX_SOURCE_BYTES + 1);
  const { status, stderr } = jsish(['big.jsi'], { cwd });
  assert.equal(status, 1);
  assert.match(stderr, /cannot read ".*big.jsi": it is larger than the limit of 64 MiB/);
});

test('text in another code page is refused with its line, unless it is in a comment', () => {
  const russian = '\xcf\xf0\xe8\xe2\xe5\xf2';
  const bytes = (source) => Buffer.from(source, 'latin1');
  const cwd = folderWith({ 'comment.jsi': bytes(`// ${russian}\nputs("\xe9");`), 'text.jsi': bytes(`/* a\n*/ puts("${russian}");`), 'a.json': bytes(`\n["${russian}"]`) });
  assert.equal(jsish(['comment.jsi'], { cwd }).stdout, 'é\n');
  assert.match(jsish(['text.jsi'], { cwd }).stderr, /^error: text\.jsi line 2: the encoding looks like windows-1251 .*: save it as UTF-8\n$/);
  assert.match(jsish(['--I', 'confFile=a.json', '-e', '1'], { cwd }).stderr, /a\.json line 2: .* save it as UTF-8/);
  assert.match(jsish(['-e', 'JSON.parse(File.read("a.json"))'], { cwd }).stderr, /JSON line 2: .* give File\.read its encoding/);
  assert.match(jsish(['-e', 'File.read("a.json", "auto")'], { cwd }).stderr, /a\.json line 2: /);
  assert.equal(jsish(['-e', 'JSON.parse(File.read("a.json", "windows-1251"))'], { cwd }).stdout, '[ "Привет" ]\n');
});
