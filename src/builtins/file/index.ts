import type { BuiltinGroup } from '../../interp/catalog';

export const files: BuiltinGroup = {
  declarations: {
    Channel: () => (require('./channel') as typeof import('./channel')).channel,
    File: () => (require('./file') as typeof import('./file')).file,
    Vfs: () => (require('./vfs') as typeof import('./vfs')).vfs,
    Zvfs: () => (require('./zvfs') as typeof import('./zvfs')).zvfs,
  },
};
