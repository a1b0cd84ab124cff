import type { BuiltinGroup } from '../../interp/catalog';

export const packages: BuiltinGroup = {};
