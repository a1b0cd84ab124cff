import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import fc from 'fast-check';
import { seeded } from '../support/seeded.mjs';

const { TimerHeap } = createRequire(import.meta.url)('../../src/io/timers.ts');

test('the heap agrees with a sorted list through any adding and removing', () => {
  fc.assert(fc.property(fc.array(fc.tuple(fc.nat(2), fc.nat(30)), { maxLength: 200, size: 'max' }), (steps) => {
    const heap = new TimerHeap();
    const list = [];
    for (const [id, [action, number]] of steps.entries()) {
      if (action > 0 || list.length === 0) heap.add(list[list.push({ id, due: number, place: -1 }) - 1]);
      else heap.remove(list.splice(number % list.length, 1)[0]);
      list.sort((a, b) => a.due - b.due || a.id - b.id);
      assert.equal(heap.soonest, list[0]);
    }
    for (const timer of list) {
      assert.equal(heap.soonest, timer);
      heap.remove(timer);
    }
  }), seeded(200));
});
