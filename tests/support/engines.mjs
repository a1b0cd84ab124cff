// Runs a standard script on Node or on jsish, and gives the lines that it shows.
import { createRequire } from 'node:module';
import vm from 'node:vm';

const require = createRequire(import.meta.url);
const { Catalog } = require('../../src/interp/catalog.ts');
const { Interp } = require('../../src/interp/interp.ts');

const PRELUDE = `
var shown = '';
function show(...values) { shown += values.map(String).join(' ') + '\\n'; }
function failure(run) { try { run(); } catch (error) { return error.name; } }`;
const noBuiltins = new Catalog([]);

/** When code is fused: never in a short script, at once, or in the middle of calls and loops. */
export const TIERS = { cold: {}, hot: { calls: 0, turns: 0 }, warming: { calls: 2, turns: 2 } };

export function shownByNode(source) {
  const context = vm.createContext(vm.constants.DONT_CONTEXTIFY, { microtaskMode: 'afterEvaluate' });
  for (const text of [PRELUDE, source]) vm.runInContext(text, context);
  return context.shown;
}

export function shownByJsish(source, tier = TIERS.cold) {
  const interp = new Interp({ catalog: noBuiltins });
  Object.assign(interp.engine.tiers.hotAfter, tier);
  interp.protect(() => {
    for (const text of [PRELUDE, source]) interp.run(interp.sources.fromText('test.js', text));
    interp.runJobs();
  });
  return interp.global.shown;
}
