import type { BuiltinGroup } from '../../interp/catalog';

export const cdata: BuiltinGroup = {
  declarations: { CData: () => (require('./declaration') as typeof import('./declaration')).cdataClass },
};
