import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { capturingInterp } from '../support/interp.mjs';
import { folderWith, jsish, root } from '../support/jsish.mjs';

/** The lines of standard error, without the folder in paths. */
function measured(source, options, name = 'main.jsi') {
  const { interp, captured } = capturingInterp(options);
  try {
    interp.protect(() => {
      interp.run(interp.sources.fromText(name, source));
      interp.runJobs();
    });
  } catch (error) {
    assert.match(error.message, /^exit/);
  }
  interp.dispose();
  return captured.stderr.replaceAll(`${process.cwd()}/`, '').split('\n').slice(0, -1);
}

const fieldsOf = (line) => Object.fromEntries(Array.from(line.matchAll(/([#\w/]+)= *([^\s,]+)/g), ([, name, value]) => [name, value]));

const NESTED = 'function sub(a) { return a * 2; }\nfunction top(a) {\n  return sub(a + 1);\n}\ntop(9);';

test('a plain interpreter has no instrumentation', () => {
  const { interp } = capturingInterp();
  assert.deepEqual([interp.engine.instrumentations, interp.bridge.watcher], [[], undefined]);
});

test('-t gives the full place, arguments and results', () => {
  const cwd = folderWith({ 'main.jsi': NESTED });
  assert.equal(jsish(['-t', 'main.jsi'], { cwd }).stderr.replaceAll(cwd, 'DIR'), [
    'DIR/main.jsi:5 #1: > top([ 9 ])',
    'DIR/main.jsi:3   #2: > sub([ 10 ])',
    'DIR/main.jsi:3   #2: < sub() <-- 20',
    'DIR/main.jsi:5 #1: < top() <-- 20\n',
  ].join('\n'));
});

test('each flag of traceCall selects its part', () => {
  assert.deepEqual(measured(NESTED, { traceCall: 'funcs,args' }), ['#1: > top([ 9 ]) in main.jsi:5', '  #2: > sub([ 10 ]) in main.jsi:3']);
  const source = 'function K() {}\nclass C { constructor() {} }\nnew K();\nK();\nnew C();\nFile.tail("a/b");';
  assert.deepEqual(measured(source, { traceCall: 'new' }), ['#1: > K() in main.jsi:3', '#1: > C() in main.jsi:5']);
  assert.deepEqual(measured(source, { traceCall: 'cmds,return' }), [
    '#1: > File.tail() in main.jsi:6',
    '#1: < File.tail() in main.jsi:6 <-- "b"',
  ]);
  assert.deepEqual(measured(source, { traceCall: 'cmds,noparent' }), ['#1: > tail() in main.jsi:6']);
  const long = `function f(s) {}\nf('${'x'.repeat(100)}');`;
  assert.match(measured(long, { traceCall: 'funcs,args' })[0], /"x{57}\.\.\.\) in/);
  assert.match(measured(long, { traceCall: 'funcs,args,notrunc' })[0], /"x{100}" \]\) in/);
});

test('a trace tells throws and suspensions, and runs no getter', () => {
  const source = `function* g() { yield 1; }\nfunction f(o) { throw new Error('no'); }\ng().next();\ntry { f({get a() { exit(); }}); } catch (e) {}`;
  assert.deepEqual(measured(source, { traceCall: 'funcs,args,return,before' }), [
    'main.jsi:3 #1: > g([])',
    'main.jsi:3 #1: < g() <-- yielded 1',
    'main.jsi:4 #1: > f([ { a:<accessor> } ])',
    'main.jsi:4 #1: < f() <-- threw Error: no',
  ]);
});

test('a script can turn the trace on and off', () => {
  const source = 'function f(n) {}\nInterp.conf({traceCall: "funcs,args"});\nf(1);\nInterp.conf({traceCall: []});\nf(2);';
  assert.deepEqual(measured(source, {}), ['#1: > f([ 1 ]) in main.jsi:3']);
});

test('a profile counts calls, and its times add up', () => {
  const source = `function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    function* twice() { yield 1; yield 2; }
    function main() { fib(10); [...twice()]; noOp(); exit(); }
    main();`;
  const [total, ...rows] = measured(source, { profile: true }).map(fieldsOf);
  const byName = Object.fromEntries(rows.map((row) => [row.func ?? row.cmd, row]));
  assert.deepEqual(Object.fromEntries(Object.entries(byName).map(([name, row]) => [name, row['#calls']])), {
    fib: '177',
    twice: '1',
    main: '1',
    noOp: '1',
    exit: '1',
  });
  assert.deepEqual([total['#funcs'], total['#cmds'], total.cover, byName.twice.file], ['179', '2', '100.0%', 'main.jsi:2']);
  assert.ok(Math.abs(byName.fib.all - byName.fib.self) < 2e-6, 'recursion counts once');
  assert.ok(Math.abs(byName.main.all - total.func - total.cmd) < 1e-5);
  assert.deepEqual(rows.map(({ self }) => Number(self)), rows.map(({ self }) => Number(self)).sort((a, b) => b - a));
});

test('coverage lists the functions that did not run in full', () => {
  const source = `function some(x) {
    var y = 1;
    if (x) {
      y++;
      // between
      y++;
    }
    y++;
    if (x)
      return 1;
  }
  function never() { return 1; }
  function whole() { for (let i = 0; i < 5000; i++) some(0); }
  whole();`;
  assert.deepEqual(measured(source, { coverage: true }), [
    'COVERAGE: func=some  file=main.jsi:1  cover=57.1%  hits=4,  all=7,  misses=4-6,10',
    'COVERAGE: func=never  file=main.jsi:12  cover=0%',
  ]);
});

test('-u -coverage adds up all the tests as lcov', () => {
  const testOf = (call) => `source('../sign.jsi');\nassert(${call});\n`;
  const cwd = folderWith({
    'sign.jsi': 'function sign(n) {\n  if (n < 0)\n    return -1;\n  return 1;\n}\nfunction unused() {\n  return 0;\n}\n',
    'tests/a.jsi': testOf('sign(-1) === -1'),
    'tests/b.jsi': testOf('sign(1) === sign(2)'),
  });
  const { status, stdout } = jsish(['-u', '-coverage', 'out.info', 'tests'], { cwd });
  assert.equal(status, 0, stdout);
  const record = readFileSync(join(cwd, 'out.info'), 'utf8').split('end_of_record\n').find((each) => each.includes(`SF:${cwd}/sign.jsi`));
  assert.deepEqual(record.trim().split('\n').slice(2), [
    'FN:1,sign', 'FN:6,unused', 'FNDA:3,sign', 'FNDA:0,unused', 'FNF:2', 'FNH:1', 'DA:2,3', 'DA:3,1', 'DA:4,2', 'DA:7,0', 'LF:4', 'LH:3',
  ]);
});

test("the manual's examples give what it shows", () => {
  const cwd = join(root, 'docs/examples');
  const manual = readFileSync(join(root, 'docs/profiling.md'), 'utf8');
  for (const flags of [['-t'], ['-ItraceCall', 'funcs,args'], ['-Icoverage', 'true']]) {
    const { stderr } = jsish([...flags, 'cart.jsi'], { cwd });
    assert.ok(stderr !== '' && manual.includes(stderr.replaceAll(cwd, '/shop')), stderr);
  }
});
