import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { outputOf } from '../../support/interp.mjs';
import { jsish, root, runScript, startJsish } from '../../support/jsish.mjs';

const lines = (source, options) => outputOf(source, options).trimEnd().split('\n');

test('timers need update() in jsi code', () => {
  assert.equal(runScript('setTimeout(() => puts("timer"), 0); puts("end");').stdout, 'end\n');
  assert.deepEqual(lines('setTimeout(() => puts("timer"), 0); puts(update(), update());'), ['timer', '1 0']);
});

test('an interval repeats under update(-1) until the script exits', () => {
  const { stdout, status } = runScript('var i = 0; function tick() { puts("tick " + i++); if (i >= 3) exit(4); } setInterval(tick, 5); update(-1);');
  assert.deepEqual([stdout, status], ['tick 0\ntick 1\ntick 2\n', 4]);
});

test('timers run by their time, then in the order they were set, with their arguments', () => {
  assert.deepEqual(lines('setTimeout(puts, 300, "c"); setTimeout(puts, 0, "a", 1); setTimeout(puts, -5, "b"); update({minTime:-1, maxEvents:3});'), ['a 1', 'b', 'c']);
});

test('a timer that is set during a pass waits for the next', () => {
  assert.deepEqual(lines('function again() { setTimeout(again, 0); } again(); puts(update(), update());'), ['1 1']);
});

test('a timer can be cleared before it runs, from another callback and from its own', () => {
  assert.deepEqual(lines(`
    clearTimeout(setTimeout(() => puts('never'), 0));
    setTimeout(() => Event.clearInterval(second), 0);
    var second = setTimeout(() => puts('never'), 0), own = Event.setInterval(() => { puts('once'); clearInterval(own); }, 0);
    clearInterval(999); clearTimeout(undefined);
    Event.update(20);
    puts(Event.names());`), ['once', '[]']);
});

test('the four options of update', () => {
  assert.deepEqual(lines(`
    for (var i = 0; i < 5; i++) setTimeout(noOp, 0);
    puts(update({maxEvents:2}), update({minTime:-1, maxEvents:3}));
    function again() { id = setTimeout(again, 0); }
    var id; again();
    puts(update({minTime:-1, maxPasses:4}));
    clearTimeout(id);
    function msOf(options) { var start = Date.now(); update(options); return Date.now() - start; }
    puts(msOf(30) >= 29, msOf({minTime:-1, maxPasses:3, sleep:20}) >= 39);`), ['2 3', '4', 'true true']);
  assert.throws(() => outputOf('update({minTiem:1})'), /unknown option "minTiem"/);
});

test('Info.event lists and describes timers', () => {
  const [ids, info, busy] = lines(`
    var id = setInterval(noOp, 100000), other = setTimeout(() => puts(Event.info(other).busy, Event.info(other).count), 0);
    puts(Info.event()); puts(Info.event(id).toString()); update();`);
  assert.equal(ids, '[ 1, 2 ]');
  assert.match(info, /^\{ builtin:false, busy:false, count:0, initial:100000, once:false, type:"timer", when:\d{5,6} \}$/);
  assert.equal(busy, 'true 1');
});

test('promise jobs and microtasks run after each callback', () => {
  assert.deepEqual(lines(`
    setTimeout(() => { queueMicrotask(() => puts('micro')); Promise.resolve().then(() => puts('then')); puts('first'); }, 0);
    setTimeout(() => puts('second'), 0);
    update();`), ['first', 'micro', 'then', 'second']);
});

test('update() inside a callback does not run that callback again', () => {
  assert.deepEqual(lines(`
    var id = setInterval(() => { puts('in'); setTimeout(puts, 0, 'nested'); update(10); puts('out'); clearInterval(id); }, 0);
    update();`), ['in', 'nested', 'out']);
});

test('a callback that throws is reported, and update goes on', () => {
  const { stdout, stderr, status } = runScript('setTimeout(() => { throw "bad"; }, 0);\nsetTimeout(puts, 0, "next"); update(); puts("after");');
  assert.deepEqual([stdout, status], ['next\nafter\n', 0]);
  assert.match(stderr, /^main\.jsi:1: error: bad\n/);
});

test('a standard script runs its timers to their end, and dies of what they throw', () => {
  const waits = 'new Promise((go) => setTimeout(go, 5)).then(() => console.log("woke"));';
  assert.equal(runScript(waits, { name: 'main.js' }).stdout, 'woke\n');
  const { stdout, stderr, status } = runScript('setTimeout(() => null.x); setTimeout(console.log, 500, "never");', { name: 'main.js' });
  assert.deepEqual([stdout, status], ['', 1]);
  assert.match(stderr, /TypeError/);
});

for (const loop of ['update(-1);', 'while (true) update();']) {
  test(`${loop} has printed what came before, and sleeps`, { skip: !existsSync('/proc/self/stat') }, async (t) => {
    const child = startJsish(['-e', `puts('ready'); ${loop}`]);
    t.after(() => child.kill());
    await once(child.stdout, 'data');
    const ticks = () => readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(' ').slice(13, 15).reduce((sum, each) => sum + Number(each), 0);
    await delay(700);
    const before = ticks();
    await delay(1000);
    assert.ok(ticks() - before < 15, 'of 100 ticks');
  });
}

test('the countdown example', () => {
  assert.equal(jsish([join(root, 'docs/examples/events/countdown.jsi')]).stdout, '3\n2\n1\nliftoff\n');
});
