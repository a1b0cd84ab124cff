// An embedded script shares its host's stack. V8 compiles a regular expression again for text with wide characters, so
// each script here makes it do that with no room left. A process of its own shows whether the host lives.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { root } from '../support/jsish.mjs';

const atTheEnd = (work) => `
  const results = [];
  for (const letter of 'aaa\u1234') {
    const run = eval(${JSON.stringify(work)}.replace('#', letter));
    for (let call = 0; call < 300; call++) run(false);
    let result;
    (function deepen() {
      try { deepen(); } catch {}
      for (let padding = 100; padding > 0 && !result; padding--) try { result = run(...Array(padding).fill(true)); } catch {}
    })();
    results.push(result);
  }
  results.join()`;

const cases = [
  ['parsing', `(isDue) => isDue && eval('"#"; 1')`, '1,1,1,1'],
  ['finding a line', `'#'; (isDue) => isDue && new Error('lost').stack.slice(0, 11)`, Array(4).fill('Error: lost').join()],
];

for (const [title, work, expected] of cases) {
  test(`the host outlives ${title} at the end of the stack`, () => {
    const host = `new (require('./')).Interpreter().eval(${JSON.stringify(atTheEnd(work))})`;
    const { stdout, signal } = spawnSync(process.execPath, ['-p', host], { cwd: root, encoding: 'utf8' });
    assert.deepEqual([stdout, signal], [`${expected}\n`, null]);
  });
}
