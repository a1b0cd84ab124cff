// A failure that does not end the test still fails it, unless the EXPECT block records it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jsish } from '../../support/jsish.mjs';
import { run, withExpected } from './support.mjs';

const inThread = (code) => `var t = new Interp({subthread:true}); t.eval(${JSON.stringify(code)});`;

const failing = {
  'async.jsi': 'async function main() { assert(1 + 1 === 3); } main();',
  'child.jsi': `new Interp().eval('setTimeout(() => { throw 1; }, 0); update(5);');`,
  'console.js': 'console.assert(1 + 1 === 3);',
  'console.mjs': 'await null; console.assert(false, "why");',
  'exit.jsi': 'Promise.reject(1); exit(0);',
  'log.jsi': `assert(false, 'why', {mode:'log'});`,
  'promise.jsi': 'Promise.resolve().then(() => null.x);',
  'puts.jsi': `Interp.conf({assertMode:'puts'}); console.assert(false);`,
  'thread.jsi': inThread('setTimeout(() => { throw 1; }, 0); update(5);'),
  'thread2.jsi': inThread('Promise.reject(2); 0'),
  'timer.jsi': 'setTimeout(() => assert(false), 0); update(5);',
  'update.js': 'setTimeout(() => { throw new Error("why"); }, 0); update(5);',
};

const verdicts = (stdout) => stdout.match(/^(\[\w+\]|Created) \S+/gm);
const all = (verdict) => Object.keys(failing).map((name) => `${verdict} ./${name}`);

for (const flags of ['', '-exec true ']) {
  test(`each kind fails, until it is recorded ${flags}`, () => {
    const { cwd, status, stdout } = run(`-u ${flags}.`, failing);
    assert.deepEqual([status, verdicts(stdout)], [all().length, all('[FAIL]')]);
    assert.match(stdout, /^\.\/console\.js:1: error: failed: assert\(1 \+ 1 === 3\)$/m);
    assert.match(stdout, /^\.\/timer\.jsi:1: error: assert\(false\)$/m);
    const updated = jsish(`-u ${flags}-update true .`.split(' '), { cwd }).stdout;
    assert.equal(updated.match(/^Created \S+ \(it records a failure: /gm).length, all().length);
    assert.deepEqual(verdicts(jsish(`-u ${flags}.`.split(' '), { cwd }).stdout), all('[PASS]'));
  });

  test(`what is handled, or is another program's, does not count ${flags}`, () => {
    const files = {
      'a.jsi': 'try { assert(false); } catch (e) {} Promise.reject(1).catch(noOp); console.assert(true);',
      'b.jsi': `exec([Info.executable(), '--U', '-e', 'Promise.reject(1); return;'], {stderr:true});`,
      'c.js': 'console.assert(1); console.error("error: only words");',
    };
    assert.match(run(`-u ${flags}.`, files).stdout, /^0 FAIL, 3 PASS/m);
  });
}

test('one failure is not blamed on the next test, and -show fails too', () => {
  const files = { 'a.js': 'Promise.reject(1); exit(0);', 'b.jsi': '' };
  assert.deepEqual(verdicts(run('-u .', files).stdout), ['[FAIL] ./a.js', '[PASS] ./b.jsi']);
  assert.equal(run('-u -show true timer.jsi', failing).status, 1);
});

test('a failure that goes elsewhere than the output cannot be recorded', () => {
  const source = `Interp.conf({logOpts:{chan:new Channel('log', 'w')}}); assert(false, 'why', {mode:'log'});`;
  assert.equal(run('-u t.jsi', { 't.jsi': withExpected(source, '') }).status, 1);
});

test('test lines without an EXPECT block pass, with a note', () => {
  const files = { 'a.jsi': ';1 + 1;', 'b.jsi': 'puts(`\n;1;\n`);', 'c.jsi': withExpected(';1;', '1 ==> 1\n') };
  const { status, stdout } = run('-u .', files);
  const note = '(nothing recorded: -update true adds an EXPECT block)';
  assert.deepEqual(stdout.split('\n').slice(0, 3), [`[PASS] ./a.jsi ${note}`, '[PASS] ./b.jsi', '[PASS] ./c.jsi']);
  assert.equal(status, 0);
});
