import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { api, interpreterFor } from '../support/embedding.mjs';
import { folderWith } from '../support/jsish.mjs';

const folder = folderWith({
  'timer.mjs': 'export const n = await new Promise((done) => setTimeout(done, 5, 1));',
  'fails.mjs': 'await new Promise((done) => setTimeout(done, 5));\nthrow new RangeError("late");',
  'host.mjs': 'export const early = 1; export const n = await ask();',
  'plain.js': 'var sourced = 3;',
});

test("runFile waits for a module's own timers, and throws its late error", (t) => {
  const js = interpreterFor(t);
  assert.deepEqual(js.runFile(join(folder, 'timer.mjs')), { n: 1 });
  assert.throws(() => js.runFile(join(folder, 'fails.mjs')), { kind: 'RangeError', message: 'late' });
});

test('runFileAsync waits for the host too', async (t) => {
  const js = interpreterFor(t).set('ask', () => delay(1, 2));
  assert.deepEqual(await js.runFileAsync(join(folder, 'host.mjs')), { early: 1, n: 2 });
  await assert.rejects(js.runFileAsync(join(folder, 'fails.mjs')), (error) => error.trace[0].line === 2);
  await assert.rejects(js.runFileAsync(join(folder, 'none.mjs')), /no such file/);
  await js.runFileAsync(join(folder, 'plain.js'));
  assert.equal(js.get('sourced'), 3);
});

test('a module runs from text, afresh each time', async (t) => {
  const js = interpreterFor(t);
  assert.deepEqual(await js.evalModule('export default await 1; export let b = 2'), { default: 1, b: 2 });
  assert.deepEqual(await js.evalModule('export default 3'), { default: 3 });
  await assert.rejects(js.evalModule('\nexport =', { name: 'a.js' }), (error) => error.report().startsWith('a.js:2: error: SyntaxError'));
  await assert.rejects(js.evalModule('await new Promise(() => {})', { timeout: 100 }), api.Interrupted);
  await assert.rejects(js.evalModule('exit(2)'), api.Exit);
});

test('a host supplies modules as values and as text', async (t) => {
  const db = { rows: [1], count() { return this.rows.length; } };
  const modules = { host: { db, default: 'it' }, 'lib/a.js': 'export { b } from "./b.js"', 'lib/b.js': 'export const b = 2' };
  const js = interpreterFor(t, { modules });
  const code = 'import it, { db } from "host"; import { b } from "lib/a.js"; export default [it, db.count(), b]';
  assert.deepEqual((await js.evalModule(code)).default, ['it', 1, 2]);
  assert.deepEqual([await js.eval('import("lib/b.js")'), await js.importModule('lib/a.js')], [{ b: 2 }, { b: 2 }]);
  await assert.rejects(js.evalModule('import { nothing } from "host"'), /nothing/);
  await assert.rejects(js.evalModule('import "other"'), /other/);
  await assert.rejects(js.evalModule(`import ${JSON.stringify(join(folder, 'timer.mjs'))}`), /access denied/);
});

test('a host resolves and loads modules, and may take its time', async (t) => {
  const loaded = [];
  const js = interpreterFor(t, {
    resolveModule: (specifier, importer) => `${specifier}<${importer}`,
    async loadModule(name) {
      loaded.push(name);
      await delay(1);
      if (name.startsWith('bad')) throw new Error('not in the store');
      return name.startsWith('a') ? 'export * from "b"' : 'export const url = import.meta.url';
    },
  });
  assert.deepEqual(await js.evalModule('export * from "a"', { name: 'main' }), { url: 'b<a<main' });
  assert.deepEqual(loaded, ['a<main', 'b<a<main']);
  await assert.rejects(js.evalModule('import "bad"'), /not in the store/);
  await assert.rejects(js.eval('import("c")'), /loadModule gave a promise/);
});
