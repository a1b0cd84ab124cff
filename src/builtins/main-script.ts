// Runs a main script to its end, for the command line and the test runner alike.
import type { Interp } from '../interp/interp';
import { interceptRejections } from '../interp/rejections';
import { waitWatchers } from '../io/event-queue';
import type { SourceFile } from '../syntax/source-file';
import { runPendingEvents } from './event/loop';
import { formatToRun } from './npm/formats';
import { afterMainScript, scriptPath } from './system/script-files';
import { addAutoloadBeside } from './system/source';
import { noteFailure } from './testing/failures';

/** The promises that were rejected with no handler, and not yet reported. */
const rejections: { readonly owner: Interp; readonly reason: unknown }[] = [];

/** For an interpreter whose main script is standard: the reasons of its unhandled rejections, which end it. */
const fatalRejections = new WeakMap<Interp, unknown[]>();

export function reportRejections(): void {
  // Node tells of them between its own callbacks, and a script never returns to those. This is its one way to ask now.
  (process as unknown as { _tickCallback(): void })._tickCallback();
  for (const { owner, reason } of rejections.splice(0)) {
    const { message, trace: [place] } = owner.describeError(reason);
    const warning = `${place ? `${place.file.name}:${place.line}: ` : ''}warn: unhandled rejection: ${message}\n`;
    noteFailure(warning);
    if (fatalRejections.has(owner)) fatalRejections.get(owner)!.push(reason);
    else owner.stdio.writeError(warning);
  }
}

/**
 * Takes charge of the rejections of the main interpreter and its children. A script that never ends hears of them as it
 * waits.
 */
export function watchRejections(main: Interp): void {
  interceptRejections(main, (owner, reason) => rejections.push({ owner, reason }));
  waitWatchers.add(reportRejections);
}

/** How a jsi script ends: promise jobs run, timers do not, and a rejection is only a warning. */
export function runJobsAndWarn(interp: Interp): void {
  interp.runJobs();
  reportRejections();
}

/** How a standard script ends. `check` may throw after each turn. */
function runEvents(interp: Interp, check?: () => void): void {
  runPendingEvents(interp, () => {
    check?.();
    reportRejections();
    for (const reason of fatalRejections.get(interp)!) throw reason;
  });
}

function endMain(interp: Interp): void {
  for (const run of afterMainScript(interp).splice(0)) run();
}

/** Runs code as a standard main script is run: its events follow, and an unhandled rejection ends it. */
export function asStandardMain<T>(interp: Interp, run: () => T): T {
  fatalRejections.set(interp, []);
  const value = run();
  runEvents(interp);
  endMain(interp);
  return value;
}

export function runMainModule(interp: Interp, file: SourceFile): void {
  fatalRejections.set(interp, []);
  const name = scriptPath(interp, file.name);
  const module = interp.startModule(name, () => interp.sources.fromText(name, file.asWritten.text, 'standard'));
  runEvents(interp, () => {
    if (module.failure) throw module.failure.error;
  });
  if (!module.ended) throw new Error(`${file.name}: a top-level await never settled`);
  endMain(interp);
}

/** Gives what the script returns. Call it inside `interp.protect`. */
export function runMainScript(interp: Interp, file: SourceFile, givesLastValue = false): unknown {
  const format = formatToRun(interp, file, true);
  if (format === 'module') return runMainModule(interp, file);
  if (format === 'commonjs') {
    const { commonJsOf } = require('./npm/commonjs') as typeof import('./npm/commonjs');
    return void asStandardMain(interp, () => commonJsOf(interp).run(scriptPath(interp, file.name), file, true));
  }
  const run = (): unknown => interp.run(file, { kind: 'script', givesLastValue });
  if (file.dialect === 'standard') return asStandardMain(interp, run);
  const value = run();
  runJobsAndWarn(interp);
  endMain(interp);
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
