import type { BuiltinGroup } from '../../interp/catalog';

export const files: BuiltinGroup = {};
