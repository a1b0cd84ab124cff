import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { api, interpreterFor } from '../support/embedding.mjs';

const { Interpreter, Interrupted, run } = api;
const timedOut = (ms) => (error) => error instanceof Interrupted && error.message === `timed out after ${ms} ms`;
const LOOP = 'var turns = 0; (async () => { for (;; turns++) try { await wait(); } catch {} })()';

for (const [kind, define] of Object.entries({
  'settles at once': (js) => js.set('wait', async () => 1),
  'takes its time': (js) => js.set('wait', () => delay(5)),
  'rejects': (js) => js.set('wait', () => Promise.reject(new Error('no'))),
  'is a timer': (js) => js.eval('var wait = () => new Promise((done) => setTimeout(done, 1))'),
})) {
  test(`maxTime ends a loop that awaits what ${kind}`, async (t) => {
    const js = interpreterFor(t, { options: { maxTime: 200 } });
    define(js);
    await assert.rejects(js.eval(LOOP), timedOut(200));
    const turns = js.get('turns');
    await delay(20);
    assert.deepEqual([js.get('turns'), js.printed], [turns, '']);
  });
}

test("a loop of awaits leaves the host's timers their turn", async (t) => {
  let isOver = false;
  setTimeout(() => (isOver = true), 5);
  const js = interpreterFor(t).set('isOver', async () => isOver);
  assert.equal(await js.eval('(async () => { while (!(await isOver())); return "ended"; })()'), 'ended');
});

test('maxTime lets a call wait for a few slow answers, or for many at once', async (t) => {
  const js = interpreterFor(t, { options: { maxTime: 300 } }).set('slow', (ms) => delay(ms, 1));
  const many = 'Promise.all(Array.from({ length: 16 }, (_, n) => slow(n * 25)))';
  assert.equal(await js.eval(`(async () => (await slow(320)) + (await ${many}).length)()`), 17);
});

test('a timeout ends a loop and an await, and leaves other calls alone', async (t) => {
  const js = interpreterFor(t).set('slow', (ms) => delay(ms, 'late'));
  const other = js.eval('slow(150).then((text) => text)');
  assert.throws(() => js.eval('for (;;);', { timeout: 20 }), timedOut(20));
  assert.throws(() => run('for (;;);', { timeout: 20 }), timedOut(20));
  for (const code of ['new Promise(() => {})', 'slow(130).then(() => puts("went on"))', 'new Promise(() => setTimeout(() => { for (;;); }))']) {
    await assert.rejects(js.eval(code, { timeout: 100 }), timedOut(100));
  }
  assert.equal(await other, 'late');
  assert.deepEqual([await js.eval('new Promise((done) => setTimeout(done, 1, 2))', { timeout: 5000 }), js.printed], [2, '']);
});

test("withTimeout limits the calls of a script's functions", async (t) => {
  const js = interpreterFor(t);
  const plugin = js.eval('({ spin() { for (;;); }, hang: () => new Promise(() => {}) })');
  assert.throws(() => js.withTimeout(20, () => plugin.spin()), timedOut(20));
  await assert.rejects(js.withTimeout(100, () => plugin.hang()), timedOut(100));
});

test('what a call leaves running has its limit too', async (t) => {
  const js = interpreterFor(t);
  js.eval('setTimeout(() => { for (;;); }); 0', { timeout: 100 });
  while (js.printed === '') await delay(5);
  assert.equal(js.printed, 'error: timed out after 100 ms\n');
  assert.equal(await js.eval('new Promise((done) => setTimeout(done, 1, "again"))'), 'again');
});

test('an unknown setting or option is refused by name', (t) => {
  const js = interpreterFor(t);
  assert.throws(() => new Interpreter({ memoryLimit: 8 }), /unknown setting "memoryLimit": use options.maxMemory/);
  assert.throws(() => new Interpreter({ timeout: 8 }), /unknown setting "timeout": give a timeout to a call/);
  assert.throws(() => new Interpreter({ options: { maxMemory: 8 } }), /"maxMemory" is for .* a ThreadedInterpreter/);
  assert.throws(() => new Interpreter({ jobs: 'never' }), /setting "jobs"/);
  assert.throws(() => new Interpreter({ stdio: { stdout() {} } }), /unknown stream "stdout"/);
  assert.throws(() => run('1', { isSafe: true }), /unknown setting "isSafe"/);
  assert.throws(() => js.eval('1', { timeOut: 5 }), /unknown option "timeOut": the options are name, dialect, strict, timeout/);
  assert.throws(() => api.parseScript('1', { timeout: 5 }), /unknown option "timeout"/);
  for (const timeout of [0, -1, NaN, '5', Infinity]) assert.throws(() => js.eval('1', { timeout }), /timeout must be a number/);
});
