// Runs an interpreter's timers and other events from the host's event loop, without blocking it.
/// <reference lib="es2024.sharedmemory" />
import { eventsOf, reportingFailure } from '../builtins/event/loop';
import { CallClock, type Wait } from '../host-api/call-clock';
import { valuesOf } from '../host-api/values';
import type { Interp } from '../interp/interp';
import { Interrupted } from '../interp/interruption';
import { ownBell, ring } from '../io/bell';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Gives a function to call whenever the script may have set or cleared an event. */
export function eventPump(interp: Interp): () => void {
  const { entries } = valuesOf(interp);
  const queue = eventsOf(interp);
  /** For each timer that a call with a time limit has set, by its callback. */
  const timed = new WeakMap<() => void, { wait: Wait; readonly id: number; readonly cancel: () => void }>();
  let timer: NodeJS.Timeout | undefined;
  let isListening = false;
  let isStopped = false;

  queue.onTimer = (id, fire) => {
    const wait = entries.beginWait();
    if (!wait) return;
    const cancel = (): void => (queue.cancel(id), schedule());
    wait.clock.onExpiry.add(cancel);
    timed.set(fire, { wait, id, cancel });
  };

  function stop(): void {
    isStopped = true;
    clearTimeout(timer);
    if (isListening) ring(ownBell());
  }

  /** A timer spends its call's time while the host awaits that call. Afterwards each firing has the limit to itself. */
  function turn(callback: () => void): void {
    if (isStopped) return;
    const set = timed.get(callback);
    const clock = set?.wait.clock;
    const wait = !clock || clock.isAwaited ? set?.wait : new CallClock(clock.limit, false).beginWait();
    const abort = entries.resume(wait, () => reportingFailure(interp, callback));
    if (set && queue.numbered.has(set.id)) set.wait = set.wait.clock.beginWait();
    else if (set) clock!.onExpiry.delete(set.cancel);
    if (abort instanceof Interrupted) for (const id of [...queue.numbered.keys()]) queue.cancel(id);
    else if (abort) stop();
  }

  function runPass(): void {
    queue.runPass(turn);
    schedule();
  }

  async function listen(rings: number): Promise<void> {
    isListening = true;
    await Atomics.waitAsync(ownBell(), 0, rings).value;
    isListening = false;
    schedule();
  }

  function schedule(): void {
    if (isStopped || (!timer && queue.numbered.size + queue.sources.size === 0)) return;
    clearTimeout(timer);
    timer = undefined;
    if (queue.sources.size > 0 && !isListening) void listen(Atomics.load(ownBell(), 0));
    if (!queue.isPending) return;
    const isReady = [...queue.sources].some((source) => source.waiting() > 0);
    timer = setTimeout(runPass, isReady ? 0 : Math.min(queue.msToNextTimer, LONGEST_TIMER_MS));
  }

  interp.disposers.push(stop);
  return schedule;
}
