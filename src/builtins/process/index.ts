import type { BuiltinGroup } from '../../interp/catalog';

export const processes: BuiltinGroup = {};
