import type { BuiltinGroup } from '../../interp/catalog';
import { event, globalEventCommands } from './commands';

export const events: BuiltinGroup = { systemCommands: globalEventCommands, declarations: { Event: () => event } };
