// Which files have their test lines rewritten.
import type { Interp } from '../../interp/interp';
import { dialectOfName } from '../../syntax/dialect';
import type { SourceFile } from '../../syntax/source-file';
import { rewriteTestLines } from '../../syntax/test-lines';
import { mainScript, scriptPath } from '../system/script-files';

/** The interpreters whose test lines are timed. */
export const timedInterps = new WeakSet<Interp>();

/** A JavaScript library keeps its lines, as `;(function () {})();` is an ordinary one there. */
export function inTestMode(interp: Interp, file: SourceFile): string {
  const isLibrary = dialectOfName(file.name) === 'standard' && scriptPath(interp, file.name) !== mainScript(interp);
  return isLibrary ? file.text : rewriteTestLines(file, timedInterps.has(interp));
}
