// Runs the examples of three pages. Each `// → text` in one is a line that it prints.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { jsish, root } from '../support/jsish.mjs';

const runners = {
  js: (input) => spawnSync(process.execPath, ['--input-type=module'], { cwd: root, input, encoding: 'utf8' }),
  jsi: (input) => jsish(['-'], { cwd: root, input }),
};

for (const page of ['embedding.md', 'interpreters.md', 'extensions.md']) {
  test(`the examples of ${page} print what it says`, () => {
    const examples = [...readFileSync(join(root, 'docs', page), 'utf8').matchAll(/^```(jsi?)\n([^]*?)^```/gm)];
    assert.ok(examples.length > 0);
    for (const [, language, code] of examples) {
      const { stdout, stderr } = runners[language](code);
      assert.deepEqual({ stdout, stderr }, { stdout: [...code.matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join(''), stderr: '' });
    }
  });
}

test('the example host outlives a loop, an endless await and endless allocation', () => {
  const { stdout, stderr, status } = spawnSync(process.execPath, ['docs/examples/plug-ins/host.mjs'], { cwd: root, encoding: 'utf8' });
  assert.deepEqual([stderr, status], ['', 0]);
  const [hoard, ...others] = stdout.trim().split('\n');
  assert.match(hoard, /^hoard\.js: stopped: .*more than 32 MB/);
  assert.deepEqual(others, [
    'pester.js: stopped: timed out after 2000 ms', 'spin.js: stopped: timed out after 2000 ms', 'stocktake.js: order plums',
  ]);
});
