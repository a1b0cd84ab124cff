import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { api, interpreterFor } from '../support/embedding.mjs';

const { Handle, ScriptError } = api;

test('data is copied both ways, and is of the realm that receives it', (t) => {
  const data = { list: [1, 2n, null], when: new Date(5), pattern: /a/gi, map: new Map([[{}, new Set(['x'])]]), ['__proto__']: 1 };
  data.self = data;
  const js = interpreterFor(t).set('data', data);
  assert.ok(js.eval('data.list instanceof Array && data.when instanceof Date && data.map instanceof Map && data.self === data'));
  assert.deepEqual(js.get('data'), data);
  js.eval('data.list.pop()');
  assert.equal(data.list.length, 3);
  assert.throws(() => js.eval('var deep = []; for (let i = 0; i < 2000; i++) deep = [deep]; deep'), /nested more than 1000 deep/);
});

test('functions can be called from the other side, and come back as themselves', (t) => {
  const twice = (fn, value) => fn(fn(value));
  const js = interpreterFor(t).set('twice', twice);
  assert.deepEqual(js.eval('twice((list) => [...list, list.length], [])'), [0, 1]);
  assert.equal(js.get('twice'), twice);
  assert.ok(js.set('same', js.eval('function own() {} own')).eval('same === own'));
});

test("a host's error is the script's, and a script's passes through the host unchanged", (t) => {
  const js = interpreterFor(t).set('through', (fn) => fn()).set('fail', () => null.x);
  assert.ok(js.eval('try { fail(); } catch (error) { error instanceof TypeError; }'));
  assert.ok(js.eval('var mine = {}; try { through(() => { throw mine; }); } catch (error) { error === mine; }'));
});

test('promises settle across the boundary', async (t) => {
  const js = interpreterFor(t).set('later', (value) => delay(1, value)).set('refuse', () => Promise.reject(new RangeError('no')));
  assert.deepEqual(await js.eval('(async () => [await later({ a: 1 }), await refuse().catch((error) => error instanceof RangeError)])()'), [{ a: 1 }, true]);
  await assert.rejects(js.eval('later().then(() => null.x)'), (error) => error instanceof ScriptError && error.kind === 'TypeError');
});

test('a promise that can no longer settle is rejected', async (t) => {
  const js = interpreterFor(t, { options: { maxOpCnt: 100 } });
  await assert.rejects(js.eval('new Promise(() => setTimeout(() => { for (;;); }, 0))'), /Exceeded execution cap/);
  const other = interpreterFor(t);
  const never = other.eval('new Promise(() => {})');
  other.dispose();
  await assert.rejects(never, /disposed/);
});

test('typed arrays and buffers share their memory', (t) => {
  const numbers = new Float64Array(4);
  const js = interpreterFor(t).set('part', numbers.subarray(1, 3));
  assert.ok(js.eval('part[0] = 7; part instanceof Float64Array && part.buffer instanceof ArrayBuffer && part.length === 2'));
  assert.equal(numbers[1], 7);
  js.eval('var bytes = new Uint8Array(2); bytes')[0] = 5;
  new Uint8Array(js.eval('bytes.buffer'))[1] = 6;
  assert.equal(js.eval('bytes.join()'), '5,6');
  assert.throws(() => interpreterFor(t).set('again', numbers), /shared with another interpreter/);
});

test("a slice of Node's pool is copied, as is all memory of a safe interpreter", (t) => {
  assert.equal(interpreterFor(t).set('bytes', Buffer.from('abc')).eval('bytes.buffer.byteLength'), 3);
  const bytes = new Uint8Array([1]);
  assert.deepEqual([interpreterFor(t, { options: { isSafe: true } }).set('bytes', bytes).eval('bytes[0]++; bytes'), bytes], [Uint8Array.of(2), Uint8Array.of(1)]);
});

test('a handle works on the object itself', (t) => {
  const js = interpreterFor(t);
  const point = js.evalHandle('class Point { constructor(x) { this.x = x; } plus(n) { return this.x + n; } } Point').construct(3);
  point.set('tags', ['a']).define('double', { get: () => point.get('x') * 2, enumerable: true });
  point.at('tags').invoke('push', 'b');
  assert.deepEqual([point.invoke('plus', 1), point.keys(), point.json(), point.at('tags').type], [4, ['x', 'tags', 'double'], '{"x":3,"tags":["a","b"],"double":6}', 'array']);
  assert.deepEqual(point.describe('x'), { value: 3, writable: true, enumerable: true, configurable: true });
  assert.deepEqual([point.has('plus'), point.describe('plus'), point.delete('x').has('x')], [true, undefined, false]);
  assert.equal(point.getPrototype(), js.evalHandle('Point.prototype'));
  assert.equal(point.at('plus').apply({ x: 1 }, [1]).value(), 2);
  assert.ok(js.set('p', point.setPrototype(null)).eval('!(p instanceof Point)'));
  assert.equal(String(js.handle({ b: 1, a: [2] })), '{ a:[ 2 ], b:1 }');
});

test('a handle says what it cannot do', (t) => {
  const js = interpreterFor(t);
  assert.throws(() => js.evalHandle('Object.freeze({})').set('a', 1), /cannot set "a"/);
  assert.throws(() => js.handle(null).get('a'), /cannot read "a" of null/);
  assert.throws(() => js.handle(1).call(), /number is not a function/);
  assert.throws(() => interpreterFor(t).set('other', js.global), /belongs to one interpreter/);
});

test('a function can take handles, and so change its arguments', (t) => {
  const js = interpreterFor(t);
  js.set('link', js.function((self, other) => self.set('other', other)));
  assert.ok(js.eval('var a = { link }, b = {}; a.link(b) === a && a.other === b'));
});

test('attached data is hidden, listed, and freed once', async (t) => {
  const freed = [];
  const kind = { free: (data) => freed.push(data) };
  const js = interpreterFor(t);
  const kept = js.evalHandle('globalThis.kept = {}').attach(kind, 'first').attach(kind, 'kept');
  js.evalHandle('({})').attach(kind, 'dropped');
  assert.ok(js.eval('[kept]')[0] instanceof Handle);
  assert.deepEqual([js.eval('Reflect.ownKeys(kept)'), kept.attached({})], [[], undefined]);
  setFlagsFromString('--expose-gc');
  for (let tries = 0; tries < 100 && freed.length < 2; tries++) await delay(1).then(() => runInNewContext('gc')());
  assert.deepEqual(js.holdersOf(kind).map((each) => each.attached(kind)), ['kept']);
  js.dispose();
  assert.deepEqual(freed, ['first', 'dropped', 'kept']);
});
