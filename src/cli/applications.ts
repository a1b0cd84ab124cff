// Running a zipped application, named on the command line or appended to the executable.
import { executablePath, isSingleExecutable } from '../assets';
import { mainScriptIn } from '../builtins/system/script-files';
import { Files } from '../vfs/files';
import type { Extension, Invocation } from './invocation';
import { modes } from './modes';
import { inMainInterp, runMainFile } from './session';

/** The first operand is the zip. */
function runApplication(invocation: Invocation): number {
  const [path, ...args] = invocation.operands;
  return inMainInterp(invocation, { args }, (interp) => {
    interp.rights.admitScript(path);
    const point = (require('../builtins/file/mounting') as typeof import('../builtins/file/mounting')).mountApplication(
      interp,
      path,
    );
    const main = mainScriptIn(interp, point);
    if (!main) {
      throw new Error(`cannot run "${path}": it has no main.jsi or lib/main.jsi, nor a main.js, main.mjs or main.ts`);
    }
    runMainFile(interp, main);
  });
}

export const applications: Extension = {
  flags: [],
  run(invocation) {
    const { flags, operands } = invocation;
    const namesScript = flags.e === undefined && !Object.keys(modes).some((letter) => flags[letter]);
    return namesScript && /\.zip$/i.test(operands[0] ?? '') ? runApplication(invocation) : undefined;
  },
};

/** Runs the application appended to the executable, which gets the whole command line. Undefined if there is none. */
export function runAppendedApplication(argv: string[]): number | undefined {
  if (
    !isSingleExecutable ||
    !(require('../vfs/zip-file') as typeof import('../vfs/zip-file')).findZip(new Files(), executablePath)
  ) {
    return undefined;
  }
  return runApplication({ flags: {}, operands: [executablePath, ...argv], options: {} });
}
