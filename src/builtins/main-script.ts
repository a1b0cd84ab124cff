// Runs a main script to its end, for the command line and the test runner alike.
import type { Interp } from '../interp/interp';
import { isModuleName } from '../syntax/dialect';
import type { SourceFile } from '../syntax/source-file';

/** Gives what the script returns. Call it inside `interp.protect`. */
export function runMainScript(interp: Interp, file: SourceFile, givesLastValue = false): unknown {
  if (isModuleName(file.name)) return runMainModule(interp, file.name);
  const value = interp.run(file, { kind: 'script', givesLastValue });
  interp.runJobs();
  return value;
}

function runMainModule(interp: Interp, path: string): void {
  const module = interp.startModule(interp.files.realPath(path));
  interp.runJobs();
  if (module.failure) throw module.failure.error;
  if (!module.ended) throw new Error(`${path}: a top-level await never settled`);
}
