import type { BuiltinGroup } from '../../interp/catalog';
import { execCommand } from './exec-command';

/** Running programs. It also unlocks the commands of Util that reach the environment. */
export const processes: BuiltinGroup = { systemCommands: { exec: execCommand } };
