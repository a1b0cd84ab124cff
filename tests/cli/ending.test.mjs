// How a run ends: pending work, errors, limits and signals.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { folderWith, jsish, runScript, startJsish } from '../support/jsish.mjs';

const outcome = (source, options) => (({ status, stdout, stderr }) => ({ status, stdout, stderr }))(runScript(source, options));
const PENDING = 'setTimeout(() => puts("timer"), 5); Promise.resolve().then(() => puts("job")); puts("end");';

test('a standard script runs its timers, and a jsi one only its promise jobs', () => {
  assert.deepEqual(outcome(PENDING, { name: 'main.js' }), { status: 0, stdout: 'end\njob\ntimer\n', stderr: '' });
  assert.deepEqual(outcome(PENDING), { status: 0, stdout: 'end\njob\n', stderr: '' });
});

test('an unhandled rejection ends a standard script at once', () => {
  const { status, stderr } = outcome('setInterval(() => {}, 5);\nsetTimeout(async () => { throw new TypeError("late"); }, 10);', { name: 'main.js' });
  assert.equal(status, 1);
  assert.match(stderr, /^main\.js:2: error: TypeError: late\n/);
});

test('a rejection that is handled in the same turn is no error', () => {
  const source = 'const p = Promise.reject(1); Promise.resolve().then(() => p.catch(puts));';
  assert.deepEqual(outcome(source, { name: 'main.js' }), { status: 0, stdout: '1\n', stderr: '' });
});

test('an unhandled rejection is a warning in a jsi script', () => {
  assert.deepEqual(outcome('(async () => { throw new Error("lost"); })();'), { status: 0, stdout: '', stderr: 'main.jsi:1: warn: unhandled rejection: lost\n' });
});

test('a jsi script that waits hears of a rejection then, and of its children too', () => {
  const { stderr } = outcome('new Interp().eval("Promise.reject(1); 0"); update(20); console.puts("after");');
  assert.match(stderr, /^.*warn: unhandled rejection: 1\nafter\n$/);
});

test('an error in a timer ends a standard script', () => {
  const { status, stdout, stderr } = outcome('setTimeout(() => null.x, 1);\nsetTimeout(() => puts("later"), 50);', { name: 'main.js' });
  assert.deepEqual({ status, stdout }, { status: 1, stdout: '' });
  assert.match(stderr, /^main\.js:1: error: TypeError/);
});

test('a module may await at its top level, and must finish', () => {
  const files = { 'two.mjs': 'export default await new Promise((done) => setTimeout(done, 5, 2));' };
  assert.deepEqual(outcome('import two from "./two.mjs"; puts(two);', { name: 'main.mjs', files }), { status: 0, stdout: '2\n', stderr: '' });
  assert.deepEqual(outcome('await new Promise(() => {});', { name: 'main.mjs' }), { status: 1, stdout: '', stderr: 'error: main.mjs: a top-level await never settled\n' });
  assert.match(outcome('await 0;\nthrow new Error("no");', { name: 'main.mjs' }).stderr, /main\.mjs:2: error: no\n/);
});

test('an uncaught error shows its place and the calls, after the output so far', () => {
  assert.deepEqual(outcome('function f() {\n  throw new Error("no");\n}\nputs(1);\nf();\n'), {
    status: 1,
    stdout: '1\n',
    stderr: 'main.jsi:2: error: no\n  throw new Error("no");\n        ^\n    at f (main.jsi:2:9)\n    at main.jsi:5:1\n',
  });
});

test('exit gives its code, from a promise job too, and no finally runs', () => {
  assert.deepEqual(outcome('try { puts(1); exit(7); } finally { puts(2); }'), { status: 7, stdout: '1\n', stderr: '' });
  assert.deepEqual(outcome('Promise.resolve().then(() => exit(3));', { name: 'main.js' }), { status: 3, stdout: '', stderr: '' });
});

test('10,000 calls nest, and runaway recursion is a short error', () => {
  const source = 'function f(n) { return n && [n].map((m) => f(m - 1))[0] + 2; } puts(f(5000)); function g() { g(); } g();';
  const { status, stdout, stderr } = outcome(source);
  assert.deepEqual({ status, stdout }, { status: 1, stdout: '10000\n' });
  assert.match(stderr, /Maximum call stack size exceeded[^]*more calls/);
  assert.ok(stderr.split('\n').length < 40);
});

test('running out of memory is a short error that keeps the output', () => {
  // V8 cannot interrupt the last of these.
  for (const growth of ['list.push({n:list.length})', 'list.push(1.5)', 'map.set(map.size, 0)', 'list.push(new Uint8Array(1e6).fill(1))', 'new Array(2 ** 32 - 1).fill(0)']) {
    const result = outcome(`puts("before"); var list = [], map = new Map(); for (;;) ${growth};`, { env: { ...process.env, JSISH_MEMORY_MB: '200' } });
    assert.deepEqual(result, { status: 1, stdout: 'before\n', stderr: 'error: out of memory: the script needs more than 200 MB (see JSISH_MEMORY_MB)\n' }, growth);
  }
  assert.match(jsish(['-e', '1'], { env: { ...process.env, JSISH_MEMORY_MB: 'lots' } }).stderr, /JSISH_MEMORY_MB must be a number/);
});

for (const signal of ['SIGINT', 'SIGTERM']) {
  test(`${signal} ends a busy script and keeps its buffered output`, async () => {
    const marker = join(folderWith(), 'started');
    const child = startJsish(['-e', 'puts("kept"); File.write(console.args[0], ""); for (;;);', marker]);
    const stdout = text(child.stdout);
    while (!existsSync(marker)) await setTimeout(20);
    child.kill(signal);
    assert.deepEqual(await once(child, 'close'), [null, signal]);
    assert.equal(await stdout, 'kept\n');
  });
}
