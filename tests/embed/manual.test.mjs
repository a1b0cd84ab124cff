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
