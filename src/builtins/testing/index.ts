import type { BuiltinGroup } from '../../interp/catalog';

export const testing: BuiltinGroup = {};
