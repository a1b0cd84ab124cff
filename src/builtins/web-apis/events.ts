// Clocks and error reports, for the events library.
import type { Interp } from '../../interp/interp';
import { takingScriptValues } from '../../interp/libraries';
import { eventsOf, reportingFailure } from '../event/loop';

interface EventsHost {
  now(): number;
  /** The timer does not keep a script from ending. */
  later(run: () => void, delayMs: number): void;
  /** Prints an error that nothing can catch. */
  report(error: unknown): void;
}

export function eventsHost(interp: Interp): EventsHost {
  return {
    now: () => performance.now(),
    later(run, delayMs) {
      const queue = eventsOf(interp);
      queue.unawaited.add(queue.setTimer(run, Number(delayMs) || 0, true));
    },
    report: takingScriptValues((error: unknown) => {
      reportingFailure(interp, () => {
        throw error;
      });
    }),
  };
}
