// How the host waits for a script's promise: by running the script's events meanwhile.
import type { Interp } from '../../interp/interp';
import { runPendingEvents } from './loop';

type Outcome = { readonly value: unknown } | { readonly error: unknown };

/** `outcome` is undefined until there is one. Gives its value, or throws its error. */
export function waitFor(interp: Interp, outcome: () => Outcome | undefined): unknown {
  runPendingEvents(interp, () => outcome() !== undefined);
  const ending = outcome() ?? { error: new Error('an await never settled, and nothing is left that could settle it') };
  if ('error' in ending) throw ending.error;
  return ending.value;
}

export function awaited(interp: Interp, promise: unknown): unknown {
  let outcome: Outcome | undefined;
  interp.engine.runtime.tellHostWhenSettled(
    promise,
    (value: unknown) => void (outcome = { value }),
    (error: unknown) => void (outcome = { error }),
  );
  return waitFor(interp, () => outcome);
}
