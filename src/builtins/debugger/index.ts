import type { BuiltinGroup } from '../../interp/catalog';

export const debuggers: BuiltinGroup = {
  declarations: { Debugger: () => (require('./declaration') as typeof import('./declaration')).debuggerClass },
};
