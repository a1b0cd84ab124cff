// `jsish --js`: code that has no name to go by is standard JavaScript, with `import` and top-level `await`.
import { showStandard } from '../builtins/console/standard';
import { asStandardMain, runMainModule } from '../builtins/main-script';
import type { Interp } from '../interp/interp';
import { syntaxErrorIn } from '../syntax/completeness';
import { NeedsModule } from '../syntax/module-syntax';
import { parse } from '../syntax/parse';
import type { SourceFile } from '../syntax/source-file';
import { awaits, runEntry } from './entries';
import { runMain } from './session';

/** `await (x)` and `await [x]` are good syntax in a script too, so its parser cannot tell. */
function isModuleCode(file: SourceFile): boolean {
  if (!/\b(await|import|export)\b/.test(file.text)) return false;
  const error = syntaxErrorIn(file);
  if (error) return error instanceof NeedsModule;
  return !syntaxErrorIn(file, { module: true }) && parse(file, { module: true }).body.some(awaits);
}

/** A file or standard input is a module if it uses what only a module has, and otherwise a script. */
export function runStandardFile(interp: Interp, asNamed: SourceFile): void {
  const file = interp.sources.fromText(asNamed.name, asNamed.asWritten.text, 'standard');
  interp.mainDialect = file.dialect;
  if (file.dialect === 'standard' && isModuleCode(file)) runMainModule(interp, file);
  else runMain(interp, file);
}

/** The value is printed last, so that a promise has had its time. A final semicolon keeps it quiet. */
export function runStandardCode(interp: Interp, file: SourceFile): void {
  const value = asStandardMain(interp, () => runEntry(interp, file, false));
  if (value !== undefined && !/;\s*$/.test(file.text)) showStandard(interp, 'log', [value]);
}
