import assert from 'node:assert/strict';
import { chmodSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish } from '../../support/jsish.mjs';
import { block, run, withExpected } from './support.mjs';

/** Updates the files, checks that they then pass, and gives the report and their new bytes. */
function updated(files) {
  const { cwd, stdout } = run('-u -update true .', files);
  assert.equal(jsish(['-u', '.'], { cwd }).status, 0);
  assert.deepEqual(readdirSync(cwd).sort(), Object.keys(files).sort());
  return { stdout, bytes: Object.keys(files).map((name) => readFileSync(join(cwd, name))) };
}

test('a block is created, replaced or left, and nothing else changes', () => {
  const around = (output) => `puts("new");\n${block('INPUT', 'in\n')}/* before\n=!EXPECTSTART!=\n${output}=!EXPECTEND!= after */\n// end`;
  const { stdout, bytes } = updated({ 'a.jsi': 'var n;\n;n=1;\n', 'b.jsi': around('old\n'), 'c.jsi': around('new\n'), 'd.jsi': 'puts(1); // no newline' });
  assert.match(stdout, /^Created \.\/a\.jsi\nUpdated \.\/b\.jsi\nUnchanged \.\/c\.jsi\nCreated/);
  assert.deepEqual(bytes.map(String), [withExpected('var n;\n;n=1;\n', 'n=1 ==> 1\n'), around('new\n'), around('new\n'), withExpected('puts(1); // no newline\n', '1\n')]);
});

test('line endings and encoding are kept', () => {
  const forms = [
    (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    (text) => Buffer.from(text.replaceAll('\n', '\r')),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`.replaceAll('\n', '\r\n'), 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  ];
  const source = 'puts("é€\\nb");\n';
  const { bytes } = updated(Object.fromEntries(forms.map((form, index) => [`${index}.jsi`, form(source)])));
  assert.deepEqual(bytes, forms.map((form) => form(withExpected(source, 'é€\nb\n'))));
});

test('output that would end the comment or the block is escaped', () => {
  const source = 'puts("a*/b *\\\\/ =!EXPECT" + "END!= $&"); printf("open");\n';
  assert.equal(String(updated({ 't.jsi': source }).bytes[0]), withExpected(source, 'a*\\/b *\\\\/ =!\\EXPECTEND!= $&\nopen'));
});

test('markers in a string are not a block', () => {
  const source = `var text = \`${block('EXPECT', 'mine\n')}\`;\nputs(1);\n`;
  assert.equal(String(updated({ 't.jsi': source }).bytes[0]), withExpected(source, '1\n'));
});

test('a test that throws, or misses a throw, is left as it is', () => {
  const files = { 'a.jsi': withExpected('puts(2); throw 1;', '1\n'), 'b.jsi': ';//1;\n' };
  const { cwd, status, stdout } = run('-u -update true .', files);
  assert.equal(status, 2);
  assert.match(stdout, /expected a throw from 1; -force true/);
  for (const [name, text] of Object.entries(files)) assert.equal(readFileSync(join(cwd, name), 'utf8'), text);
  assert.equal(jsish(['-u', '-update', 'true', '-force', 'true', 'b.jsi'], { cwd }).stdout, 'Created b.jsi\n');
});

test('the file is replaced in one step, and keeps its permissions', () => {
  const path = join(folderWith({ 't.jsi': 'puts(1);\n' }), 't.jsi');
  chmodSync(path, 0o751);
  const before = statSync(path);
  jsish(['-u', '-update', 'true', path]);
  assert.notEqual(statSync(path).ino, before.ino);
  assert.equal(statSync(path).mode, before.mode);
});
