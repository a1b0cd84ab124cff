import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { api, interpreterFor } from '../support/embedding.mjs';
import { folderWith, root } from '../support/jsish.mjs';

const { Abort, Exit, Interpreter, Interrupted, LimitExceeded, ScriptError, features, parseFunction, parseScript, run } = api;

function inNode(code, flags = []) {
  return spawnSync(process.execPath, [...flags, '-e', `const jsish = require('./dist/index.js');\n${code}`], { cwd: root, encoding: 'utf8' });
}

test('run gives the last value, in the standard dialect unless told otherwise', () => {
  assert.deepEqual(run('[1, 2].map((n) => ({ n }))'), [{ n: 1 }, { n: 2 }]);
  assert.equal(run('typeof []'), 'object');
  assert.equal(run('typeof []', { name: 'rules.jsi' }), 'array');
  assert.equal(run('typeof []', { options: { dialect: 'jsi' } }), 'array');
  assert.throws(() => run(42), /source must be a string/);
});

test('interpreters are independent, and refuse work once disposed', (t) => {
  const [first, second] = [interpreterFor(t), interpreterFor(t)];
  first.eval('let kept = 1; Array.prototype.extra = 2');
  assert.deepEqual([first.get('kept'), second.get('kept'), second.eval('[].extra')], [1, undefined, undefined]);
  const fn = first.eval('() => 1');
  first.dispose();
  assert.throws(fn, /has been disposed/);
});

test('by default nothing reaches files, processes or the network', (t) => {
  const folder = folderWith({ 'a.js': 'globalThis.a = 1', 'b.mjs': 'export const b = 2' });
  const js = interpreterFor(t).set('folder', folder);
  for (const name of ['File', 'Channel', 'exec', 'Socket', 'WebSocket', 'Sqlite', 'MySql', 'Signal', 'Interp', 'load']) assert.equal(js.get(name), undefined, name);
  assert.throws(() => js.eval('source(folder + "/a.js")'), /read access denied without the builtins for files/);
  assert.throws(() => js.eval('Util.getenv("HOME")'), /needs an interpreter that has processes/);
  assert.deepEqual(js.runFile(join(folder, 'b.mjs')), { b: 2 });
  assert.equal(run(`File.read(${JSON.stringify(join(folder, 'a.js'))})`, { builtins: ['files'] }), 'globalThis.a = 1');
  assert.equal(run('typeof puts', { builtins: [] }), 'undefined');
  assert.throws(() => new Interpreter({ builtins: ['file'] }), /unknown builtins "file": the groups are core, /);
});

test('a parsed script runs many times, in any interpreter', (t) => {
  const script = parseScript('globalThis.count = (globalThis.count ?? 0) + [/a/g, `b`].length');
  const js = interpreterFor(t);
  assert.deepEqual([js.eval(script), js.eval(script), run(script)], [2, 4, 2]);
});

test('a parsed function is one function, whatever its text holds', () => {
  assert.equal(new Interpreter().eval(parseFunction('a, b = 2', 'return a * b // done'))(4), 8);
  assert.throws(() => parseFunction('', '}, function () {'), /not complete/);
  assert.throws(() => parseFunction('/*', '*/) {'), ScriptError);
});

test('strict applies to parsing and to running', () => {
  assert.equal(run('leak = 1'), 1);
  assert.throws(() => run('leak = 1', { strict: true }), { kind: 'ReferenceError' });
  assert.throws(() => run('with ({});', { strict: true }), { kind: 'SyntaxError' });
});

test('errors keep their kind, place, stack and value', () => {
  const source = 'function f() {\n  throw Object.assign(new RangeError("far"), { code: 7 });\n}\nf();';
  assert.throws(() => run(source, { name: 'f.js' }), (error) => {
    assert.deepEqual([error instanceof ScriptError, error.kind, error.message, error.value.code], [true, 'RangeError', 'far', 7]);
    assert.deepEqual(error.trace.map(({ file, line, name }) => [file.name, line, name]), [['f.js', 2, 'f'], ['f.js', 4, '']]);
    assert.match(error.stack, /^RangeError: far\n {4}at f \(f\.js:2:\d+\)\n {4}at f\.js:4:\d+$/);
    return true;
  });
  assert.throws(() => run('throw { a: 1 }'), { kind: undefined, value: { a: 1 } });
  assert.throws(() => parseScript('1;\n)', { name: 'bad.js' }), (error) => error.report().startsWith('bad.js:2: error: SyntaxError: Unexpected token'));
});

test('an Abort runs no catch or finally, and leaves the interpreter usable', (t) => {
  const js = interpreterFor(t).set('quit', () => {
    throw new Abort('enough');
  });
  assert.throws(() => js.eval('try { quit(); } catch { puts("caught"); } finally { puts("finally"); }'), (error) => error instanceof Abort);
  assert.throws(() => js.eval('exit(3)'), (error) => error instanceof Exit && error.status === 3);
  assert.deepEqual([js.printed, js.eval('1 + 1')], ['', 2]);
});

test('the stop check is called at its frequency', (t) => {
  let checks = 0;
  const js = interpreterFor(t, { stop: { frequency: 100, check: () => ++checks === 5 && 'five' } });
  assert.throws(() => js.eval('var turns = 0; for (;;) try { turns++; } catch {}'), { message: 'five' });
  assert.ok(js.get('turns') > 100 && js.get('turns') <= 500);
  assert.throws(() => new Interpreter({ stop: { frequency: 0, check() {} } }), RangeError);
});

test('limits reach the host as aborts', () => {
  assert.throws(() => run('for (;;);', { options: { maxOpCnt: 1000 } }), LimitExceeded);
  assert.throws(() => run('/(a+)+$/.test("a".repeat(64) + "b")', { options: { maxTime: 50 } }), Interrupted);
});

test('backtrace lists the calls in progress', (t) => {
  const js = interpreterFor(t);
  js.set('where', (limit) => js.backtrace(limit).map(({ name, line }) => `${name}:${line}`));
  assert.deepEqual(js.eval('function f(n) { return where(n); }\n[f(), f(1)]'), [['f:1', ':2'], ['f:1']]);
});

test('jobs and timers run by themselves, or on request', async (t) => {
  assert.equal(await interpreterFor(t).eval('new Promise((done) => setTimeout(() => setTimeout(done, 2, "late"), 2))'), 'late');
  const manual = interpreterFor(t, { jobs: 'manual' });
  manual.eval('Promise.resolve().then(() => puts("job")); setTimeout(() => puts("timer"), 0)');
  await delay(10);
  assert.equal(manual.printed, '');
  manual.runJobs();
  assert.equal(manual.printed, 'job\n');
  manual.eval('update()');
  assert.equal(manual.printed, 'job\ntimer\n');
});

test("a thread's queued call wakes the host's event loop", async (t) => {
  const js = interpreterFor(t, { builtins: ['core', 'events', 'interps'] });
  const heard = js.eval(`new Promise((done) => {
    const thread = new Interp({ subthread: true });
    thread.alias('tell', done, null, true);
    thread.eval('puts("relayed"); tell(6 * 7)', true);
  })`);
  assert.deepEqual([await heard, js.printed], [42, 'relayed\n']);
});

test("a script's unhandled rejection does not end the host, whose own still does", () => {
  const { status, stdout, stderr } = inNode(`
    new jsish.Interpreter().eval('Promise.reject(new Error("one")); 0');
    new jsish.Interpreter({ onRejection: (error) => console.log(error.kind) }).eval('(async () => null.x)(); 0');
    new jsish.Interpreter({ options: { isSafe: true } }).eval('Object.setPrototypeOf(Promise.reject(1), null); 0');
    setTimeout(() => Promise.reject(new Error('own')), 20);`);
  assert.deepEqual([status, stdout], [1, 'TypeError\n']);
  assert.match(stderr, /^warn: unhandled rejection: one\n[^]*Error: own/);
});

test('a time limit covers promise jobs', () => {
  const { stdout } = inNode(`
    const js = new jsish.Interpreter({ options: { maxTime: 200 } });
    try { js.eval('(function again() { Promise.resolve().then(again); })()'); } catch (error) { console.log(error.message); }
    console.log(js.eval('1'));`);
  assert.equal(stdout, 'timed out after 200 ms\n1\n');
});

test('context data is made once for each interpreter, and freed with it', () => {
  const freed = [];
  let made = 0;
  const key = { create: () => ++made, free: (data) => freed.push(data) };
  const [first, second] = [new Interpreter(), new Interpreter()];
  assert.deepEqual([first.data(key), second.data(key), first.data(key)], [1, 2, 1]);
  second.dispose();
  second.dispose();
  assert.deepEqual(freed, [2]);
});

test('options, memory and features can be asked for', (t) => {
  const js = interpreterFor(t, { builtins: 'all', options: { name: 'one', udata: { a: [1] } } });
  js.conf({ maxDepth: 50 });
  assert.deepEqual([js.conf('name'), js.conf().maxDepth, js.eval('Interp.conf("udata").a instanceof Array')], ['one', 50, true]);
  js.eval('var child = new Interp()');
  const { heapUsed, heapLimit, userObjects } = js.memory();
  assert.ok(heapUsed > 0 && heapUsed < heapLimit && userObjects === 1);
  assert.deepEqual([features.has('snapshots'), features.has('databases'), features.has('jit')], [true, true, false]);
  assert.throws(() => new Interpreter({ options: { subthread: true } }), /is for sub-interpreters/);
});

test('1,000 interpreters created and disposed leave memory flat', () => {
  // A job that waits for V8's background compiler holds realms until it has run, which on a busy machine is late.
  const flags = ['--expose-gc', '--no-concurrent-recompilation'];
  const { stdout, stderr } = inNode(`
    function heapAfter(count) {
      for (let index = 0; index < count; index++) jsish.run('setTimeout(() => {}, 1e6); Util.crc32("" + new Array(1000).fill(1))');
      for (let round = 0; round < 4; round++) gc();
      return process.memoryUsage().heapUsed;
    }
    const before = heapAfter(100);
    console.log(heapAfter(1000) - before);`, flags);
  // One that stayed would take about 500 KB, so this allows for a few and no more.
  assert.ok(stdout !== '' && Number(stdout) < 3e6, stdout + stderr);
});
