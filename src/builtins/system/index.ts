import type { BuiltinGroup } from '../../interp/catalog';
import { Exit } from '../../interp/script-error';
import { outputCommands } from './output';

export const core: BuiltinGroup = {
  systemCommands: {
    ...outputCommands,
    exit: {
      signature: '(code:number=0):void',
      help: 'End the script with an exit code.',
      run(_, code: number = 0) {
        throw new Exit(code);
      },
    },
  },
};
