// `jsish --js`: code that has no name to go by is standard JavaScript, with `import` and top-level `await`.
import { showStandard } from '../builtins/console/standard';
import { asStandardMain } from '../builtins/main-script';
import type { Interp } from '../interp/interp';
import type { SourceFile } from '../syntax/source-file';
import { runEntry } from './entries';

/** The value is printed last, so that a promise has had its time. A final semicolon keeps it quiet. */
export function runStandardCode(interp: Interp, file: SourceFile): void {
  const value = asStandardMain(interp, () => runEntry(interp, file, false));
  if (value !== undefined && !/;\s*$/.test(file.text)) showStandard(interp, 'log', [value]);
}
