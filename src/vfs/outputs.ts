// Guards a switch that names an output. In `-junit *.jsi` the shell makes the first test the switch's value.
import { statSync } from 'node:fs';
import { isSameFile, succeeds } from './disk';
import { FileError } from './errors';
import type { Files } from './files';
import { readRange } from './zip-file';

const SCRIPT_NAME = /\.(jsi|[cm]?[jt]s)$/i;

function isScript(files: Files, path: string): boolean {
  if (SCRIPT_NAME.test(path) || SCRIPT_NAME.test(files.realPath(path))) return true;
  return succeeds(() => readRange(files, path, 0, 2).toString() === '#!');
}

/** Throws if writing `path` would replace a script or one of `inputs`, by any name. `switchName` is for the message. */
export function checkOutput(files: Files, path: string, inputs: readonly string[], switchName: string): void {
  const status = statSync(files.diskPath(path, 'write'), { throwIfNoEntry: false });
  if (!status?.isFile()) return;
  const isTarget = (input: string): boolean => succeeds(() => isSameFile(status, statSync(files.resolve(input))));
  const harm = inputs.some(isTarget) ? 'an input of this run' : isScript(files, path) ? 'a script' : undefined;
  if (harm) throw new FileError('overwrite', path, 'EEXIST', `it is ${harm}, and ${switchName} names a file to write`);
}
