// Long lists of declarations and statements take paths of their own, which keep the time in proportion.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TIERS, shownByJsish, shownByNode } from '../support/engines.mjs';

const times = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join('\n');

test('a repeated declaration is found in a large scope, as Node finds it', () => {
  const kinds = [(name) => `let ${name};`, (name) => `var ${name};`, (name) => `{ var ${name}; }`, (name) => `function ${name}() {}`];
  const bodies = kinds.flatMap((first) => kinds.flatMap((second) => ['e', 'n0', 'n99', 'fresh'].map((name) => times(100, (n) => first(`n${n}`)) + second(name))));
  const programs = bodies.flatMap((body) => [`(function () { ${body} })`, `(function () { try {} catch (e) { ${body} } })`]);
  const source = `for (const text of ${JSON.stringify(programs)}) try { eval(text); show('accepted'); } catch (error) { show(error.name); }`;
  assert.equal(shownByJsish(source), shownByNode(source));
});

for (const [name, tier] of Object.entries(TIERS)) {
  test(`a generator with hundreds of yields resumes at each, ${name}`, () => {
    const body = times(300, (n) => `sum += yield ${n}; ${n % 7 ? '' : 'if (round === 0 && sum > 500) continue;'}`);
    const source = `function* all() { let sum = 0; for (let round = 0; round < 2; round++) { ${body} show(sum); } }
      for (let steps = all(), step = steps.next(); !step.done; step = steps.next(step.value % 5)) show(step.value);`;
    assert.equal(shownByJsish(source, tier), shownByNode(source));
  });
}
