// `maxMemory`. V8's own heap limit ends the whole process if one large allocation jumps past it, so it is set far
// higher, and the heap is measured between the script's steps.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Interp } from '../../../interp/interp';

function bytesInUse(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}

/** Node has no other way to ask for a collection and wait for it. */
function garbageCollector(): () => void {
  if (globalThis.gc) return globalThis.gc;
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  setFlagsFromString('--no-expose-gc');
  return collect;
}

export function watchMemory(interp: Interp, exceeded: () => never): void {
  const allowance = interp.options.maxMemory * 2 ** 20;
  const limit = bytesInUse() + allowance;
  let collect: (() => void) | undefined;
  let collectAbove = limit;
  let measuredAt = 0;
  interp.steps.every(1, () => {
    if (measuredAt === (measuredAt = Date.now()) || bytesInUse() <= collectAbove) return;
    // Dead buffers are counted until the collection after the one that finds them.
    for (let round = 0; round < 2 && bytesInUse() > limit; round++) (collect ??= garbageCollector())();
    if (bytesInUse() > limit) exceeded();
    collectAbove = Math.max(limit, bytesInUse() + allowance / 4);
  });
}
