import type { BuiltinGroup } from '../../interp/catalog';

export const databases: BuiltinGroup = {
  declarations: {
    Sqlite: () => (require('./sqlite/declaration') as typeof import('./sqlite/declaration')).sqlite,
  },
};
