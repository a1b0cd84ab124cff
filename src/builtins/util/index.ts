import type { BuiltinGroup } from '../../interp/catalog';
import { timeCommands } from '../time/commands';

/** Times, hashes and encodings, which reach nothing outside the interpreter. */
export const utilities: BuiltinGroup = {
  declarations: { Util: () => (require('./commands') as typeof import('./commands')).util },
  systemCommands: timeCommands,
};
