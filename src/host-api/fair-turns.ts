// A script that awaits one settled promise after another would never let the host's event loop turn.
const LONGEST_STRETCH_MS = 4;

/** When scripts first went on since the event loop last turned. */
let stretchBegan: number | undefined;
let deferred: (() => void)[] = [];

function endStretch(): void {
  const due = deferred;
  deferred = [];
  stretchBegan = undefined;
  for (const run of due) inFairTurn(run);
}

export const hasDeferredTurns = (): boolean => deferred.length > 0;

/** Runs it now or, if scripts have had the thread for long, after the host's timers and I/O. The order is kept. */
export function inFairTurn(run: () => void): void {
  if (stretchBegan === undefined) {
    stretchBegan = performance.now();
    setImmediate(endStretch);
  }
  if (deferred.length > 0 || performance.now() - stretchBegan > LONGEST_STRETCH_MS) deferred.push(run);
  else run();
}
