import type { BuiltinGroup } from '../../interp/catalog';

export const events: BuiltinGroup = {};
