import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runScript } from '../support/jsish.mjs';

const runModule = (source, files) => runScript(source, { name: 'main.mjs', files });

test('imports are live, and every form of export works', () => {
  const { stdout } = runModule(`
    import answer, { count, bump as more } from './lib/counter.mjs';
    import * as all from './lib/all.mjs';
    more();
    console.log(answer.name, count, Object.keys(all).join(), all.inner.count, import.meta.url.endsWith('/main.mjs'), this);
    try { count = 0; } catch (e) { console.log(e.name); }`, {
    'lib/counter.mjs': 'export let count = 0; export function bump() { count++; } export default () => 42;',
    'lib/all.mjs': 'export * from "./counter.mjs"; export * as inner from "./counter.mjs"; export { default as first } from "./counter.mjs";',
  });
  assert.equal(stdout, 'default 1 bump,count,first,inner 1 true undefined\nTypeError\n');
});

test('in a cycle, functions are ready before variables', () => {
  const { stdout } = runModule('import "./other.mjs"; export function early() { return "hoisted"; } export let late = 1;', {
    'other.mjs': 'import { early, late } from "./main.mjs"; console.log(early()); try { late; } catch (e) { console.log(e.name); }',
  });
  assert.equal(stdout, 'hoisted\nReferenceError\n');
});

test('top-level await holds up importers but not siblings', () => {
  const { stdout } = runModule('import "./slow.mjs"; import "./quick.mjs"; console.log("main", (await import("./slow.mjs")).value);', {
    'slow.mjs': 'export const value = await new Promise((done) => setTimeout(() => done(7), 5)); console.log("slow");',
    'quick.mjs': 'console.log("quick");',
  });
  assert.equal(stdout, 'quick\nslow\nmain 7\n');
});

test('a bad import names its line', () => {
  assert.match(runModule('\nimport { nope } from "./a.mjs";', { 'a.mjs': '' }).stderr, /main\.mjs:2: error: .*does not provide an export named 'nope'/);
  assert.match(runModule('\n\nimport "./absent.mjs";').stderr, /main\.mjs:3: error: .*absent\.mjs/);
  assert.equal(runModule('import("./absent.mjs").catch((e) => console.log(e instanceof Error));').stdout, 'true\n');
});
