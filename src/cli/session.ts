// The life of the main interpreter: it is made, given its work, and closed, and what went wrong is reported.
import { allBuiltins } from '../builtins';
import { runMainScript } from '../builtins/main-script';
import { Interp } from '../interp/interp';
import { Exit, ScriptError } from '../interp/script-error';
import { processStdio } from '../io/stdio';
import type { SourceFile } from '../syntax/source-file';
import type { Invocation } from './invocation';

/** The file name of code that is given on the command line. */
export const COMMAND_LINE = '<command line>';

/** Reports what ended a run, and gives the exit code. */
export function statusOf(error: unknown): number {
  if (error instanceof Exit) return error.status;
  processStdio.writeError(error instanceof ScriptError ? error.report() : `error: ${(error as Error).message}\n`);
  return 1;
}

/** Runs `work` in a new main interpreter, after any `--E` code. `options` add to the command line's. Gives the exit code. */
export function inMainInterp(invocation: Invocation, options: object, work: (interp: Interp) => void): number {
  const interp = new Interp({ catalog: allBuiltins, options: { ...invocation.options, ...options } });
  try {
    interp.protect(() => {
      for (const code of (invocation.flags.E ?? []) as string[]) interp.run(interp.sources.fromText(COMMAND_LINE, code));
    });
    interp.protect(() => work(interp));
    return 0;
  } catch (error) {
    return statusOf(error);
  } finally {
    interp.dispose();
  }
}

/** Runs a main script to its end, and prints what it returns. */
export function runMain(interp: Interp, file: SourceFile, givesLastValue = false): void {
  const value = runMainScript(interp, file, givesLastValue);
  if (value !== undefined) interp.stdio.write(`${interp.print(value)}\n`);
}

/** Runs the script at `path` as the main one. */
export function runMainFile(interp: Interp, path: string): void {
  Object.assign(interp.options, { scriptFile: path });
  runMain(interp, interp.sources.read(path));
}
