// Runs a main script to its end, for the command line and the test runner alike.
import type { Interp } from '../interp/interp';
import { isModuleName } from '../syntax/dialect';
import type { SourceFile } from '../syntax/source-file';
import { runPendingEvents } from './event/loop';
import { addAutoloadBeside } from './system/source';
import { scriptPath } from './system/script-files';

/** The reasons of this interpreter's promises that were rejected, with no handler, since this was last asked. */
function unhandledRejections(interp: Interp): unknown[] {
  const reasons: unknown[] = [];
  const note = (reason: unknown, promise: object): void => {
    if (Object.prototype.isPrototypeOf.call(interp.engine.runtime.NativePromise.prototype, promise)) reasons.push(reason);
  };
  // Node tells of them between its own callbacks, and a script never returns to those. This is its one way to ask now.
  process.on('unhandledRejection', note);
  (process as unknown as { _tickCallback(): void })._tickCallback();
  process.off('unhandledRejection', note);
  return reasons;
}

/** How a jsi script ends: promise jobs run, timers do not, and a rejection is only a warning. */
export function runJobsAndWarn(interp: Interp): void {
  interp.runJobs();
  for (const reason of unhandledRejections(interp)) {
    const { message, trace: [place] } = interp.describeError(reason);
    interp.stdio.writeError(`${place ? `${place.file.name}:${place.line}: ` : ''}warn: unhandled rejection: ${message}\n`);
  }
}

/** How a standard script ends. `check` may throw after each turn. */
function runEvents(interp: Interp, check?: () => void): void {
  runPendingEvents(interp, () => {
    check?.();
    for (const reason of unhandledRejections(interp)) throw reason;
  });
}

function runMainModule(interp: Interp, file: SourceFile): void {
  const module = interp.startModule(interp.files.realPath(file.name));
  runEvents(interp, () => {
    if (module.failure) throw module.failure.error;
  });
  if (!module.ended) throw new Error(`${file.name}: a top-level await never settled`);
}

/** Gives what the script returns. Call it inside `interp.protect`. */
export function runMainScript(interp: Interp, file: SourceFile, givesLastValue = false): unknown {
  if (isModuleName(file.name)) return runMainModule(interp, file);
  const value = interp.run(file, { kind: 'script', givesLastValue });
  if (file.dialect === 'jsi') runJobsAndWarn(interp);
  else runEvents(interp);
  return value;
}

/** Makes the file at `path` the main script, and reads it. */
export function readMainScript(interp: Interp, path: string): SourceFile {
  interp.options.scriptFile = path;
  interp.rights.admitScript(path);
  const file = interp.sources.read(path);
  if (!interp.options.isSafe) addAutoloadBeside(interp, scriptPath(interp, path));
  return file;
}
