import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { run, withExpected } from './support.mjs';

const verdicts = (stdout) => stdout.match(/^\[\w+\] .*/gm);

test('a test that throws, exits or hangs does not stop the rest', () => {
  const files = {
    'a.jsi': 'throw "boom";', 'b.jsi': 'exit(3);', 'c.jsi': 'for (;;) try { for (;;); } finally { continue; }', 'd.jsi': 'sleep(1e6);',
    'e.js': 'setInterval(() => {}, 10);', 'f.jsi': 'var = ;', 'g.js': 'Promise.reject(new Error("lost"));', 'h.jsi': 'function f() { f(); } f();',
    'i.js': 'Promise.resolve().then(() => { for (;;); });', 'y.jsi': withExpected('puts(1); exit(0); puts(2);', '1\n'),
    'z.js': withExpected('setTimeout(async () => puts(await 1), 1);', '1\n'),
  };
  const { status, stdout, stderr } = run('-u -timeout 1000 .', files);
  assert.deepEqual(verdicts(stdout), Object.keys(files).map((name) => `[${name < 'y' ? 'FAIL' : 'PASS'}] ./${name}`));
  for (const name of ['c.jsi', 'd.jsi', 'e.js', 'i.js']) assert.ok(stdout.includes(`${name}\nerror: timed out after 1000 ms\n`), name);
  assert.match(stdout, /a\.jsi:1: error: boom\n[^]*exited with 3\n[^]*g\.js:1: error: lost\n/);
  assert.deepEqual({ status, stderr }, { status: 9, stderr: '' });
});

test('a test that hangs in its own process is ended too', () => {
  assert.equal(run('-u -exec true -timeout 300 t.jsi', { 't.jsi': 'for (;;);' }).stdout, '[FAIL] t.jsi\nerror: timed out after 300 ms\n');
});

test('endless output is cut short', () => {
  assert.match(run('-u t.jsi u.jsi', { 't.jsi': 'for (var line = "x".repeat(1e6); ; ) puts(line);', 'u.jsi': '' }).stdout, /limit of 64 MiB\n\[PASS\] u\.jsi/);
});

test('nothing that a test changes reaches the next', () => {
  const files = {
    'a.jsi': 'var left = 1; Array.prototype.extra = 1; Interp.conf({noCheck:true}); File.chdir("/"); setTimeout(() => puts("late"), 0); exit(0);',
    'b.js': withExpected('puts(typeof left, [].extra, Interp.conf("noCheck"), File.exists("a.jsi"));', 'undefined undefined false true\n'),
  };
  assert.deepEqual(verdicts(run('-u .', files).stdout), ['[PASS] ./a.jsi', '[PASS] ./b.js']);
});

test('a single test that throws shows its last output, and the line as it was written', () => {
  assert.equal(run('-u t.jsi', { 't.jsi': ';1;\n;null.x;\n' }).stdout,
    "[FAIL] t.jsi\n    | 1 ==> 1\n    | null.x ==>\nt.jsi:2: error: Cannot read properties of null (reading 'x')\n;null.x;\n      ^\n");
});

test('output that is short, long or lacks its newline says so', () => {
  const { stdout } = run('-u .', { 'a.jsi': withExpected('', '1\n'), 'b.jsi': withExpected('puts(1);', ''), 'c.jsi': withExpected('printf("1");', '1\n') });
  assert.deepEqual(stdout.match(/(?<=(output|expect):\t).*/g), ['(ends here)', '<1>', '<1>', '(ends here)', '<1 (no newline at the end)>', '<1>']);
});

test('a ;// line that does not throw fails a test that has no EXPECT block', () => {
  assert.match(run('-u t.jsi', { 't.jsi': ';//throw 1;\n;//puts(2);\n' }).stdout, /^\[FAIL\] t\.jsi\n[^]*error: expected a throw from puts\(2\)\n$/);
});

test("an EXPECT block may have Jsi 3.5's spellings, or stand on one line", () => {
  const files = {
    'a.jsi': withExpected(';//throw 1;\n;//2;\nputs(3);', 'throw 1 ==>\n[PASS]!: err = 1\n2 ==>\n[FAIL]!: expected a throw\n\n3\n'),
    'b.jsi': 'puts("a b"); /* =!EXPECTSTART!= a b =!EXPECTEND!= */',
  };
  assert.equal(run('-u .', files).status, 0);
});

test('a missing file and an open block fail, and the rest still run', () => {
  const { stdout } = run('-u no.jsi open.jsi good.jsi', { 'open.jsi': '\n/*\n=!EXPECTSTART!=\n*/', 'good.jsi': '' });
  assert.match(stdout, /cannot read "no\.jsi": no such file[^]*open\.jsi:3: the block has no =!EXPECTEND!=[^]*\[PASS\] good\.jsi/);
});

test('a request that cannot be met is refused', () => {
  for (const [line, message] of [['-u', /name a test file/], ['-u d', /no \.jsi or \.js files in d/], ['-u -update true -echo true d', /-update cannot be combined with -echo/]]) {
    const { status, stderr } = run(line, { 'd/x.txt': '' });
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
});

test("the runner's dialect reaches the tests", () => {
  const files = { 't.js': withExpected(';typeof [];', 'typeof [] ==> array\n') };
  for (const flags of ['', '-exec true ']) assert.equal(run(`--I dialect=jsi -u ${flags}t.js`, files).stdout, '[PASS] t.js\n');
});

test('-junit writes each result, with any text escaped', () => {
  const { cwd } = run('-u -junit out.xml .', { 'a&b.jsi': '', 'c.jsi': withExpected('puts("<\\x01\\"]]>");', 'x\n') });
  const xml = readFileSync(join(cwd, 'out.xml'), 'utf8').replace(/time="\d+\.\d{3}"/g, 'time');
  assert.match(xml, /<testsuite name="jsish" tests="2" failures="1" errors="0" time>\n +<testcase name="\.\/a&#38;b\.jsi" classname="\." time\/>/);
  assert.match(xml, /<failure message="at line 1 of output:">[^<]*-x\n[^<]*<\/failure>\n +<system-out>&#60;\\u0001&#34;\]\]&#62;\n<\/system-out>/);
});
