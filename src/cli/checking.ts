// Checking scripts from the command line.
import { allBuiltins } from '../builtins';
import type { Extension } from './invocation';
import { modes } from './modes';
import { inMainInterp } from './session';

export const checking: Extension = {
  flags: [{ flags: '--check', help: 'report faults in the files or folders named, without running them' }],
  run(invocation) {
    const { flags, operands } = invocation;
    if (!flags.check) return undefined;
    const runsCode = ['e', 'E', ...Object.keys(modes)].some((flag) => flags[flag] !== undefined);
    if (runsCode || operands.length === 0) throw new Error('--check takes files or folders, and runs nothing');
    const { checkScripts } = require('../check') as typeof import('../check');
    let isSound = false;
    const status = inMainInterp(invocation, flags.js ? { dialect: 'standard' } : {}, (interp) => {
      isSound = checkScripts(interp, allBuiltins, operands);
    });
    return status || (isSound ? 0 : 1);
  },
};
