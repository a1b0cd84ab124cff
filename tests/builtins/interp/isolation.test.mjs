// Whatever a safe script can get hold of must be of its own realm.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { interpreterFor } from '../../support/embedding.mjs';
import { folderWith } from '../../support/jsish.mjs';
import { foreignObjects, SPIES } from '../../support/reachability.mjs';

/** Every command of these is called blindly, so none of them may be able to leave the test's folder. */
const builtins = ['core', 'utilities', 'events', 'packages', 'interps', 'files', 'databases', 'testing'];

function safeInterpreter(t, setup = {}) {
  const folder = folderWith({ x: '' });
  const options = { isSafe: true, noInput: true, safeReadDirs: [folder], safeWriteDirs: [folder], subOpts: { blacklist: 'MySql' } };
  const js = interpreterFor(t, { builtins, onRejection() {}, jobs: 'manual', ...setup, options: { ...options, ...setup.options } });
  js.eval(`File.chdir(${JSON.stringify(folder)}); var seen = new Set();`);
  return js;
}

/** The addon is built for one version of Node, and this file also runs on others. */
function hasSqlite(js) {
  return js.eval('try { new Sqlite(); true; } catch (error) { if (!/\\.node\\b/.test(error.message)) throw error; false; }');
}

test('the walk finds a host object where there is one', (t) => {
  const js = safeInterpreter(t);
  js.interp.global.seen.add({ planted: () => {} });
  assert.deepEqual(foreignObjects(js), ['global.seen.item.__proto__']);
});

test('nothing of the host is reachable from the global of a safe interpreter with every builtin', (t) => {
  assert.deepEqual(foreignObjects(safeInterpreter(t, { builtins: 'all' })), []);
});

test('nor through what V8 makes only when it is first read, though the host reads it first', (t) => {
  for (const js of [safeInterpreter(t), interpreterFor(t, { builtins: 'all' })]) {
    js.eval(`var seen = new Set([Info.lookup('Temporal'), Info.lookup('Date.prototype.toTemporalInstant')]);
      for (let name of Object.getOwnPropertyNames(globalThis)) seen.add(Info.lookup(name));
      seen.add([function* () {}, async function* () {}, async () => {}, [].values(), ''.matchAll(/x/g)]);`);
    assert.deepEqual(foreignObjects(js), []);
    assert.equal(js.eval('(globalThis.Temporal ?? Math) instanceof Object'), true);
  }
});

test('nor from the results, errors and callbacks of any command', (t) => {
  const js = safeInterpreter(t);
  const calls = js.eval(`${SPIES}
    var calls = 0;
    function sweep(call) {
      var lists = [[], ...spies().flatMap((spy) => [[spy], ['x', spy], [spy, spy], ['x', 'x', spy]])];
      for (var list of lists) attempt(() => (calls++, call(list)));
    }
    var makers = { Interp: () => new Interp(), Channel: () => new Channel('x', 'w+') };
    if (${hasSqlite(js)}) makers.Sqlite = () => new Sqlite();
    var methods = (object) => Object.getOwnPropertyNames(object).filter((name) => typeof object[name] === 'function' && !['exit', 'update', 'chdir'].includes(name));
    for (let owner of [System, Info, Util, Event, Zvfs, Vfs, console, File]) for (let name of methods(owner)) sweep((list) => owner[name](...list));
    for (let [name, make] of Object.entries(makers)) {
      File.write('x', '');
      sweep((list) => new globalThis[name](...list));
      for (let key of methods(globalThis[name].prototype).slice(1)) { let object = make(); sweep((list) => object[key](...list)); }
    }
    attempt(() => update());
    calls`);
  js.eval(`for (let spy of spies()) for (let run of [
    () => 'a x'.split(spy), () => 'x'.replace(spy, spy), () => 'x'.map(spy), () => 'x'.match(spy), () => [2, 1].sort(spy), () => JSON.stringify(spy, spy),
    () => JSON.parse('[1]', spy), () => Object.merge(spy, spy), () => Object.keys(spy), () => Object.freeze(spy), () => spy.nothing(),
  ]) attempt(run);`, { dialect: 'jsi' });
  assert.ok(calls > 5000);
  assert.deepEqual(foreignObjects(js), []);
});

test('nor from what the host or a parent does with its values', async (t) => {
  const js = safeInterpreter(t);
  js.eval(SPIES);
  js.set('given', { list: [new Error('e'), new Map([[{}, []]]), Buffer.from('a'), Object.create(null)], later: Promise.resolve({}), fn: () => [{}], fail: () => null.x });
  const spy = js.evalHandle('spyFunction()');
  spy.define('a', { value: {} }).set('b', []).construct({});
  spy.call([]);
  js.eval('attempt(given.fn); attempt(given.fail); given.later.then(note); Object.defineProperty({}, "a", { get: spyFunction(), enumerable: true })');
  js.eval(`var child = new Interp(); child.alias('give', (...args) => (note(args), { a: [] }), [{}]);
    for (var code of ['give({}, [])', 'throw {}', 'null.x', 'var p = new Proxy({}, { getPrototypeOf() { throw p; } }); throw p', 'throw { get a() { throw this; } }']) attempt(() => child.eval(code));`);
  await null;
  js.runJobs();
  assert.deepEqual(foreignObjects(js), []);
});

test('nor by constructors or stack hooks', (t) => {
  const js = safeInterpreter(t);
  assert.deepEqual(js.eval(`
    Object.prototype.stackTraceLimit = 50;
    var hooked = 0;
    Error.prepareStackTrace = (error, sites) => (hooked++, seen.add(sites), sites);
    for (var fail of [() => null.x, () => File.read('none'), () => { throw new Error(); }]) try { fail(); } catch (error) { seen.add(error).add(error.stack); }
    [hooked, ...[puts, File.read, Interp, Proxy].map((fn) => fn.constructor('return typeof process')())]`), [0, ...Array(4).fill('undefined')]);
  assert.deepEqual(foreignObjects(js), []);
});

test('nor when the stack runs out inside a builtin', (t) => {
  const js = safeInterpreter(t, { options: { maxDepth: 1e6 } }).set('fn', () => [{}]);
  const overflows = js.eval(`
    var child = new Interp({ maxTime: 60000 }), overflows = 0;
    for (let run of [() => format('%s', [{}]), () => Info.level(1), () => eval('[1]'), () => new Error().stack, fn, () => child.eval('[1]'), () => new Interp()]) {
      let successes = 0;
      (function deepen() {
        try { deepen(); } catch {}
        if (successes < 3) try { seen.add(run()); successes++; } catch (error) { seen.add(error); overflows++; }
      })();
    }
    overflows`);
  assert.ok(overflows >= 7);
  assert.deepEqual(foreignObjects(js), []);
});
