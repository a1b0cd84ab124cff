// Test mode as its users meet it: each way of running a test file, and the exact text that each prints.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish, root } from '../../support/jsish.mjs';
import { block, run, withExpected } from './support.mjs';

const COUNTER = 'var n;\n;n=4;\n;n*=2;\n';
const COUNTED = 'n=4 ==> 4\nn*=2 ==> 8\n';

test('the acceptance cases pass', () => {
  const cases = readdirSync(join(root, 'tests/cases')).filter((name) => name.endsWith('.jsi'));
  const { status, stdout } = jsish(['-u', '-context', '4', 'tests/cases'], { cwd: root });
  assert.equal(stdout.replace(/runtime \d+/, 'runtime N'), `${cases.map((name) => `[PASS] tests/cases/${name}\n`).join('')}0 FAIL, ${cases.length} PASS: runtime N ms\n`);
  assert.equal(status, 0);
});

test("the manual's example passes", () => {
  assert.equal(jsish(['-u', 'docs/examples/stack.test.jsi'], { cwd: root }).stdout, '[PASS] docs/examples/stack.test.jsi\n');
});

test('a file without an EXPECT block passes if it runs', () => {
  const { status, stdout } = run('-u t.jsi', { 't.jsi': 'puts("anything");' });
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '[PASS] t.jsi\n' });
});

test('--U shows comments, results and expected errors', () => {
  const source = `#!\nfunction twice(n) { return 2 * n; }\n;'== Start ==';\n;twice(21);\n;//  absent();\n;//  twice();\n;//  twice(1);\n`;
  assert.equal(run('--U t.jsi', { 't.jsi': source }).stdout, [
    "'== Start =='", 'twice(21) ==> 42',
    'absent() ==>', "PASS!: err = can not execute expression: 'absent' not a function",
    'twice() ==>', 'PASS!: err = got 0 args, expected 1, calling function twice(n)',
    'twice(1) ==>', 'FAIL!', '',
  ].join('\n'));
});

test('a mismatch shows the first line that differs, and a diff', () => {
  const { status, stdout } = run('-u t.jsi', { 't.jsi': withExpected(`${COUNTER}puts("end");`, 'n=4 ==>  4\nn*=2 ==> 8\nend\n') });
  assert.equal(status, 1);
  assert.equal(stdout, [
    '[FAIL] t.jsi', 'at line 1 of output:', '    output:\t<n=4 ==> 4>', '    expect:\t<n=4 ==>  4>',
    '====================DIFFSTART', '-n=4 ==>  4', '+n=4 ==> 4', ' n*=2 ==> 8', ' end', '', '====================DIFFEND', '',
  ].join('\n'));
});

test('-echo and --V add the place of each output', () => {
  const files = { 't.jsi': `${COUNTER}puts("a", 1);\n` };
  const { cwd, stdout } = run('-u -echo true t.jsi', files);
  assert.equal(stdout, `Test t.jsi \nn=4 ==> ${cwd}/t.jsi:2:   "4", \nn*=2 ==> ${cwd}/t.jsi:3:   "8", \n${cwd}/t.jsi:4:   "a 1", \n`);
  assert.equal(run('--V t.jsi', files).stdout, 'n=4 ==> "4", t.jsi:2, \nn*=2 ==> "8", t.jsi:3, \n"a 1", t.jsi:4, \n');
});

test('-time and -times show how long a file and each line took', () => {
  assert.match(run('-u -time true t.jsi', { 't.jsi': '' }).stdout, /^\[PASS\] t\.jsi \t \(\d+ ms\)\n$/);
  const shown = run('-u -times true t.jsi', { 't.jsi': COUNTER }).stdout.replace(/\d+\.\d{6}/g, 'T');
  assert.equal(shown, 'Test t.jsi \n#2: n=4 ==> 4\n (times = T sec)\n#3: n*=2 ==> 8\n (times = T sec)\n');
});

test('-show, -verbose and -debug tell more, and -silent less', () => {
  const files = { 't.jsi': withExpected(COUNTER + block('INPUT', 'in\n') + block('ARGS', 'a\n'), COUNTED) };
  assert.equal(run('-u -show true t.jsi', files).stdout, COUNTED);
  assert.equal(run('-u -verbose true t.jsi', files).stdout, `ARGS: <a>\nINPUT: <in\n>\nOUTPUT: <${COUNTED}>\nEXPECT: <${COUNTED}>\n[PASS] t.jsi\n`);
  assert.match(run('-u -debug true t.jsi', files).stderr, /^Running t\.jsi with \[ "a" \]/);
  assert.equal(run('-u -silent true t.jsi bad.jsi', { ...files, 'bad.jsi': 'exit(2);' }).stdout, '[FAIL] bad.jsi\nerror: exited with 2\n');
});

test('a folder gives its .js and .jsi files in order, a summary, and diffs only with -context above 3', () => {
  const files = {
    't/b.js': withExpected(';typeof [];', 'typeof [] ==> object\n'), 't/a.jsi': withExpected('puts(4);', '5\n'), 't/c.jsi': '1;',
    't/notes.txt': '(', 't/sub.js/x.jsi': '(',
  };
  const { status, stdout } = run('-u t/', files);
  assert.equal(status, 1);
  assert.match(stdout, /^\[FAIL\] t\/a\.jsi\nat line 1 of output:\n {4}output:\t<4>\n {4}expect:\t<5>\n\[PASS\] t\/b\.js\n\[PASS\] t\/c\.jsi\n1 FAIL, 2 PASS: runtime \d+ ms\n$/);
  assert.match(run('-u -context 4 t', files).stdout, /DIFFSTART\n-5\n\+4\n/);
});

test('the exit code counts failures up to 127, and -failMax stops early', () => {
  const files = Object.fromEntries(Array.from({ length: 130 }, (_, index) => [`${index}.jsi`, 'exit(1);']));
  assert.equal(run('-u .', files).status, 127);
  const { status, stdout } = run('-u -failMax 2 .', files);
  assert.equal(status, 2);
  assert.match(stdout, /^2 FAIL, 0 PASS/m);
});

for (const flags of ['-u', '-u -exec true']) {
  const source = 'puts(console.args); for (var line; (line = console.input()) !== undefined; ) puts("<" + line + ">"); console.puts("err");\n';

  test(`${flags} gives a test its ARGS and INPUT blocks, and collects both of its streams`, () => {
    const blocks = (name) => source + block(name, '-size 1  a\n') + block('INPUT', '45\n\n');
    const expected = '[ "-size", "1", "a" ]\n<45>\n<>\nerr\n';
    const files = { 'a.jsi': withExpected(blocks('ARGS'), expected), 'b.jsi': withExpected(blocks('ARG'), expected), 'c.jsi': withExpected(source, '[]\nerr\n') };
    assert.match(run(`${flags} .`, files).stdout, /^0 FAIL, 3 PASS/m);
  });

  test(`${flags} takes -args, -inFile and -expectFile in place of the blocks`, () => {
    const files = { 't.jsi': withExpected(source + block('ARGS', 'no\n') + block('INPUT', 'no\n'), 'no\n'), in: 'x\r\n', out: '\ufeff[ "7" ]\r\n<x>\r\nerr\r\n' };
    assert.equal(run(`${flags} -args 7 -inFile in -expectFile out t.jsi`, files).stdout, '[PASS] t.jsi\n');
  });
}

test('-evalFile runs first, in the interpreter of the test', () => {
  assert.equal(run('-u -evalFile setup.jsi t.jsi', { 'setup.jsi': 'var given = 3;', 't.jsi': withExpected(';given;', 'given ==> 3\n') }).stdout, '[PASS] t.jsi\n');
});

test('asserts are on in test mode, and can be configured there', () => {
  const source = `;assert(1 < 2, 'fine');\n;//assert(false, 'thrown');\n;assert(function () { return true; }, 'called');
;assert(false, 'printed', {mode:'puts', noStderr:true});\nInterp.conf({assertMode:'puts', noStderr:true});\n;assert(false, 'also');
Interp.conf({asserts:false});\n;assert(false, 'off');\n`;
  const values = run('--U t.jsi', { 't.jsi': source }).stdout.replace(/^assert.*==> ?/gm, '');
  assert.equal(values, 'undefined\n\nPASS!: err = thrown\nundefined\nprinted\nundefined\nalso\nundefined\nundefined\n');
  assert.equal(run('t.jsi', { 't.jsi': 'assert(false, "off");' }).status, 0);
});

test('a script can keep its tests for test mode', () => {
  const files = { 't.jsi': "if (Interp.conf('unitTest')) {\n;    isMain();\n}\n" };
  assert.deepEqual([run('t.jsi', files).stdout, run('--U t.jsi', files).stdout], ['', 'isMain() ==> true\n']);
});

test('a script can preprocess lines of its own', () => {
  const main = `function wrap(line:string) { return format('puts("got", "%s");', line); }
Interp.conf({jsppChars:'::', jsppCallback:wrap, unitTest:3});\nsource(console.args);\n`;
  assert.equal(run('main.jsi in.jsi', { 'main.jsi': main, 'in.jsi': ':one:\n:2 3:\n' }).stdout, 'got one\ngot 2 3\n');
});

test('a #! line can ask for test mode with switches', () => {
  const { stdout } = jsish(['-u -echo true %s', 't.jsi'], { cwd: folderWith({ 't.jsi': '#!/usr/local/bin/jsish -u -echo true %s\n;1;\n' }) });
  assert.match(stdout, /^Test t\.jsi \n1 ==> .*t\.jsi:2: {3}"1", \n$/);
});

test('-h lists every switch, and the manual has them all', () => {
  const switches = jsish(['-u', '-h']).stdout.match(/(?<=^ +)-\w+/gm);
  const manual = readFileSync(join(root, 'docs/testing.md'), 'utf8');
  assert.ok(switches.length >= 16);
  assert.deepEqual(switches.filter((name) => !manual.includes(`| \`${name}\``)), []);
});

test('-coverage adds up the lines that all the tests ran', () => {
  const lib = 'function sign(n) {\n  if (n < 0)\n    return -1;\n  return 1;\n}\n';
  const { cwd } = run('-u -coverage out.info t', { 'lib.jsi': lib, 't/a.jsi': 'source("../lib.jsi"); sign(1);', 't/b.jsi': 'source("../lib.jsi"); sign(2);' });
  assert.match(readFileSync(join(cwd, 'out.info'), 'utf8'), /^SF:.*lib\.jsi\nFN:1,sign\nFNDA:2,sign\n[^]*?^DA:3,0\nDA:4,2$/m);
});

test("a folder's TypeScript tests are found by their names, and coverage leaves out packages", () => {
  const files = {
    'a.test.ts': "import { n } from 'lib';\nconsole.assert(n as number);", 'types.d.ts': '', 'helper.cjs': '',
    'node_modules/lib/package.json': '{"type":"module"}', 'node_modules/lib/index.js': 'export const n = 1;',
  };
  const { cwd, stdout } = run('-u -coverage lcov .', files);
  assert.equal(stdout, '[PASS] ./a.test.ts\n');
  assert.deepEqual(readFileSync(join(cwd, 'lcov'), 'utf8').match(/^SF:.*/gm), [`SF:${cwd}/a.test.ts`]);
});
