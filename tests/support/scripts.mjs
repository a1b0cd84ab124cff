// Runs scripts in this process, each in a folder of its own.
import { outputOf } from './interp.mjs';
import { folderWith } from './jsish.mjs';

/** A folder that holds `files`. `run` gives what a script prints there, and `value` what an expression prints. */
export function scriptsIn(files = {}) {
  const folder = folderWith(files);
  const run = (source, settings) => outputOf(`File.chdir(${JSON.stringify(folder)}); ${source}`, settings).trimEnd();
  return { folder, run, value: (expression, settings) => run(`puts(${expression});`, settings) };
}
