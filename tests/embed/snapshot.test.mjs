import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { api, interpreterFor } from '../support/embedding.mjs';
import { folderWith, jsish } from '../support/jsish.mjs';

const { loadSnapshot, parseFunction, parseScript, run, saveSnapshot } = api;
const HEADER_BYTES = 12;

/** A snapshot with other contents and a checksum to match. */
function rewritten(snapshot, change) {
  const contents = serialize(change(deserialize(snapshot.subarray(HEADER_BYTES + 32))));
  return Buffer.concat([snapshot.subarray(0, HEADER_BYTES), createHash('sha256').update(contents).digest(), contents]);
}

test('a snapshot keeps literals, dialect and strictness', (t) => {
  const again = (source, options) => loadSnapshot(saveSnapshot(parseScript(source, options)));
  assert.deepEqual(run(again('[2n ** 70n, /a/gu, 1e999, `x${-0}`, (() => 1).toString()]')), [2n ** 70n, /a/gu, Infinity, 'x0', '() => 1']);
  assert.equal(run(again('function f(n:number) { return typeof null; } return f(1);', { dialect: 'jsi' })), 'null');
  assert.throws(() => run(again('\nleak = 1', { name: 'a.js', strict: true })), ({ trace: [{ file, line }] }) => file.name === 'a.js' && line === 2);
  assert.equal(interpreterFor(t).eval(loadSnapshot(saveSnapshot(parseFunction('a, b', 'return a + b'))))(1, 2), 3);
});

test("this release's tree runs without parsing, and another's is parsed again", () => {
  const snapshot = saveSnapshot(parseScript('1 + 1'));
  assert.equal(run(loadSnapshot(rewritten(snapshot, (contents) => ({ ...contents, text: '2 + 3' })))), 2);
  assert.equal(run(loadSnapshot(rewritten(snapshot, (contents) => ({ ...contents, text: '2 + 3', release: '0.1.0' })))), 5);
});

test('a snapshot of format 1, with a tree of the first kind, still runs', () => {
  const { stdout, stderr } = jsish(['--exec-snapshot', fileURLToPath(new URL('fixtures/format-1.snap', import.meta.url)), 'Ann']);
  assert.deepEqual([stdout, stderr], ['[ "Ann 1", "Ann 2" ] array\n', '']);
});

test('a foreign, later or damaged snapshot is refused', () => {
  const snapshot = saveSnapshot(parseScript('1'));
  const changed = (index) => snapshot.map((byte, at) => (at === index ? byte + 1 : byte));
  assert.throws(() => loadSnapshot(Buffer.from('JRRY....')), /not a jsish snapshot/);
  assert.throws(() => loadSnapshot(changed(8)), /has format 2, and this jsish reads format 1/);
  assert.throws(() => loadSnapshot(changed(60)), /damaged/);
  assert.throws(() => loadSnapshot(rewritten(snapshot, () => null)), /cannot be read/);
});

test('the command line saves a script, and runs it without its source', () => {
  const cwd = folderWith({ 'a.jsi': 'puts(console.args, isMain());\nnothing();', 'bad.jsi': 'var = 1', 'm.mjs': '' });
  assert.equal(jsish(['--save-snapshot', 'a.snap', 'a.jsi'], { cwd }).stdout, '');
  assert.match(jsish(['--save-snapshot', 'a.jsi', 'a.jsi'], { cwd }).stderr, /cannot overwrite "a.jsi"/);
  rmSync(join(cwd, 'a.jsi'));
  const { stdout, stderr, status } = jsish(['-s', '--exec-snapshot', 'a.snap', 'x'], { cwd });
  assert.deepEqual([stdout, status], ['[ "x" ] true\n', 1]);
  assert.match(stderr, /^a\.jsi:2: error: .*'nothing'/);
  assert.match(jsish(['--save-snapshot', 'a.snap', 'bad.jsi'], { cwd }).stderr, /^bad\.jsi:1: error: Unexpected token/);
  assert.match(jsish(['--save-snapshot', 'a.snap', 'm.mjs'], { cwd }).stderr, /not an ES module/);
  writeFileSync(join(cwd, 'a.snap'), readFileSync(join(cwd, 'a.snap')).subarray(0, -1));
  assert.equal(jsish(['--exec-snapshot', 'a.snap'], { cwd }).stderr, 'error: cannot run "a.snap": the snapshot is damaged: its checksum does not match\n');
});
