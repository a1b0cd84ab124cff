// What a closure keeps alive, and what a builtin can still find by name.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { TIERS } from '../support/engines.mjs';
import { capturingInterp } from '../support/interp.mjs';

setFlagsFromString('--expose-gc');
// A compilation that is waiting its turn holds on to what it has seen.
setFlagsFromString('--no-concurrent-recompilation');
const collectGarbage = runInNewContext('gc');

function started(t, name, tier, source, options) {
  const { interp, captured } = capturingInterp(options);
  t.after(() => interp.dispose());
  Object.assign(interp.engine.tiers.hotAfter, tier);
  interp.protect(() => (interp.run(interp.sources.fromText(name, source)), interp.runJobs()));
  return { global: interp.global, printed: captured.stdout };
}

/** How many of ten values that `make` was given are still alive, while all that it gave is. */
async function survivors(t, name, tier, make) {
  const { global } = started(t, name, tier, `${make}
    var kept = [], given = [];
    (function () {
      for (var n = 0; n < 10; n++) {
        var large = {};
        given.push(new WeakRef(large));
        kept.push(make(large, n));
      }
    })();`);
  await setImmediate();
  collectGarbage();
  return global.given.filter((each) => each.deref()).length;
}

const FORGETTING = {
  'a method and a getter': 'function make(large, n) { return { size() { return n; }, get twice() { return n * 2; } }; }',
  "a class's field": 'function make(large, n) { return class { own = n; static of = () => n; }; }',
  'an arrow that needs no this': 'function inner(n) { return () => n; } function make(large, n) { return inner.call(large, n); }',
  'one made in a generator': 'function* all(large, n) { yield () => n; } function make(large, n) { return all(large, n).next().value; }',
  'one made in an async function': 'async function make(large, n) { await n; return () => n; }',
  'one made in a loop': 'function make(large, n) { for (let each of [n]) return () => each; }',
  'one that has a name of its own for it': 'function make(large, n) { return function (large) { return large; }; }',
  'a callee that has been called': 'function call(f) { f(); } function make(large, n) { call(function () { return large; }); }',
};

for (const name of ['main.js', 'main.jsi']) {
  for (const [tierName, tier] of Object.entries(TIERS)) {
    test(`a closure keeps only what it can name, in ${name}, ${tierName}`, async (t) => {
      assert.equal(await survivors(t, name, tier, 'function make(large, n) { return () => large; }'), 10);
      for (const [title, make] of Object.entries(FORGETTING)) assert.equal(await survivors(t, name, tier, make), 0, title);
    });

    test(`a bind finds an outer variable that only its SQL names, in ${name}, ${tierName}`, (t) => {
      const { printed } = started(t, name, tier, `var store = new Sqlite(':memory:');
        function written(shop) { return function () { return () => store.onecolumn('SELECT :shop'); }; }
        function built(shop) { return { find(name) { return store.onecolumn('SELECT :' + name); } }; }
        function passed(shop) { return (sql) => store.query(sql)[0].n; }
        var sum = 0;
        for (var n = 1; n <= 300; n++) sum += written(n)()() + built(n).find('shop') + passed(n)('SELECT :shop AS n');
        puts(sum);`);
      assert.equal(printed, `${3 * 150 * 301}\n`);
    });
  }
}

test('a look-up that the syntax does not show is an error, unless every variable is kept', (t) => {
  const source = `var store = new Sqlite(':memory:'), method = 'onecolumn', sql = 'SELECT :shop';
    function hidden(shop) { return () => store[method](sql); }
    puts(hidden(7)());`;
  assert.throws(() => started(t, 'main.js', TIERS.cold, source), /the variable "shop" was not kept.*keepVariables/);
  assert.equal(started(t, 'main.js', TIERS.cold, source, { keepVariables: true }).printed, '7\n');
});
