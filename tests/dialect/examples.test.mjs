import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jsish, root } from '../support/jsish.mjs';

test("the manual's examples give the output that they show", () => {
  const { status, stdout } = jsish(['-u', 'docs/examples/dialect.jsi', 'docs/examples/builtins.jsi'], { cwd: root });
  assert.equal(status, 0, stdout);
});
