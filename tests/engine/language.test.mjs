// Each script in language/ has its expected output beside the line that shows it. Node must agree with that too.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { TIERS, shownByJsish, shownByNode } from '../support/engines.mjs';

const folder = new URL('language/', import.meta.url);

for (const name of readdirSync(folder)) {
  const source = readFileSync(new URL(name, folder), 'utf8');
  const expected = [...source.matchAll(/\/\/ expect: (.*\n)/g)].map((found) => found[1]).join('');
  test(`${name} on Node`, () => assert.equal(shownByNode(source), expected));
  for (const [tierName, tier] of Object.entries(TIERS)) test(`${name}, ${tierName}`, () => assert.equal(shownByJsish(source, tier), expected));
}
