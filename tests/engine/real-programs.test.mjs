import assert from 'node:assert/strict';
import { test } from 'node:test';
import vm from 'node:vm';
import { runScript } from '../support/jsish.mjs';
import { acornProgram, typescriptProgram } from '../support/real-programs.mjs';

for (const [name, program] of [['acorn parses itself', acornProgram], ['TypeScript transpiles a file', typescriptProgram]]) {
  test(`${name} as on Node`, () => {
    const source = program();
    const expected = vm.runInNewContext(`${source}\noutput();`);
    const { stdout, stderr } = runScript(`${source}\nputs(output());`, { name: 'main.js' });
    assert.equal(stderr, '');
    assert.ok(expected.length > 1000 && stdout === `${expected}\n`, 'the output differs');
  });
}
