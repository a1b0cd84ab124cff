import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';
import { root, runScript } from '../../support/jsish.mjs';
import { background } from '../../support/network.mjs';

const SELF = 'var self = Util.getpid();';

test('a callback runs in a script that is blocked in update', async (t) => {
  const run = background(t, ['-e', 'Signal.callback(() => { puts("caught"); exit(3); }, "SIGINT"); puts("ready"); update(-1);']);
  await run.expect(/ready/);
  run.child.kill('SIGINT');
  assert.deepEqual([await run.ended, run.output], [[3, null], 'ready\ncaught\n']);
});

test('the shutdown example', async (t) => {
  const run = background(t, [join(root, 'docs/examples/events/shutdown.jsi')]);
  await run.expect(/working/);
  run.child.kill('SIGTERM');
  assert.deepEqual([await run.ended, run.output], [[0, null], 'working\nstopped cleanly\n']);
});

test('a callback waits for the next update, and can be described and cleared', () => {
  const { stdout } = runScript(`${SELF}
    var id = Signal.callback(() => puts('usr1'), 'usr1');
    Signal.kill(self, 'SIGUSR1'); puts('sent'); update();
    puts(Event.info(id).type, Event.info(id).count);
    clearInterval(id); Signal.kill(self, 'USR1'); update(); puts('end');`);
  assert.equal(stdout, 'sent\nusr1\nsignal 1\nend\n');
});

test('ignore, handle and default', () => {
  const { stdout, signal } = runScript(`${SELF}
    Signal.callback(() => puts('term'), 15);
    Signal.ignore('TERM', 'HUP'); Signal.kill(self); update();
    puts(Signal.ignore(), Signal.handle(), Signal.reset().includes('SIGHUP'));
    Signal.handle('TERM'); Signal.kill(self); update();
    Signal.default('TERM'); Signal.kill(self); puts('never');`);
  assert.deepEqual([stdout, signal], ['[ "SIGHUP", "SIGTERM" ] [] false\nterm\n', 'SIGTERM']);
});

test('alarm', () => {
  const { stdout } = runScript(`Signal.callback(() => puts('ring'), 'ALRM');
    puts(Signal.alarm(1000), Signal.alarm(0.02) > 900); update({minTime:-1, maxEvents:1});`);
  assert.equal(stdout, '0 true\nring\n');
  assert.equal(runScript('Signal.alarm(0.02); update(-1);').signal, 'SIGALRM');
});

test('kill reaches another process', async (t) => {
  const other = background(t, ['-e', 'puts("ready"); update(-1);']);
  await other.expect(/ready/);
  outputOf(`Signal.kill(${other.child.pid}, 0); Signal.kill(${other.child.pid}, 'KILL');`);
  assert.deepEqual(await other.ended, [null, 'SIGKILL']);
  assert.throws(() => outputOf(`Signal.kill(${other.child.pid}, 0)`), /there is no such process/);
});

test('names, and what is refused', () => {
  assert.equal(outputOf('puts(Signal.names().slice(0, 3))'), '[ "SIGHUP", "SIGINT", "SIGQUIT" ]\n');
  assert.match(runScript('Signal.ignore("NOPE")').stderr, /unknown signal: NOPE/);
  assert.match(runScript('Signal.ignore("KILL")').stderr, /SIGKILL cannot be caught/);
  assert.throws(() => outputOf('Signal.ignore("HUP")'), /embedded/);
  assert.throws(() => outputOf(`Signal.kill(${process.pid}, 0)`, { options: { isSafe: true } }), /Signal/);
});
