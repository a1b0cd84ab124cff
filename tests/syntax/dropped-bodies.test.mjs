// A large file's small functions are parsed a second time when they are needed, with nothing around them.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';

const require = createRequire(import.meta.url);
const { parse } = require('../../src/syntax/parse.ts');
const { SourceFile } = require('../../src/syntax/source-file.ts');

const PADDING = `\n//${' '.repeat(3_000_000)}`;
const statementsOf = (text, dialect, options) => parse(new SourceFile('test', text, dialect), options).body;
const plainly = (tree) => JSON.parse(JSON.stringify(tree, (_, value) => (typeof value === 'bigint' ? `${value}n` : value)));

function assertSameWhenLarge(text, dialect = 'standard', options = {}) {
  assert.deepEqual(plainly(statementsOf(text + PADDING, dialect, options)), plainly(statementsOf(text, dialect, options)), text.slice(0, 200));
}

test('only a large file drops bodies', () => {
  const isDropped = (text) => 'get' in Object.getOwnPropertyDescriptor(statementsOf(text, 'standard')[0].body, 'body');
  assert.deepEqual([isDropped('function f() {}'), isDropped(`function f() {}${PADDING}`), isDropped(`function f() {${PADDING}\n}`)], [false, true, false]);
});

test('every language test has the same tree when it is large', () => {
  const folder = new URL('../engine/language/', import.meta.url);
  for (const name of readdirSync(folder)) assertSameWhenLarge(readFileSync(new URL(name, folder), 'utf8'));
});

test('a body that depends on what is around it has the same tree', () => {
  for (const text of [
    'function* yield() { yield /a/; } async function await() { await /b/; }',
    'x = function () {} / 2; y = `${function () {}}/`; z = (() => {}) / 1',
    'class A extends B { #p; f = () => { this.#p, super.x, new.target; }; constructor() { (() => { super(); })(); } static async *[k]() { yield await 1; } }',
    '({ get a() { return super.a; }, set a(v) { with (v) yield = 010; }, function() {}, async() {} })',
    'function outer() { "use strict"; return function () { return function () {}; }; } async (a) => { await a; }; async => { await; }',
  ]) assertSameWhenLarge(text);
  assertSameWhenLarge('export default async function () { await import.meta; }', 'standard', { module: true });
  assertSameWhenLarge('function (a:number, b=void, ...):string { source("a\nb"); export default *; }; var f = (n:number) => { const c; };', 'jsi');
});

test('a fault in a function that never runs is still found', () => {
  assert.throws(() => statementsOf(`function f() { let a, a; }${PADDING}`, 'standard'), { message: "Identifier 'a' has already been declared", offset: 22 });
});
