import type { BuiltinGroup } from '../../interp/catalog';
import { execCommand } from './exec-command';
import { timeCommands } from './time-commands';

/** Running programs. It also unlocks the commands of Util that reach the environment. */
export const processes: BuiltinGroup = { systemCommands: { exec: execCommand } };

/** Times, hashes and encodings, which reach nothing outside the interpreter. */
export const utilities: BuiltinGroup = {
  declarations: { Util: () => (require('./util') as typeof import('./util')).util },
  systemCommands: timeCommands,
};
