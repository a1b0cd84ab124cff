// Saving and running snapshots from the command line.
import { parseFile } from '../host-api/script';
import type { Interp } from '../interp/interp';
import { isModuleName } from '../syntax/dialect';
import type { Extension } from './invocation';
import { inMainInterp, runMain } from './session';

const format = (): typeof import('../embed/snapshot') =>
  require('../embed/snapshot') as typeof import('../embed/snapshot');

function save(interp: Interp, target: string, operands: string[]): void {
  const [path] = operands;
  if (operands.length !== 1) throw new Error('--save-snapshot takes a file to write, and then one script');
  if (isModuleName(path)) throw new Error(`cannot save "${path}": a snapshot holds a script, not an ES module`);
  (require('../vfs/outputs') as typeof import('../vfs/outputs')).checkOutput(
    interp.files,
    target,
    [path],
    '--save-snapshot',
  );
  interp.files.writeAtomically(target, format().saveSnapshot(parseFile(interp.sources.read(path))));
}

function execute(interp: Interp, path: string): void {
  const { SnapshotError, loadSnapshot } = format();
  interp.rights.admitScript(path);
  try {
    const script = loadSnapshot(interp.files.read(path));
    interp.options.scriptFile = script.name;
    runMain(interp, script);
  } catch (error) {
    throw error instanceof SnapshotError ? new Error(`cannot run "${path}": ${error.message}`) : error;
  }
}

export const snapshots: Extension = {
  flags: [
    { flags: '--save-snapshot <file>', help: 'parse the script and save it, without running it' },
    { flags: '--exec-snapshot <file>', help: 'run a saved script' },
  ],
  run(invocation) {
    const { flags, operands } = invocation;
    const { saveSnapshot, execSnapshot } = flags as Record<string, string | undefined>;
    if (saveSnapshot === undefined && execSnapshot === undefined) return undefined;
    if (flags.e !== undefined || (saveSnapshot !== undefined && execSnapshot !== undefined)) {
      throw new Error('use only one of -e, --save-snapshot and --exec-snapshot');
    }
    return inMainInterp(invocation, { args: operands }, (interp) =>
      saveSnapshot === undefined ? execute(interp, execSnapshot!) : save(interp, saveSnapshot, operands));
  },
};
