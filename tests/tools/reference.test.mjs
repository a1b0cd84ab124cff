import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../support/jsish.mjs';

test('docs/reference.md says what the declarations say', () => {
  const fresh = execFileSync(process.execPath, ['--import', 'tsx', 'src/tools/reference.ts'], { cwd: root, encoding: 'utf8' });
  assert.match(fresh, /^`File\.glob\(.*\n.*\n\n\| option \|/m);
  assert.ok(fresh === readFileSync(join(root, 'docs/reference.md'), 'utf8'), 'docs/reference.md is stale: run "make docs"');
});
