import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runScript } from '../../support/jsish.mjs';

function prints(source, lines, options) {
  const { stdout, stderr, status } = runScript(`function why(f) { try { f(); } catch (e) { return e; } }\n${source}`, options);
  assert.deepEqual({ stdout, status }, { stdout: `${lines.join('\n')}\n`, status: 0 }, stderr);
  return stderr;
}

test('blocking calls nest both ways, with output in order', () => prints(`
  var t = new Interp({ subthread: true, scriptStr: 'function down(n) { return n ? up(n - 1) + 1 : 0; }' });
  t.alias('up', (n) => (n ? t.call('down', [n - 1], true) + 1 : 0), null);
  puts('first'); puts(t.eval('puts("second"); down(200)'), why(() => t.eval('throw [1]')), why(() => t.value('x')));`,
['first', 'second', '200 [ 1 ] can not use value() with threaded interp']));

test('the two can call each other at the same moment, and queued calls keep their order', () => prints(`
  var t = new Interp({ subthread: true, scriptStr: 'var got = []; function job(n) { ask(); got.push(n); tell(n); } function echo(n) { return n; }' }), told = [];
  t.alias('ask', () => t.call('echo', [0], true), null);
  t.alias('tell', (n) => told.push(t.call('echo', [n], true)), null, true);
  for (var n = 0; n < 2000; n++) t.call('job', [n]);
  var inOrder = (list) => list.length === 2000 && list.every((each, index) => each === index);
  puts(inOrder(t.eval('got'))); update(); puts(inOrder(told));`, ['true', 'true']));

test("a thread's own loop serves requests, and its timers run when it is idle", () => prints(`
  var looping = new Interp({ subthread: true, scriptStr: 'var n = 4; for (;;) update(1000);' });
  var idle = new Interp({ subthread: true }), heard;
  idle.alias('tell', (what) => (heard = what), null, true);
  idle.eval('setTimeout(() => tell("timer"), 5)');
  while (!heard) update(10);
  puts(looping.eval('n'), heard);`, ['4 timer']));

test('a standard script waits at its end for queued work', () => prints(`
  const t = new Interp({ subthread: true });
  t.alias('done', puts, ['done'], true);
  t.eval('sleep(50); done(1)', true); t.eval('sleep(50)', true);`, ['done 1'], { name: 'main.js' }));

test('a failure that nobody waits for is printed, and exit ends the thread', () => {
  const stderr = prints(`
    var t = new Interp({ subthread: true, scriptFile: 'bad.jsi', onExit: (code) => puts('exit', code) });
    t.eval('exit(3)'); puts(why(() => t.eval('1')), t.info().hasExited);`, ['exit 3', 'Sub-interp gone 1'], { files: { 'bad.jsi': '\nthrow "oops";' } });
  assert.match(stderr, /bad\.jsi:2: error: oops\n$/);
});

test('a busy thread can be timed out and deleted', () => prints(`
  var t = new Interp({ subthread: true, scriptStr: 'for (;;);' });
  Interp.conf({ lockTimeout: 50 }); puts(why(() => t.eval('1'))); delete t; puts(Info.named('Interp'));`,
['the other thread did not answer within 50 ms (see lockTimeout)', '[]']));

test('the parent outlives a thread that passes its limits', () => prints(`
  for (var grow of ['a.push({ a })', 'a.push(new Array(1e7).fill(1.5))', 'a.push(new Uint8Array(1e6).fill(1))']) {
    puts(why(() => new Interp({ subthread: true, isSafe: true, maxMemory: 16 }).eval('for (var a = [];;) try { ' + grow + '; } catch (e) {}')));
  }
  puts(new Interp({ subthread: true, maxMemory: 16 }).eval('for (var n = 0; n < 100; n++) new Array(1e5).fill(n); "garbage does not count"'));
  var t = new Interp({ subthread: true, maxTime: 500 });
  puts(why(() => t.eval('/(a+)+$/.test("a".repeat(64) + "b")')), t.eval('1'));
  puts(why(() => new Interp({ maxMemory: 16 })));`,
[...Array(3).fill('out of memory: the thread needs more than 16 MB (see maxMemory)'), 'garbage does not count', 'timed out after 500 ms 1',
  'option "maxMemory" needs subthread, as the interpreters of one thread share a heap']));

test("a thread inherits its parent's folder and bans, and can have threads", () => prints(`
  File.chdir('sub'); Interp.conf({ noNetwork: true });
  var t = new Interp({ subthread: true, noNetwork: false });
  puts(t.eval('File.read("a.txt")'), why(() => t.eval('Interp.conf({ noNetwork: false })')));
  puts(t.eval('new Interp({ subthread: true }).eval("[Interp.info().depth, Interp.conf().noNetwork]")'));`,
['text a sub-interpreter cannot turn off its own option "noNetwork"', '[ 2, true ]'], { files: { 'sub/a.txt': 'text' } }));
