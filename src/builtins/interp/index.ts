import type { BuiltinGroup } from '../../interp/catalog';

export const interps: BuiltinGroup = {
  declarations: { Interp: () => (require('./commands') as typeof import('./commands')).interpClass },
};
