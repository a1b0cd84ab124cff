import type { BuiltinGroup } from '../../interp/catalog';

export const databases: BuiltinGroup = {
  declarations: {
    MySql: () => (require('./mysql/declaration') as typeof import('./mysql/declaration')).mysql,
    Sqlite: () => (require('./sqlite/declaration') as typeof import('./sqlite/declaration')).sqlite,
  },
};
