// Follows each row of the manual's table "From the C APIs". A key is the first name in its row.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { api, interpreterFor } from '../support/embedding.mjs';
import { folderWith, root } from '../support/jsish.mjs';

const { Abort, Interpreter, ScriptError, attachDebugger, features, loadSnapshot, parseFunction, parseScript, run, saveSnapshot } = api;
const same = assert.deepEqual;

const ROWS = {
  jerry_init() {
    const js = new Interpreter();
    js.dispose();
    assert.throws(() => js.eval('1'), /disposed/);
  },
  jerry_get_context_data(js) {
    const freed = [];
    const key = { create: () => ({ uses: 0 }), free: ({ uses }) => freed.push(uses) };
    js.data(key).uses += 2;
    js.dispose();
    same(freed, [2]);
  },
  jerry_get_memory_stats(js) {
    const { heapUsed, heapSize, peak } = js.memory();
    same([heapUsed > 0, heapSize >= heapUsed, peak > heapUsed / 2, features.has('snapshots'), features.has('jit')], [true, true, true, true, false]);
  },
  jerry_run_simple: (js) => same([run('1 + 1'), js.eval(parseScript('3')), js.eval(parseFunction('a', 'return -a'))(4)], [2, 3, -4]),
  jerry_run(js) {
    js.runFile(join(folderWith({ 'a.js': 'var sourced = 1;' }), 'a.js'));
    js.set('peek', (code) => js.evalInCaller(code));
    same([js.evalHandle('[sourced]').get(0), js.eval('(function (own) { return peek("own + sourced"); })(4)')], [1, 5]);
    same(js.eval('function f(own) { return peek("own"); } let sum = 0; for (let n = 0; n < 3000; n++) sum += f(2); sum'), 6000);
  },
  jerry_run_all_enqueued_jobs(_, t) {
    const js = interpreterFor(t, { jobs: 'manual' });
    js.eval('var done = false; Promise.resolve().then(() => done = true); 0');
    same([js.get('done'), js.runJobs(), js.get('done')], [false, undefined, true]);
  },
  jerry_get_global_object: (js) => same([js.set('a', 1).global.get('a'), js.eval('let b = 2'), js.get('b')], [1, undefined, 2]),
  'jerry_value_is_*'(js) {
    const facts = (code) => ['type', 'isPromise', 'isConstructor', 'isArrayBuffer', 'isTypedArray'].map((name) => js.evalHandle(code)[name]);
    same(['[]', '(async () => {})()', '(class {})', '() => {}', 'new ArrayBuffer(1)', 'new Int8Array(1)'].map(facts), [
      ['array', false, false, false, false], ['object', true, false, false, false], ['function', false, true, false, false],
      ['function', false, false, false, false], ['object', false, false, true, false], ['object', false, false, false, true],
    ]);
  },
  'jerry_create_*': (js) => same([null, NaN, 'é', [{}], /a/g].map((value) => js.handle(value).value()), [null, NaN, 'é', [{}], /a/g]),
  'jerry_value_to_*'(js) {
    const coin = js.evalHandle('new (class { #n = 5; valueOf() { return this.#n; } toString() { return "five"; } })()');
    same([coin.asNumber(), coin.asString(), coin.asBoolean(), coin.asPrimitive(), coin.asPrimitive('string')], [5, 'five', true, 5, 'five']);
    same(js.handle('ab').asObject().keys(), ['0', '1']);
    assert.throws(() => js.evalHandle('Symbol()').asNumber(), { kind: 'TypeError' });
  },
  'jerry_*_string_*'(js) {
    const decoder = new TextDecoder('utf-8', { fatal: true });
    same(js.set('text', decoder.decode(Uint8Array.of(0xf0, 0x9f, 0x8d, 0x90))).eval('text.length'), 2);
    same([...new TextEncoder().encode(js.eval('"é"'))], [0xc3, 0xa9]);
    assert.throws(() => decoder.decode(Uint8Array.of(0xc3)));
  },
  'jerry_create_error*'(js) {
    same(js.set('fail', () => { throw new RangeError('far'); }).eval('try { fail(); } catch (e) { e instanceof RangeError; }'), true);
    assert.throws(() => js.eval('null.a'), (error) => error instanceof ScriptError && error.kind === 'TypeError');
    assert.throws(() => js.eval('throw { code: 7n }'), (error) => {
      same([error.value, JSON.parse(JSON.stringify(error)).value], [{ code: 7n }, { code: '7' }]);
      return true;
    });
  },
  jerry_create_abort_from_value(js) {
    js.set('quit', () => { throw new Abort({ code: 3 }); });
    assert.throws(() => js.eval('try { quit(); } catch {}'), { value: { code: 3 } });
    const count = js.eval('(n) => { let turns = 0; while (turns < n) turns++; return turns; }');
    same(count(5000), 5000);
    assert.throws(() => js.setStop({ frequency: 10, check: () => 'enough' }) && count(5000), { value: 'enough' });
    same(js.setStop(null) && count(5000), 5000);
  },
  jerry_get_backtrace(js) {
    const calls = js.set('where', () => js.backtrace().map(({ name, line }) => [name, line])).eval('function f() { return where(); }\nf()');
    same(calls, [['f', 1], ['', 2]]);
  },
  'jerry_*_property*'(js) {
    const object = js.handle({ a: 1 }).set('b', 2).delete('a').define('c', { value: 3 }).setPrototype({ inherited: 4 });
    same([object.keys(), object.describe('c').writable, object.has('inherited'), object.hasOwn('inherited')], [['b'], false, true, false]);
    same([object.getPrototype().value(), js.evalHandle('[1, , 3]').get('length')], [{ inherited: 4 }, 3]);
  },
  jerry_call_function(js) {
    const Box = js.evalHandle('(function (n) { if (new.target) this.n = n; else return [this.n, n]; })');
    same([js.eval('Math.max')(1, 2), Box.apply(Box.construct(1), [2]).value()], [2, [1, 2]]);
  },
  async jerry_create_promise(js) {
    js.set('kept', Promise.resolve(1)).set('broken', Promise.reject(new Error('no')));
    same(await js.eval('Promise.all([kept, broken.catch((error) => error.message)])'), [1, 'no']);
  },
  'jerry_*arraybuffer*'(js) {
    const [ours, theirs] = [new Int16Array(2), js.eval('var theirs = new Float64Array(1); theirs')];
    theirs[0] = 1.5;
    same([js.set('ours', ours).eval('ours[1] = -2; theirs[0]'), ours[1]], [1.5, -2]);
  },
  'jerry_json_*': (js) => same(js.handle(JSON.parse('{"a":[1]}')).set('b', js.evalHandle('({ toJSON: () => 2 })')).json(), '{"a":[1],"b":2}'),
  jerry_create_external_function(js) {
    js.set('plain', (n) => n + 1).set('Tagged', js.function((self, tag) => void self.set('tag', tag)));
    js.defineCommand('half', { signature: '(n:number)', help: 'Halve.', run: (call, n) => n / 2 });
    js.defineNamespace({ name: 'Maths', help: 'Sums.', commands: { one: { signature: '()', help: 'One.', run: () => 1 } } });
    same(js.eval('const made = new Tagged(3); [plain(1), made.tag, made instanceof Tagged, half(8), Maths.one()]'), [2, 3, true, 4, 1]);
    assert.throws(() => js.eval('half("a")'), /number/);
  },
  'jerry_*_object_native_*'(js) {
    const kind = {};
    js.set('held', js.handle({}).attach(kind, 'data'));
    same([js.get('held').attached(kind), js.holdersOf(kind).length, js.holdersOf({}).length], ['data', 1, 0]);
  },
  'Jsi_UserObj*'(js) {
    const declared = (type) => ({
      name: 'Lamp', help: 'Shines.', signature: '(options:object=void)', create: () => ({}), methods: {},
      options: { level: { type, default: 1, help: 'How bright.' } },
    });
    assert.throws(() => js.defineClass(declared('byte')), /byte/);
    same(js.defineClass(declared('uint8')).eval('const lamp = new Lamp({ level: 255 }); lamp.conf("level")'), 255);
    for (const level of [256, -1, 1.5]) assert.throws(() => js.eval(`lamp.conf({ level: ${level} })`), /option "level"/);
  },
  'jerry_generate_*snapshot': (js) => same(js.eval(loadSnapshot(saveSnapshot(parseFunction('a', 'return a * 2'))))(4), 8),
  'jerry_debugger_*'(js) {
    const sent = [];
    const remote = attachDebugger(js, { send: (bytes) => sent.push(Buffer.from(bytes).toString('latin1')), receive() {}, close() {} });
    remote.sendLog('low on fuel', 'warning');
    same(sent.at(-1).slice(1, -1), 'warning: low on fuel');
    assert.throws(() => remote.sendLog('text', 'loud'), /unknown level "loud"/);
  },
  Jsi_PkgProvide(_, t) {
    const js = interpreterFor(t, { builtins: 'all' }).set('path', join(root, 'docs/examples/extensions/greeter.cjs'));
    same(js.eval('load(path); greeter.greet("Ann")'), 'Hello, Ann');
  },
  Jsi_DbQuery(_, t) {
    const js = interpreterFor(t, { builtins: 'all' });
    const bytes = js.eval(`const rows = new CData({ n: 'int32' }, 2);
      new Sqlite(':memory:').query('SELECT %s FROM (SELECT 7 AS n UNION SELECT 9)', { cdata: rows }); rows.buffer()`);
    same([...new Int32Array(bytes)], [7, 9]);
  },
};

for (const [name, follow] of Object.entries(ROWS)) test(name, (t) => follow(interpreterFor(t), t));

test('every row that offers something is followed here', () => {
  const table = readFileSync(join(root, 'docs/embedding.md'), 'utf8').split('## From the C APIs')[1];
  same([...table.matchAll(/^\| `(.*?)`[^|]*\| (?!Needless|No counterpart)/gm)].map(([, name]) => name), Object.keys(ROWS));
});
