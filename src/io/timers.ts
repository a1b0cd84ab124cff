// Timers in a binary heap, soonest first.

export interface Timer {
  /** Orders timers that are due at the same moment. */
  readonly id: number;
  /** By `performance.now()`. */
  due: number;
  /** Its index in the heap, or -1. */
  place: number;
}

const isBefore = (a: Timer, b: Timer): boolean => a.due < b.due || (a.due === b.due && a.id < b.id);

export class TimerHeap<T extends Timer> {
  private readonly heap: T[] = [];

  get size(): number {
    return this.heap.length;
  }

  get soonest(): T | undefined {
    return this.heap[0];
  }

  add(timer: T): void {
    this.settle(timer, this.heap.push(timer) - 1);
  }

  remove(timer: T): void {
    if (timer.place < 0) return;
    const last = this.heap.pop()!;
    if (last !== timer) this.settle(last, timer.place);
    timer.place = -1;
  }

  /** Puts `timer` in the hole at `place`, then moves it up or down to where it belongs. */
  private settle(timer: T, place: number): void {
    const { heap } = this;
    for (let parent; place > 0 && isBefore(timer, heap[(parent = (place - 1) >> 1)]); place = parent) {
      this.put(heap[parent], place);
    }
    for (let child; (child = 2 * place + 1) < heap.length; place = child) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (!isBefore(heap[child], timer)) break;
      this.put(heap[child], place);
    }
    this.put(timer, place);
  }

  private put(timer: T, place: number): void {
    this.heap[place] = timer;
    timer.place = place;
  }
}
