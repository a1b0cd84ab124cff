import assert from 'node:assert/strict';
import { test } from 'node:test';
import { examples, streamsOf } from '../../support/examples.mjs';

test('in jsi code it writes to standard error', () => {
  assert.deepEqual(streamsOf('console.log("a", [1]); console.puts("b"); console.printf("%d\\n", 3)'), { stdout: '', stderr: 'a [ 1 ]\nb\n3\n' });
});

test('warn, error and logp are log lines', () => {
  const { stderr } = streamsOf('console.warn("w"); console.error("e"); console.logp("p", false, 1); console.logp("p", true, 2)');
  assert.equal(stderr, '"w", main.jsi:1, \n"ERROR: e", main.jsi:1, \n"p 2", main.jsi:1, \n');
});

test('in standard code, warnings and failed asserts go to standard error', () => {
  const streams = streamsOf('console.error({a:1}); console.assert(true); console.assert(false, "x"); console.log("on")', { name: 'main.js' });
  assert.deepEqual(streams, { stdout: 'on\n', stderr: '{ a: 1 }\nAssertion failed: x\n' });
});

test('input reads lines until they end', () => {
  const { stdout } = streamsOf('puts(console.input("Name? "), console.input(), console.input())', { input: ['Ann', ''] });
  assert.equal(stdout, 'Name? Ann  undefined\n');
  assert.equal(streamsOf('puts(console.input())', { input: ['Ann'], options: { noInput: true } }).stdout, 'undefined\n');
});

examples([
  ['args lists the arguments', 'for (var i in console.args) puts(i, console.args[i])', '0 a\n1 b c'],
  ['log can stand in for puts', 'Interp.conf({noStderr:true}); var say = console.log.bind(console); say("x")', 'x'],
  ['a script can test for puts', 'if (puts === undefined) var puts = console.log.bind(console); puts("kept")', 'kept'],
  ['assert is the global one', 'console.assert(false, "no")', /^no$/],
], { options: { args: ['a', 'b c'], asserts: true } });

examples([
  ['values look as they do in Node', 'console.log("a", {b:"x", a:[1n]}, new Map([[1, 2]]), new (class P { x = 1 })())', "a { b: 'x', a: [ 1n ] } Map(1) { 1 => 2 } P { x: 1 }"],
  ['a template is filled in', 'console.log("%s is %d", "x", 1, "more")', 'x is 1 more'],
  ['groups indent and counts rise', 'console.group("g"); console.count(); console.groupEnd(); console.count()', 'g\n  default: 1\ndefault: 2'],
  ['dir takes a depth', 'console.dir({a:{b:1}}, {depth:0})', '{ a: [Object] }'],
  ['a custom inspector is not run', 'var ran = false; console.dir({get a() { ran = true; }, __proto__:{[Symbol.for("nodejs.util.inspect.custom")]() { ran = true; }}}); console.log(ran)', '{ a: [Getter] }\nfalse'],
], { name: 'main.js' });

test('table, timers and trace', () => {
  const { stdout, stderr } = streamsOf('console.table([{n:7}]); console.time("t"); console.timeEnd("t"); console.trace("here")', { name: 'main.js' });
  assert.match(stdout, /\(index\).* n .*\n.*\n.* 7 [^]*\nt: \d+\.\d{3}ms\n$/);
  assert.match(stderr, /^Trace: here\s+at main\.js:1:/);
});
