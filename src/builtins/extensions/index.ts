import type { BuiltinGroup } from '../../interp/catalog';

export const extensions: BuiltinGroup = {};
