import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { examples, streamsOf } from '../../support/examples.mjs';
import { runScript } from '../../support/jsish.mjs';

const logged = (source, options) => streamsOf(source, { options }).stderr;

test('a log line has the message, place and function', () => {
  assert.equal(logged('function f() {\n LogInfo("at", ["a"]);\n}\nf(); LogWarn(1);'), '"INFO: at [ "a" ]", main.jsi:2, f()\n"WARN: 1", main.jsi:4, \n');
});

test('log writes to standard output', () => {
  assert.deepEqual(streamsOf('log("x")'), { stdout: '"x", main.jsi:1, \n', stderr: '' });
});

test('logOpts chooses the parts', () => {
  assert.equal(logged('LogError("x")', { logOpts: { before: true } }), 'main.jsi:1:   "ERROR: x", \n');
  assert.equal(logged('LogError("x")', { logOpts: { file: false, func: false } }), 'ERROR: x\n');
  assert.equal(logged('LogError("x")', { logOpts: { full: true, func: false } }), `"ERROR: x", ${join(process.cwd(), 'main.jsi')}:1\n`);
  assert.match(logged('LogError("x")', { logOpts: { date: true, time: true } }), /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3}, "ERROR: x", main/);
  assert.match(logged('LogError("x")', { logOpts: { timeFmt: '%Y', isUTC: true } }), /^\d{4}, "ERROR/);
});

test('logOpts.chan sends lines to a file', () => {
  const { cwd, stderr } = runScript('var out = new Channel("log.txt", "w"); Interp.conf({logOpts:{chan:out}}); LogInfo("kept"); out.close();');
  assert.equal(stderr, '');
  assert.equal(readFileSync(join(cwd, 'log.txt'), 'utf8'), '"INFO: kept", main.jsi:1, \n');
});

test('the log option adds, removes and replaces levels', () => {
  const levels = (log) => logged('for (var f of [LogDebug, LogTrace, LogTest, LogInfo, LogWarn]) f("");', { log }).match(/[A-Z]+/g).join(' ');
  assert.equal(levels(undefined), 'INFO WARN');
  assert.equal(levels('debug,!info'), 'DEBUG WARN');
  assert.equal(levels({ trace: true, warn: false }), 'TRACE INFO');
  assert.equal(levels('=test'), 'TEST');
  assert.equal(levels(['warn']), 'WARN');
  assert.equal(levels('=Debug,tr'), 'DEBUG TRACE');
  assert.throws(() => levels('t'), /must be one of/);
  assert.throws(() => levels('loud'), /must be one of bug, assert/);
});

test('a boolean first argument is a condition', () => {
  assert.equal(logged('LogInfo(false, "no"); LogInfo(true, "yes"); LogInfo(false);').match(/INFO: \w+/g).join(), 'INFO: yes,INFO: false');
});

test('-Debug applies to the module and not to what it loads', () => {
  const source = 'function main(args, conf) {\n parseOpts({}, {}, conf); source("other.jsi");\n LogDebug("Starting", args);\n}\nrunModule(main);';
  const files = { 'other.jsi': 'LogDebug("other");' };
  assert.equal(runScript(source, { files, args: ['-Debug', 'true', 'a'] }).stderr, '"DEBUG: Starting [ "a" ]", main.jsi:3, main()\n');
  assert.equal(runScript(source, { files }).stderr, '');
});

examples([
  ['the arguments of a disabled call are not evaluated', 'var n = 0; LogDebug(n++); LogTrace(n++); LogTest(n++); assert(n++); puts(n)', '0'],
  ['"use asserts" turns asserts on', '"use asserts";\nassert(1 > 2, "too small")', /^too small$/],
  ['tracePuts makes puts a log line', 'Interp.conf({tracePuts:true}); puts("x")', '"x", main.jsi:1, '],
  ['noStderr moves log lines', 'Interp.conf({noStderr:true}); LogInfo("x")', '"INFO: x", main.jsi:1, '],
  ['matchObj gives a shape', 'puts(matchObj({b:[], a:1}))', '{a:number,b:array}'],
  ['matchObj checks a shape', 'puts(matchObj({a:1}, "{ a:number }"), matchObj({a:1}, "{a:number,b:null}"), matchObj({a:1}, "{a:number,b:null}", true))', 'true false true'],
  ['times counts calls and microseconds', 'var n = 0; puts(times(() => n++, 5) >= 0, n, noOp(1))', 'true 5 undefined'],
  ['System has the standard global functions', 'puts(System.parseInt("ff", 16), System.encodeURI(" "), System.puts === puts)', '255 %20 true'],
]);

examples([
  ['a true claim passes', 'assert(1); assert(() => true); puts("on")', 'on'],
  ['without a message a failure quotes the call', 'var s = "a";\nif (s) assert(s === ")" && (s), undefined); s = 1;', /^assert\(s === "\)" && \(s\), undefined\)$/],
  ['a function is called for its claim', 'assert(function () { return false; }, "no")', /^no$/],
  ['asserts can be turned off and on', 'Interp.conf({asserts:false}); assert(false, "a"); Interp.conf({log:"assert"}); assert(false, "b")', /^b$/],
  ['a call can choose its mode', 'assert(false, "soft", {mode:"puts", noStderr:true})', 'soft'],
  ['assertMode sets the default', 'Interp.conf({assertMode:"log", noStderr:true, logOpts:{before:false}}); assert(false, "soft")', '"soft", main.jsi:1, '],
  ['matchObj throws while asserts are on', 'matchObj({a:1}, "{a:string}")', /^matchobj failed: expected '{a:string}', not '{a:number}'$/],
], { options: { testMode: 1 } });

test('test mode traces puts only if it starts that way', () => {
  assert.equal(streamsOf('puts(1)', { options: { unitTest: 3 } }).stdout, '"1", main.jsi:1, \n');
  assert.equal(streamsOf('Interp.conf({unitTest:3}); puts(1)').stdout, '1\n');
});

test('an option that jsish lacks is never silently ignored', () => {
  assert.equal(logged('Interp.conf({typeCheck:"nowith"})'), 'main.jsi:1: warn: typeCheck nowith is not supported\n');
  assert.throws(() => logged('Interp.conf({memDebug:1})'), /"memDebug" is not supported/);
});

test('the stopwatch prints seconds', () => {
  assert.match(logged('times(true); times(false);'), /^ \(times = \d+\.\d{6} sec\)\n$/);
});

test('exit gives its code and cannot be caught', () => {
  const { status, stdout } = runScript('try { puts("a"); exit(3); } catch (e) { puts("b"); }');
  assert.deepEqual([status, stdout], [3, 'a\n']);
});

examples([
  ['typeCheck can skip returns and undefined', 'function f(a:number):string { return 1; } puts(f(undefined))', '1'],
  ['other types are still checked', 'function f(a:number) {} f("x")', /type mismatch/],
], { options: { typeCheck: 'noreturn,noundef' } });
