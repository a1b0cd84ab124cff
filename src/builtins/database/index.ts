import type { BuiltinGroup } from '../../interp/catalog';

export const databases: BuiltinGroup = {};
