import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { outputOf } from '../support/interp.mjs';
import { folderWith, jsish } from '../support/jsish.mjs';

const shown = (...lines) => outputOf(lines.join('\n'), { options: { testMode: 1 } });

test('a semicolon line shows its text, then runs, then shows its value', () => {
  assert.equal(shown('var x;', ';x=1;', ';  ++x % 5;', ';puts("in");', ';"a:", [x];'), 'x=1 ==> 1\n++x % 5 ==> 2\nputs("in") ==> in\nundefined\n"a:", [x] ==> a: [ 2 ]\n');
});

test('outside test mode the lines are ordinary code', () => {
  assert.equal(outputOf(';1;\n;puts(2);\n;//puts(3);\n'), '2\n');
});

test('a quoted line is a comment', () => {
  assert.equal(shown(";'Part one';", ";  '\\nPart two';"), "'Part one'\n'\nPart two'\n");
});

test('a ;// line tells whether it threw', () => {
  assert.equal(shown(';//  throw "no";', ';//var x = 1;'), 'throw "no" ==>\nPASS!: err = no\nvar x = 1 ==>\nFAIL!\n');
});

test('escapes in the label read as in a string', () => {
  assert.equal(shown(String.raw`;"a\tb\u00e9".length;`, String.raw`;/\d\u/.test("1u");`, ';`${1}`;'), '"a\tbé".length ==> 4\n/du/.test("1u") ==> true\n`${1}` ==> 1\n');
});

test('lines inside strings, templates, comments and for headers stay as they are', () => {
  assert.equal(shown('puts("', ';1;', '", `', ';2;', '`);', '/*', ';3;', '*/', 'for (var i = 0', ';i < 1;', 'i++) puts(i);'), '\n;1;\n \n;2;\n\n0\n');
});

test('a quote in a regular expression or a comment hides no later line', () => {
  assert.equal(shown("var r = /['`]/; // it's", ';1;'), '1 ==> 1\n');
});

test('a line whose last semicolon is in a comment or a string is not a test line', () => {
  assert.equal(shown(';1 // no;', ';var s = "a;', '";', ';s.length;'), 's.length ==> 3\n');
});

test('a line may be a test line only, such as an object', () => {
  assert.equal(shown(';{a:1, b:2};', 'function f(n) {', ';n;', '}', 'f(3);'), '{a:1, b:2} ==> { a:1, b:2 }\nn ==> 3\n');
});

test('errors keep their line', () => {
  assert.throws(() => shown(';1;', ';//2;', ';null.x;'), (error) => error.report().startsWith('main.jsi:3: error:'));
});

test('a .js file is rewritten when it is under test, and never as a library', () => {
  const cwd = folderWith({ 'main.js': 'source("lib.js"); source("lib.jsi");\n;typeof [];\n', 'lib.js': ';1;\n', 'lib.jsi': ';2;\n', 'main.mjs': ';await 3;\n' });
  assert.equal(jsish(['--U', 'main.js'], { cwd }).stdout, '2 ==> 2\ntypeof [] ==> object\n');
  assert.equal(jsish(['--U', join(cwd, 'main.mjs')]).stdout, 'await 3 ==> 3\n');
});
