import type { BuiltinGroup } from '../../interp/catalog';

/** A group of its own, since it reaches other processes. */
export const signals: BuiltinGroup = {
  declarations: { Signal: () => (require('./commands') as typeof import('./commands')).signal },
};
