import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { api } from '../support/embedding.mjs';
import { root } from '../support/jsish.mjs';

const { Abort, Exit, Interrupted, LimitExceeded, ScriptError, ThreadedInterpreter, parseScript } = api;

function threadFor(t, setup) {
  const js = new ThreadedInterpreter(setup);
  t.after(() => js.dispose());
  return js;
}

for (const isolation of ['thread', 'process']) test(`values, functions and errors cross to a ${isolation}`, async (t) => {
  let printed = '';
  const js = threadFor(t, { isolation, stdio: { write: (text) => (printed += text) }, modules: { host: { twice: (n) => n * 2 } } });
  const data = { list: [1, 2n], when: new Date(5), map: new Map([['a', new Set([1])]]), bytes: Uint8Array.of(1) };
  data.self = data;
  await js.set('data', data);
  assert.deepEqual(await js.get('data'), data);
  const later = (value) => delay(1, value);
  await js.set('later', later);
  await js.set('fail', () => { throw Object.assign(new RangeError('no'), { code: 'E1' }); });
  assert.deepEqual([await js.eval('later({ a: 1 })'), await js.get('later')], [{ a: 1 }, later]);
  assert.deepEqual(await js.eval('try { fail(); } catch (e) { puts(e.message); [e instanceof RangeError, e.code]; }'), [true, 'E1']);
  assert.equal(await (await js.eval('(f, n) => f(n) + 1'))((n) => n * 3, 2), 7);
  assert.deepEqual([await js.eval(parseScript('typeof []', { dialect: 'jsi' })), printed], ['array', 'no\n']);
  assert.deepEqual(await js.evalModule('import { twice } from "host"; export default await twice(4)'), { default: 8 });
  await assert.rejects(js.eval('\nnull.x', { name: 'a.js' }), (error) => error instanceof ScriptError && /^a\.js:2: /.test(error.report()));
  await assert.rejects(js.eval('exit(3)'), (error) => error instanceof Exit && error.status === 3);
  await assert.rejects(js.eval('Symbol()'), /cannot pass between the threads/);
  await assert.rejects(js.eval('1', { memoryLimit: 1 }), /unknown option "memoryLimit"/);
  assert.equal(await js.eval('(function deep(n) { return n && deep(n - 1) + 1; })(11000)'), 11000);
});

test('methods, instances, iterators and handles cross to a thread', async (t) => {
  class Store {
    count = 0;
    add() { return ++this.count; }
    async fill() { await delay(1); this.count = 9; }
    *[Symbol.iterator]() { yield this.count; }
  }
  const js = threadFor(t);
  const store = new Store();
  await js.set('store', store);
  await js.set('Store', Store);
  assert.deepEqual(await js.eval('[store.add(), store.count, [...store], new Store().add()]'), [1, 1, [1], 1]);
  assert.deepEqual([await js.eval('store.fill().then(() => store.count)'), await js.get('store')], [9, store]);
  const plugin = await js.eval('({ n: 1, async run() { await null; return this.n++; } })');
  assert.deepEqual([await plugin.run(), plugin.n], [1, 2]);
  plugin.n = 7;
  assert.equal(await plugin.run(), 7);
  const heard = [];
  for await (const item of await js.eval('(function* () { yield 1; yield 2; })()')) heard.push(item);
  assert.deepEqual(heard, [1, 2]);
  const basket = await (await js.evalHandle('Set')).construct(['pear']);
  await basket.invoke('add', 'plum');
  await (await js.global).set('basket', basket);
  assert.deepEqual([basket.type, basket.isConstructor, await js.eval('basket.size')], ['object', false, 2]);
});

test("a declared class keeps its instances on the host, and frees them at the thread's end", async (t) => {
  const freed = [];
  const js = threadFor(t);
  await js.defineClass({
    name: 'Tally', help: 'Counts.', signature: '(options:object=void)',
    options: { step: { type: 'uint8', default: 1, help: 'What next adds.' } },
    create: () => ({ count: 0 }),
    methods: { next: { signature: '()', help: 'Count.', run: ({ self, options, context }) => context === js && (self.count += options.step) } },
    free: (self) => freed.push(self.count),
  });
  assert.equal(await js.eval('const tally = new Tally({ step: 2 }); tally.next(); tally.next()'), 4);
  const busy = js.eval('for (;;);');
  await js.dispose();
  await assert.rejects(busy, /disposed/);
  await assert.rejects(js.eval('1'), /disposed/);
  assert.deepEqual([freed, js.isAlive], [[4], false]);
});

test('time limits and the stop check leave the thread usable', async (t) => {
  const js = threadFor(t, { options: { isSafe: true, subthread: true, maxTime: 300, maxMemory: 64 } });
  await js.set('wait', async () => 1);
  for (const code of ['for (;;);', '(async () => { for (;;) await wait(); })()']) await assert.rejects(js.eval(code), Interrupted);
  const hang = await js.eval('() => new Promise(() => {})');
  await assert.rejects(js.withTimeout(50, hang), { message: 'timed out after 50 ms' });
  await js.setStop({ frequency: 100, check: () => ({ why: 'enough' }) });
  await assert.rejects(js.eval('for (;;);'), (error) => error instanceof Abort && error.value.why === 'enough');
  assert.equal(await js.eval('1 + 1'), 2);
});

for (const grow of ['{ n: kept.length }', 'new Array(1e6).fill(1)', 'new Uint8Array(1e6).fill(1)']) {
  test(`keeping ${grow} without end ends only the thread`, async (t) => {
    const js = threadFor(t, { options: { maxMemory: 16 } });
    const isOutOfMemory = (error) => error instanceof LimitExceeded && /more than 16 MB/.test(error.message);
    await assert.rejects(js.eval(`const kept = []; for (;;) try { kept.push(${grow}); } catch {}`), isOutOfMemory);
    await assert.rejects(js.eval('1'), isOutOfMemory);
  });
}

test('a process of its own also contains one call that V8 cannot satisfy', async (t) => {
  const js = threadFor(t, { isolation: 'process', options: { maxMemory: 16 } });
  await assert.rejects(js.eval('"x".repeat(2 ** 28).split("")'), LimitExceeded);
});

test('a bad setup is refused at once, and a failing first script fails every call', async (t) => {
  assert.throws(() => new ThreadedInterpreter({ memoryLimit: 8 }), /unknown setting "memoryLimit"/);
  assert.throws(() => new ThreadedInterpreter({ options: { maxMemory: 'x' } }), /option "maxMemory" must be/);
  await assert.rejects(threadFor(t, { options: { scriptStr: 'throw new Error("first")' } }).eval('1'), /first/);
});

test('a thread keeps the process running only while it has work', () => {
  const code = `import { ThreadedInterpreter } from 'jsish';
    await new ThreadedInterpreter({ isolation: 'process' }).eval('setTimeout(() => puts("timer"), 50)');
    await new ThreadedInterpreter().eval('Promise.reject(new Error("lost")); setTimeout(() => puts("timer"), 50)');`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', code], { cwd: root, encoding: 'utf8', timeout: 60000 });
  assert.deepEqual([status, stdout, stderr], [0, 'timer\ntimer\n', 'warn: unhandled rejection: lost\n']);
});
