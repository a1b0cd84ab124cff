// Running an ES module for code that cannot await it: `source` and `require`.
import type { Interp } from '../../interp/interp';
import type { SourceFile } from '../../syntax/source-file';
import { runPendingEvents } from '../event/loop';

/** Inside a promise job no other can run, so nothing that awaits can go on. */
function canRunJobs(interp: Interp): boolean {
  const { newDeferred, tellHostWhenSettled } = interp.engine.runtime;
  const { promise, resolve } = newDeferred();
  let hasRun = false;
  tellHostWhenSettled(promise, () => void (hasRun = true), () => undefined);
  resolve(undefined);
  interp.runJobs();
  return hasRun;
}

/**
 * Runs events until the module's top-level `await` is over. If it cannot be yet, `isReady` is false, and an error that
 * comes later is an unhandled rejection.
 */
export function runModuleNow(interp: Interp, file: SourceFile): { namespace: object; isReady: boolean } {
  const { modules, runtime } = interp.engine;
  const isInCycle = modules.isRunning(file.name);
  let ending: { failure?: { error: unknown } } | undefined;
  let isLeft = false;
  const namespace = modules.start(file.name, () => file, (failure) => {
    ending = { failure };
    if (failure && isLeft) runtime.newDeferred().reject(failure.error);
  });
  if (isInCycle) return { namespace, isReady: true };
  try {
    if (!ending && canRunJobs(interp)) runPendingEvents(interp, () => ending !== undefined);
  } finally {
    isLeft = true;
  }
  if (ending?.failure) throw ending.failure.error;
  if (!ending) interp.disposers.push(() => ending ?? interp.warn(`${file.name}: a top-level await never settled`));
  return { namespace, isReady: ending !== undefined };
}
