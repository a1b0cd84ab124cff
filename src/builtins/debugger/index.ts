import type { BuiltinGroup } from '../../interp/catalog';

export const debuggers: BuiltinGroup = {};
