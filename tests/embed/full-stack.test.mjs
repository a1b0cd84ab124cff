// An embedded script shares its host's stack. Each host here is a process of its own, with nothing loaded yet.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { root } from '../support/jsish.mjs';

function printedBy(host) {
  const { stdout, signal } = spawnSync(process.execPath, ['-p', host], { cwd: root, encoding: 'utf8' });
  return signal ?? stdout.trimEnd();
}

/** V8 compiles a regular expression again for text with wide characters, and this leaves it no room to. */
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
    assert.equal(printedBy(`new (require('./')).Interpreter().eval(${JSON.stringify(atTheEnd(work))})`), expected);
  });
}

test('a builtin that is first used at the end of the stack still works, in every interpreter', () => {
  const uses = ["File.exists('package.json')", "strftime(0, { utc: true, fmt: '%Y' })", "new URL('http://a/b').pathname"];
  const runaway = (use) => `{ let result; (function deepen() { try { deepen(); } catch {} result ??= ${use}; })(); }`;
  const host = `const made = () => new (require('./')).Interpreter({ builtins: ['core', 'utilities', 'files', 'webApis'] });
    made().eval(${JSON.stringify(uses.map((use) => `try ${runaway(use)} catch {}`).join(''))});
    made().eval(${JSON.stringify(`[${uses}].join()`)})`;
  assert.equal(printedBy(host), 'true,1970,/b');
});
