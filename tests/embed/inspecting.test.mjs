import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jsish } from '../support/jsish.mjs';

test('--show-tree prints the tree beside the output', () => {
  const { stdout, stderr } = jsish(['--show-tree', '-e', 'puts(1 + 2);']);
  assert.equal(stdout, '3\n');
  assert.match(stderr, /CallExpression[^]*BinaryExpression.*\+/);
});

test('--mem-stats has the peak of memory that has been let go', () => {
  const { stderr } = jsish(['--mem-stats', '-e', 'new Uint8Array(300 * 2 ** 20).fill(1);']);
  assert.ok(Number(/peak of the process +([\d.]+) MB/.exec(stderr)[1]) > 300, stderr);
});
