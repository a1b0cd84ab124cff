// One interpreter's timers and sources of events. Nothing here runs until the script, or its host, asks for a pass.
import { waitUntil } from './bell';
import { batchingPosts } from './hub';
import { TimerHeap, type Timer } from './timers';

/**
 * Something with events for the script, such as a socket. Whoever gives it one from another thread rings this thread's
 * bell.
 */
export interface EventSource {
  /** How many events are ready. */
  waiting(): number;
  /** Handles the oldest one. A nested pass may have left none. */
  runNext(): void;
  /** Whether a standard script that has reached its end should go on waiting for it. */
  readonly keepsAlive: boolean;
  /** How long an `update` that has found nothing to do should wait for an event. */
  readonly patienceMs?: number;
}

/** An event that scripts know by its id. */
export interface NumberedEvent {
  describe(): object;
  cancel(): void;
}

/** Runs one event's callback, and whatever must follow each. */
export type Turn = (callback: () => void) => void;

interface ScheduledTimer extends Timer {
  fire(): void;
}

const SHORTEST_REPEAT_MS = 1;
/** With fewer events waiting than this, what a callback sends leaves at once, even if it goes on to work for long. */
const RUSH_EVENTS = 4;

/**
 * Called as a wait for events begins, and whenever this thread's bell rings during one. A debugger hears its client
 * this way.
 */
export const waitWatchers = new Set<() => void>();

export class EventQueue {
  readonly sources = new Set<EventSource>();
  readonly numbered = new Map<number, NumberedEvent>();
  /** The ids of timers that do not keep a script from ending. */
  readonly unawaited = new Set<number>();
  /** Told of each new timer, with the callback that a turn will be given for it. */
  onTimer: ((id: number, fire: () => void) => void) | undefined;
  private readonly timers = new TimerHeap<ScheduledTimer>();
  private lastId = 0;

  /** Whether a timer is set or a source keeps the script alive. */
  get isPending(): boolean {
    return (
      this.timers.size > this.unawaited.size ||
      [...this.sources].some(({ keepsAlive }) => keepsAlive) ||
      this.hasWaiting
    );
  }

  private get hasWaiting(): boolean {
    for (const source of this.sources) if (source.waiting() > 0) return true;
    return false;
  }

  get patienceMs(): number {
    let longest = 0;
    for (const { patienceMs = 0 } of this.sources) longest = Math.max(longest, patienceMs);
    return longest;
  }

  /** Infinity if no timer is set. */
  get msToNextTimer(): number {
    return Math.max(0, (this.timers.soonest?.due ?? Infinity) - performance.now());
  }

  add(event: NumberedEvent): number {
    this.numbered.set(++this.lastId, event);
    return this.lastId;
  }

  cancel(id: number): void {
    this.numbered.get(id)?.cancel();
    this.numbered.delete(id);
    this.unawaited.delete(id);
  }

  setTimer(callback: () => void, delayMs: number, once: boolean): number {
    let count = 0;
    let busy = false;
    const id = this.add({
      describe: () => ({
        type: 'timer',
        once,
        when: Math.ceil(timer.due - performance.now()),
        count,
        initial: delayMs,
        builtin: false,
        busy,
      }),
      cancel: () => this.timers.remove(timer),
    });
    const fire = (): void => {
      const startedAt = performance.now();
      count++;
      busy = true;
      try {
        callback();
      } finally {
        busy = false;
        timer.due = startedAt + Math.max(delayMs, SHORTEST_REPEAT_MS);
        if (once) this.cancel(id);
        else if (this.numbered.has(id)) this.timers.add(timer);
      }
    };
    const timer: ScheduledTimer = { id, due: performance.now() + delayMs, place: -1, fire };
    this.timers.add(timer);
    this.onTimer?.(id, fire);
    return id;
  }

  /** Runs up to `most` of the events that are ready now, and gives their number. */
  runPass(turn: Turn, most = Infinity): number {
    const startedAt = performance.now();
    const { lastId } = this;
    let count = 0;
    for (
      let timer;
      count < most && (timer = this.timers.soonest) && timer.due <= startedAt && timer.id <= lastId;
      count++
    ) {
      this.timers.remove(timer);
      turn(timer.fire);
    }
    for (const source of this.sources) {
      let left = Math.min(source.waiting(), most - count);
      const runNext = (): void => source.runNext();
      const runAll = (): void => {
        for (; left > 0 && this.sources.has(source); left--, count++) turn(runNext);
      };
      if (left >= RUSH_EVENTS) batchingPosts(runAll);
      else runAll();
    }
    return count;
  }

  /**
   * Sleeps until an event is ready, or for `timeoutMs`, or until `isWoken`, which is asked at each ring of the bell.
   */
  wait(timeoutMs = Infinity, isWoken = (): boolean => false): void {
    waitUntil(() => {
      for (const watch of waitWatchers) watch();
      return this.hasWaiting || isWoken();
    }, Math.min(timeoutMs, this.msToNextTimer));
  }
}
