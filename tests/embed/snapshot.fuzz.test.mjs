import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { api, interpreterFor } from '../support/embedding.mjs';
import { seeded } from '../support/seeded.mjs';

const { SnapshotError, loadSnapshot, parseScript, saveSnapshot } = api;

test('any change to a snapshot is refused', () => {
  const snapshot = saveSnapshot(parseScript('function f(a) { return a * 2n; } f(/x/.test("x") ? 1n : 2n)'));
  fc.assert(fc.property(fc.nat(snapshot.length), fc.nat(64), fc.uint8Array({ maxLength: 8 }), (at, removed, added) => {
    const changed = Buffer.concat([snapshot.subarray(0, at), added, snapshot.subarray(at + removed)]);
    fc.pre(!changed.equals(snapshot));
    assert.throws(() => loadSnapshot(changed), SnapshotError);
  }), seeded(2000));
});

test('a snapshot gives what its source gives', (t) => {
  const js = interpreterFor(t);
  fc.assert(fc.property(fc.json(), fc.bigInt(), (json, big) => {
    const source = `[${json}, ${big}n]`;
    assert.deepEqual(js.eval(loadSnapshot(saveSnapshot(parseScript(source)))), js.eval(source));
  }), seeded(200));
});
