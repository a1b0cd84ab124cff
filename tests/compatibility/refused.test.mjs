import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { allBuiltins } from '../../src/builtins/index.ts';
import { optionRows, topicsOf } from '../../src/cli/topics.ts';
import { root } from '../support/jsish.mjs';

test('the compatibility page names every command and option that is refused', () => {
  const [section] = /^## What is refused[^]*?^## /m.exec(readFileSync(join(root, 'docs/compatibility.md'), 'utf8'));
  const refused = topicsOf(allBuiltins)
    .flatMap(({ constructs, entries }) => [constructs ?? [], entries].flat())
    .flatMap(({ name, command: { help, options } }) => [{ name, help }, ...optionRows(options ?? {})])
    .filter(({ help }) => help.startsWith('Not supported'))
    .map(({ name }) => name.split('.').pop());
  assert.ok(refused.includes('noES6') && refused.includes('collate'));
  assert.deepEqual(refused.filter((name) => !section.includes(`\`${name}\``)), []);
});
