// `jsish --types`.
import type { Extension } from './invocation';
import { inMainInterp } from './session';

export const typings: Extension = {
  flags: [{ flags: '--types', help: 'print jsish.d.ts, the types of the builtins' }],
  run(invocation) {
    if (!invocation.flags.types) return undefined;
    if (invocation.operands.length > 0) throw new Error('--types takes no arguments: use "jsish --types > jsish.d.ts"');
    const { typeDeclarations } = require('../builtins/typings') as typeof import('../builtins/typings');
    return inMainInterp(invocation, {}, (interp) => interp.stdio.write(typeDeclarations(interp)));
  },
};
