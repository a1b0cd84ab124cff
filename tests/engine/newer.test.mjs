// ECMAScript 2025 and `using`, on whichever Node runs this.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { examples } from '../support/examples.mjs';
import { runScript } from '../support/jsish.mjs';

const RESOURCE = 'const open = (name, key = Symbol.dispose) => ({ [key]() { puts("closed", name); } });';

examples([
  ['iterator helpers', 'puts((function* () { for (let n = 1; ; ) yield n++; })().filter((n) => n % 2).drop(1).take(2).toArray())', '[ 3, 5 ]'],
  ['Set methods', 'puts([...new Set([1, 2]).symmetricDifference(new Set([2, 3]))], new Set([1]).isSubsetOf(new Set()))', '[ 1, 3 ] false'],
  ['groupBy', 'puts(Object.groupBy([1, 2, 3], (n) => n % 2)[1], [...Map.groupBy("ab", (c) => c > "a").keys()])', '[ 1, 3 ] [ false, true ]'],
  ['RegExp.escape', 'puts(RegExp.escape("a.b"))', '\\x61\\.b'],
  [
    'promises',
    'const { promise, resolve } = Promise.withResolvers(); Array.fromAsync([promise, Promise.try((n) => n, 2)]).then(puts); resolve(1);',
    '[ 1, 2 ]',
  ],
  [
    'for await closes a plain iterator whose item is rejected',
    `function* items() { try { yield Promise.reject('no'); } finally { puts('closed'); } }
    (async () => { for await (const item of items()); })().catch(puts);`,
    'closed\nno',
  ],
  [
    'throwing into an array that is delegated to is a TypeError',
    'const all = (async function* () { yield* [1, 2]; })(); all.next(); all.throw(0).catch((error) => puts(error.name));',
    'TypeError',
  ],
  ['using', `${RESOURCE} try { using a = open("a"), none = null, b = open("b"); throw 1; } catch (e) { puts(e); }`, 'closed b\nclosed a\n1'],
  [
    'an error while closing keeps the first',
    'try { using a = { [Symbol.dispose]() { throw 2; } }; throw 1; } catch (e) { puts(e.name, e.error, e.suppressed); }',
    'SuppressedError 2 1',
  ],
  [
    'await using',
    `${RESOURCE} (async () => { for (await using a of [open("a", Symbol.asyncDispose)]) puts("in"); puts("out"); })()`,
    'in\nclosed a\nout',
  ],
], { name: 'main.js' });

test('import attributes and JSON modules', () => {
  const run = (source) => runScript(source, { name: 'main.mjs', files: { 'a.json': '{"n": 1}' } });
  const both = "import a from './a.json' with { type: 'json' }; puts(a, a === (await import('./a.json', { with: { type: 'json' } })).default);";
  assert.equal(run(both).stdout, '{ n:1 } true\n');
  assert.match(run("import a from './a.json' with { type: 'css' };").stderr, /:1: error: .*css/);
});

test("the error constructors have this Node's statics", () => {
  const own = (constructor) => Object.getOwnPropertyNames(constructor).filter((name) => name !== 'prepareStackTrace').sort().join();
  assert.equal(runScript(`puts((${own})(Error));`, { name: 'main.js' }).stdout, `${own(Error)}\n`);
});
