// What an interpreter's thread and process take.
import type { Interp } from '../interp/interp';

export interface MemoryStatistics {
  /** In bytes. The interpreters of a thread share one heap with their host. */
  readonly heapUsed: number;
  readonly heapSize: number;
  readonly heapLimit: number;
  /** Bytes outside the heap, such as those of ArrayBuffers. */
  readonly external: number;
  /** The most that the whole process has held at once. V8 keeps no such figure for a heap. */
  readonly peak: number;
  /** This interpreter's userobjs that are open. */
  readonly userObjects: number;
}

export function memoryOf(interp: Interp): MemoryStatistics {
  const heap = (require('node:v8') as typeof import('node:v8')).getHeapStatistics();
  return {
    heapUsed: heap.used_heap_size,
    heapSize: heap.total_heap_size,
    heapLimit: heap.heap_size_limit,
    external: heap.external_memory,
    peak: process.resourceUsage().maxRSS * 1024,
    userObjects: interp.objects.open.length,
  };
}
