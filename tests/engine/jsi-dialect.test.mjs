import assert from 'node:assert/strict';
import { test } from 'node:test';
import { capturingInterp, outputOf } from '../support/interp.mjs';

const lines = (source, setup) => outputOf(source, setup).trimEnd().split('\n');
const caught = (setUp, ...attempts) => lines(`${setUp}\n${attempts.map((each) => `try { ${each}; puts('fine'); } catch (e) { puts(e); }`).join('\n')}`);

test('calls count their arguments', () => {
  assert.deepEqual(caught('function one(n) {} function some(a, b=1) {} function more(a, ...) {}', 'one()', 'one(1)', 'some()', 'more()', 'more(1, 2, 3)', 'new one(1, 2)', 'one(...[1, 2])'), [
    'got 0 args, expected 1, calling function one(n)',
    'fine',
    'got 0 args, expected 1-2, calling function some(a, b=1)',
    'got 0 args, expected 1 or more, calling function more(a)',
    'fine',
    'got 2 args, expected 1, calling function one(n)',
    'got 2 args, expected 1, calling function one(n)',
  ]);
});

test('a call that has passed still checks the next function that it is given', () => {
  assert.deepEqual(caught('function run(f) { f(1); }', 'run(function (a) {})', 'run(function () {})'), ['fine', 'got 1 args, expected 0, calling function ()']);
});

test('callbacks, arrows, methods and functions that take what they like are not counted', () => {
  const attempts = ['[1].map(function () {})', '((a) => a)()', 'new (class { m(a) {} })().m()', '(function () { return arguments; })(1)', '(function ({a}, b) {})({})'];
  assert.deepEqual(caught('', ...attempts), attempts.map(() => 'fine'));
});

test('annotated parameters and results are checked', () => {
  const setUp = "function f(a:string|array, b:object=void, c:number='none'):number { return a.length > 1 ? 'long' : 1; }";
  assert.deepEqual(caught(setUp, "f('a')", "f([], {}, 'a string')", 'f(1)', "f('a', [])", "f('ab')", '((n:number) => n)(null)', '(function ():string {})()'), [
    'fine',
    'fine',
    `type mismatch for argument arg 1 'a': expected "string|array" but got "number", in call to 'f' declared at main.jsi:1 <1>.`,
    `type mismatch for argument arg 2 'b': expected "object" but got "array", in call to 'f' declared at main.jsi:1 <[]>.`,
    `type mismatch returned from 'f': expected "number" but got "string", in call to 'f' declared at main.jsi:1 <long>.`,
    `type mismatch for argument arg 1 'n': expected "number" but got "null", in call to '' declared at main.jsi:7 <null>.`,
    `type mismatch returned from '': expected "string" but got "undefined", in call to '' declared at main.jsi:8 <undefined>.`,
  ]);
});

test('a default gives a Jsi function its type', () => {
  const [mismatch, ...rest] = caught('function f(a=1, b=null) {}', 'f("x")', 'f(2, {})', '((a=1) => a)("x")');
  assert.match(mismatch, /^type mismatch for argument arg 1 'a': expected "number" but got "string"/);
  assert.deepEqual(rest, ['fine', 'fine']);
  assert.equal(outputOf('function f(a=1) { return a; } puts(f("x"));', { name: 'main.js' }), 'x\n');
});

test('standard code checks annotations but not counts, and catches an Error', () => {
  const source = 'function f(a:number, b) {} f(1); try { f("x"); } catch (e) { puts(e instanceof TypeError); }';
  assert.equal(outputOf(source, { name: 'main.js' }), 'true\n');
});

test('noError warns and noCheck does nothing', () => {
  for (const [options, warnings] of [[{ noError: true }, 2], [{ noCheck: true }, 0]]) {
    const { interp, captured } = capturingInterp(options);
    assert.equal(interp.run(interp.sources.fromText('t.jsi', 'function f(a:number) { return a; } return f("x", 2);')), 'x');
    assert.equal(captured.stderr.match(/^t\.jsi:1: warn: /gm)?.length ?? 0, warnings);
  }
});

test('undeclared names', () => {
  assert.deepEqual(caught('function leak() { stray = 1; } function set() { known = 2; }', 'puts(missing)', 'missing()', 'leak()', 'known = 1; set()'), [
    'undefined', 'fine', "can not execute expression: 'missing' not a function", 'function created global: "stray"', 'fine',
  ]);
});

test('a raised error is caught as its message, and a thrown one as itself', () => {
  const source = `
    try { null.x; } catch (e) { puts(typeof e); }
    try { new Array(-1); } catch (e) { puts(e); }
    try { throw new TypeError('mine'); } catch (e) { puts(e.name); }
    try { try { null.x; } finally { } } catch (e) { puts(typeof e); }`;
  assert.deepEqual(lines(source), ['string', 'Invalid array length', 'TypeError', 'string']);
});

test('typeof and for...in', () => {
  const source = `
    puts(typeof [], typeof null, typeof /a/, typeof {}, (function () { return typeof arguments; })());
    var object = Object.create({b:1, a:1}), list = [7, 8], keys = [];
    object.z = object[10] = object[9] = list.extra = 1;
    for (var key in object) keys.push(key);
    for (key in list) keys.push(key);
    puts(keys);`;
  assert.deepEqual(lines(source), ['array null regexp object array', '[ "10", "9", "z", "a", "b", 0, 1 ]']);
});

test("Jsi's own syntax", () => {
  const source = `
    puts('two
lines', eval('{a:1}'), eval('{ var n = 2; n }'), /^[[:alpha:]_]+[[:space:]]$/.test('a_ ') && new RegExp('^[[:digit:]]$').test('1'));
    puts((function () { var x = 1; function f() {} export default *; })(), (function () { var x = 1; export default + })());
    var gone = 1; delete gone; puts(gone);
    return; puts('not reached');`;
  assert.deepEqual(lines(source), ['two', 'lines { a:1 } 2 true', '{ f:"function f() {...}" } { x:1 }', 'undefined']);
});

test('a default or ?. may read what a frozen object lacks', () => {
  assert.deepEqual(caught('var o = {a:1}; Object.freeze(o);', 'const {b = 2} = o', 'o?.b', 'o.b'), ['fine', 'fine', 'object freeze: read undefined "b"']);
});

test('what Jsi lets pass', () => {
  assert.deepEqual(lines('"use strict"; var gone = 1; delete gone; const later; fresh = 2; function () { puts(gone, later, fresh); }();'), ['undefined undefined 2']);
});

test('the dialect is chosen by the name, then the option, then the file', () => {
  const kind = (name, prefix = '', options = {}) => outputOf(`${prefix}puts(typeof null, eval('typeof null'), Function('return typeof null')())`, { name, options });
  const [jsi, standard] = ['null null null\n', 'object object object\n'];
  assert.deepEqual([kind('a.jsi'), kind('a'), kind('a.js')], [jsi, jsi, standard]);
  assert.deepEqual([kind('a.js', '', { dialect: 'jsi' }), kind('a.jsi', '', { dialect: 'standard' })], [jsi, standard]);
  assert.deepEqual([kind('a.js', '#!/bin/jsish\n// note\n"use jsi";'), kind('a.jsi', '"use standard";', { dialect: 'jsi' })], [jsi, standard]);
});
