import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { TIERS, shownByJsish, shownByNode } from '../support/engines.mjs';
import { seeded } from '../support/seeded.mjs';
import { randomProgram } from './random-programs.mjs';

function randomFrom(seed) {
  let state = seed;
  return (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

for (const [name, runs] of [['cold', 200], ['warming', 60], ['hot', 60]]) {
  test(`random programs give the same result as on Node, ${name}`, () => {
    fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
      const program = randomProgram(randomFrom(seed));
      const expected = shownByNode(program);
      assert.match(expected, /^end /m);
      const shown = shownByJsish(program, TIERS[name]);
      assert.ok(shown === expected, `${program}\nNode:  ${expected.replaceAll('\n', '|')}\njsish: ${shown.replaceAll('\n', '|')}`);
    }), seeded(runs));
  });
}
