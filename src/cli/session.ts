// The life of the main interpreter: it is made, given its work, and closed, and what went wrong is reported.
import { eventsOf } from '../builtins/event/loop';
import { readMainScript, runMainScript, watchRejections } from '../builtins/main-script';
import { Interpreter } from '../embed/interpreter';
import type { Interp } from '../interp/interp';
import { Exit, ScriptError } from '../interp/script-error';
import { isUsageError } from '../interp/usage-error';
import { OutputFailure, isTerminal, processStdio } from '../io/stdio';
import type { SourceFile } from '../syntax/source-file';
import type { Invocation } from './invocation';

/** The file name of code that is given on the command line. */
export const COMMAND_LINE = '<command line>';

/** What a shell reports for a program that SIGPIPE ended. */
const CLOSED_PIPE_STATUS = 141;

const inspecting = (): typeof import('../embed/inspecting') => require('../embed/inspecting');

export function reportError(error: unknown): void {
  const hasPlace = error instanceof ScriptError && !isUsageError(error.value);
  processStdio.writeError(hasPlace ? error.report() : `error: ${(error as Error).message}\n`);
}

/** Gives the exit code that `run` gives, or else the one for what it throws. */
export function reportingErrors(run: () => number): number {
  try {
    return run();
  } catch (error) {
    if (error instanceof Exit) return error.status;
    if (error instanceof OutputFailure && error.isClosedPipe) return CLOSED_PIPE_STATUS;
    return reportingErrors(() => (reportError(error), 1));
  }
}

/**
 * Runs `work` in a new main interpreter, after any `--E` code. `options` add to the command line's. Gives the exit
 * code.
 */
export function inMainInterp(invocation: Invocation, options: object, work: (interp: Interp) => void): number {
  const { interp } = new Interpreter({
    builtins: 'all',
    options: { ...invocation.options, ...options },
    jobs: 'manual',
    onRejection: null,
  });
  watchRejections(interp);
  if (invocation.flags.showTree) inspecting().showTrees(interp);
  if (invocation.flags.memStats) inspecting().showMemoryAtEnd(interp);
  const statusOf = (run: () => void): number => reportingErrors(() => (interp.protect(run), 0));
  const status = statusOf(() => {
    for (const code of (invocation.flags.E ?? []) as string[]) interp.run(interp.sources.fromText(COMMAND_LINE, code));
    work(interp);
  });
  const closingStatus = statusOf(() => interp.dispose());
  return status || closingStatus;
}

/** Someone who knows Node expects a server or a timer to keep the script running. */
function explainEnding(interp: Interp): void {
  if (!eventsOf(interp).isPending || !isTerminal(2)) return;
  const advice = 'A jsi script needs update(-1) at its end to keep them running';
  interp.stdio.writeError(`note: the script has ended with a timer or a server still open. ${advice}.\n`);
}

/** A string is quoted, to tell it from other values. */
function printResult(interp: Interp, value: unknown): void {
  interp.stdio.write(typeof value === 'string' ? `"${value}"\n` : `${interp.print(value)}\n`);
}

/** Runs a main script to its end, and prints what it returns. */
export function runMain(interp: Interp, file: SourceFile, givesLastValue = false): void {
  const value = runMainScript(interp, file, givesLastValue);
  if (value !== undefined) printResult(interp, value);
  explainEnding(interp);
}

/** Runs the script at `path` as the main one. */
export function runMainFile(interp: Interp, path: string): void {
  runMain(interp, readMainScript(interp, path));
}
