import type { BuiltinGroup } from '../../interp/catalog';

export const interps: BuiltinGroup = {};
