// Runs an interpreter's timers and other events from the host's event loop, without blocking it.
/// <reference lib="es2024.sharedmemory" />
import { eventsOf, reportingFailure } from '../builtins/event/loop';
import type { Values } from '../host-api/values';
import { ownBell, ring } from '../io/bell';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Gives a function to call whenever the script may have set or cleared an event. */
export function eventPump(values: Values): () => void {
  const { interp } = values;
  const queue = eventsOf(interp);
  let timer: NodeJS.Timeout | undefined;
  let isListening = false;
  let isStopped = false;

  function stop(): void {
    isStopped = true;
    clearTimeout(timer);
    if (isListening) ring(ownBell());
  }

  function runPass(): void {
    if (!values.enterUnasked(() => queue.runPass((callback) => (reportingFailure(interp, callback), interp.runJobs())))) stop();
  }

  async function listen(rings: number): Promise<void> {
    isListening = true;
    await Atomics.waitAsync(ownBell(), 0, rings).value;
    isListening = false;
    schedule();
  }

  function schedule(): void {
    if (isStopped) return;
    clearTimeout(timer);
    if (queue.sources.size > 0 && !isListening) void listen(Atomics.load(ownBell(), 0));
    if (!queue.isPending) return;
    const isReady = [...queue.sources].some((source) => source.waiting() > 0);
    timer = setTimeout(runPass, isReady ? 0 : Math.min(queue.msToNextTimer, LONGEST_TIMER_MS));
  }

  interp.disposers.push(stop);
  return schedule;
}
