// Runs an interpreter's events: when its script calls `update`, and after a standard main script.
import { perInterp, type Interp } from '../../interp/interp';
import type { OptionTable, Options } from '../../interp/option-tables';
import { ScriptError } from '../../interp/script-error';
import { EventQueue, type Turn } from '../../io/event-queue';
import { write } from '../system/logging';
import { noteFailure } from '../testing/failures';

export const updateOptions = {
  maxEvents: { type: 'integer', default: -1, help: 'Return after this many events; 0 or less for no limit.' },
  maxPasses: {
    type: 'integer',
    default: 0,
    help: 'Return after this many passes through the queue; 0 or less for no limit.',
  },
  minTime: { type: 'number', default: 0, help: 'Milliseconds to go on for: 0 for one pass, -1 for ever.' },
  sleep: {
    type: 'number',
    default: 1,
    min: 0,
    help: 'With maxPasses, the longest wait between passes, in milliseconds.',
  },
} as const satisfies OptionTable;

export const eventsOf = perInterp(() => new EventQueue());

/** Tells of a failure that the script survives. A test does not. */
export function reportFailure(interp: Interp, report: string): void {
  noteFailure(report);
  write(interp, 'error', report);
}

/** Runs script code that no script called. What it throws is printed, and gives undefined. */
export function reportingFailure<T>(interp: Interp, run: () => T): T | undefined {
  try {
    return interp.protect(run);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    reportFailure(interp, error.report());
    return undefined;
  }
}

/** How events run inside `update`: a failure is reported, and promise jobs follow each callback. */
export const turnOf = perInterp((interp): Turn => (callback) => {
  reportingFailure(interp, callback);
  interp.runJobs();
});

const TIGHT_LOOP = { calls: 200, longestGapMs: 0.05, napMs: 10 };
const idleStreak = { calls: 0, lastAt: 0 };

/**
 * Keeps `while (true) update();` from spinning, without slowing a loop that works between its calls. Any event ends the
 * nap.
 */
function napInTightLoop(interp: Interp, eventCount: number): void {
  const now = performance.now();
  idleStreak.calls = eventCount === 0 && now - idleStreak.lastAt < TIGHT_LOOP.longestGapMs ? idleStreak.calls + 1 : 0;
  idleStreak.lastAt = now;
  if (idleStreak.calls === TIGHT_LOOP.calls) eventsOf(interp).wait(TIGHT_LOOP.napMs);
}

/** Gives the number of events that it ran. */
export function update(
  interp: Interp,
  { maxEvents, maxPasses, minTime, sleep }: Options<typeof updateOptions>,
): number {
  const queue = eventsOf(interp);
  const turn = turnOf(interp);
  const most = maxEvents > 0 ? maxEvents : Infinity;
  const startedAt = performance.now();
  let count = 0;
  interp.runJobs();
  for (let passes = 1; ; passes++) {
    const passStartedAt = performance.now();
    count += queue.runPass(turn, most - count);
    interp.stdio.flush();
    const deadline = minTime < 0 ? Infinity : startedAt + Math.max(minTime, count === 0 ? queue.patienceMs : 0);
    if (passStartedAt >= deadline || passes === maxPasses || count >= most) break;
    queue.wait(Math.min(deadline - performance.now(), maxPasses > 0 ? sleep : Infinity));
  }
  if (minTime === 0) napInTightLoop(interp, count);
  return count;
}

/**
 * Runs promise jobs and events until nothing is pending, or until `isDone`, which is asked after each and may throw.
 * What a timer throws is thrown from here.
 */
export function runPendingEvents(interp: Interp, isDone: () => boolean | void = () => false): void {
  const queue = eventsOf(interp);
  let done: boolean | void = false;
  const turn: Turn = (callback) => {
    callback();
    interp.runJobs();
    done ||= isDone();
  };
  turn(() => {});
  while (!done && queue.isPending) {
    interp.stdio.flush();
    queue.wait();
    queue.runPass(turn);
  }
}
