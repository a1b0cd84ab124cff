// Methods, class instances and iterators across the boundary.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { api, interpreterFor } from '../support/embedding.mjs';

const COUNTER = `class Counter {
  #secret = 7;
  n = 0;
  log = [];
  static from(n) { return Object.assign(new this(), { n }); }
  add(by = 1) { this.n += by; this.log.push(by); return this; }
  async later() { await null; this.n = 100; }
  get secret() { return this.#secret; }
  set secret(value) { this.#secret = value; }
  *[Symbol.iterator]() { yield* this.log; }
}`;
const Counter = new Function(`return ${COUNTER}`)();

test("a script's object keeps its this, and its fields follow its methods", (t) => {
  const js = interpreterFor(t);
  const plugin = js.eval('var plugin = { n: 1, run() { return this.n; }, bump() { delete this.old; this.n++; }, old: 0 }; plugin');
  assert.equal(plugin.run(), 1);
  plugin.bump();
  assert.deepEqual([plugin.n, js.eval('plugin.n'), 'old' in plugin], [2, 2, false]);
  plugin.n = 9;
  assert.deepEqual([plugin.run(), plugin.run.call({ n: 5 })], [9, 5]);
  assert.ok(js.set('back', plugin).eval('back === plugin'));
});

test("a host's object keeps its this, and a script cannot assign to its fields", (t) => {
  const store = { count: 0, limit: 2, add() { return ++this.count <= this.limit; } };
  const js = interpreterFor(t).set('store', store);
  assert.deepEqual(js.eval('store.limit = 99; [store.add(), store.add(), store.add(), store.count]'), [true, true, false, 3]);
  assert.deepEqual([store.count, store.limit], [3, 2]);
});

test("a script's class and its instances work on the host", async (t) => {
  const js = interpreterFor(t);
  const counter = js.eval(`${COUNTER}; new Counter()`);
  assert.deepEqual(counter, { n: 0, log: [] });
  assert.equal(counter.add(2).add(3), counter);
  counter.secret += 1;
  assert.deepEqual([counter.n, counter.log, counter.secret, [...counter]], [5, [2, 3], 8, [2, 3]]);
  await counter.later();
  assert.equal(counter.n, 100);
  const Made = js.get('Counter');
  assert.deepEqual([new Made().add().n, Made.from(4).add().n, counter instanceof Made, {} instanceof Made], [1, 5, true, false]);
});

for (const isSafe of [false, true]) {
  test(`a host's class and its instances work in a script${isSafe ? ' that is safe' : ''}`, async (t) => {
    const counter = new Counter();
    const js = interpreterFor(t, { options: { isSafe } }).set('counter', counter).set('Counter', Counter);
    assert.deepEqual(js.eval('counter.add(2).add(3).secret = 1; [counter.n, counter.log, [...counter]]'), [5, [2, 3], [2, 3]]);
    assert.deepEqual([counter.n, counter.secret, js.get('counter') === counter], [5, 1, true]);
    assert.equal(await js.eval('counter.later().then(() => counter.n)'), 100);
    assert.ok(js.eval('new Counter().add()') instanceof Counter);
    assert.deepEqual(js.eval('[counter instanceof Counter, Counter.from(2).add().n, counter.constructor === Object]'), [true, 3, true]);
    const doubler = js.eval('class Doubler extends Counter { mine = 1; add(by) { return super.add(by * 2); } } new Doubler()');
    assert.deepEqual([doubler.add(4).n, doubler.mine, js.eval('new Doubler() instanceof Counter')], [8, 1, true]);
  });
}

test('iterators run lazily in both directions, and are closed', async (t) => {
  const js = interpreterFor(t);
  const [first, second] = js.eval('var closed; (function* () { try { for (let n = 1; ; n++) yield { n }; } finally { closed = 1; } })()');
  assert.deepEqual([first, second, js.get('closed')], [{ n: 1 }, { n: 2 }, 1]);
  const heard = [];
  for await (const item of js.eval('(async function* () { yield 1; await null; yield 2; })()')) heard.push(item);
  assert.deepEqual(heard, [1, 2]);
  js.set('keys', new Map([['a', 1]]).keys()).set('range', { *[Symbol.iterator]() { yield 3; } });
  js.set('rows', async function* () { yield 4; });
  assert.deepEqual(await js.eval('(async () => { for await (const row of rows()) return [...keys, ...range, row]; })()'), ['a', 3, 4]);
});

test('an instance that has been changed goes back as data, with its changes', (t) => {
  const counter = new Counter();
  const js = interpreterFor(t);
  assert.deepEqual(js.eval('(c) => (c.n = 4, c)')(counter), { n: 4, log: [] });
  assert.deepEqual(js.eval('(c) => (c.add(), c.log.push(9), c)')(counter), { n: 1, log: [1, 9] });
  assert.deepEqual([counter.n, counter.log], [1, [1]]);
});

test('a copy is still data once its interpreter is gone', () => {
  const money = api.run('new (class { cents = 5; toJSON() { return this.cents; } half() {} })()');
  assert.equal(JSON.stringify(money), '{"cents":5}');
  assert.throws(() => money.half(), /disposed/);
});

test('a method says when it has lost its object', (t) => {
  const js = interpreterFor(t).set('counter', new Counter());
  assert.throws(() => js.eval('const { add } = counter; add()'), /add was used apart from the object/);
});
