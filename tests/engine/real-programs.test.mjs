import assert from 'node:assert/strict';
import { test } from 'node:test';
import vm from 'node:vm';
import { runScript } from '../support/jsish.mjs';
import { REAL_PROGRAMS } from '../support/real-programs.mjs';

for (const [name, program] of Object.entries(REAL_PROGRAMS)) {
  test(`${name} gives what it gives on Node`, async () => {
    const source = program();
    const expected = await vm.runInNewContext(`${source}\noutput();`, { console: { log() {} } });
    const { stdout, stderr } = runScript(`${source}\nPromise.resolve(output()).then(puts);`, { name: 'main.js' });
    assert.equal(stderr, '');
    assert.ok(expected.length > 1000 && stdout === `${expected}\n`, 'the output differs');
  });
}
