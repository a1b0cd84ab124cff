import type { BuiltinGroup } from '../interp/catalog';

export const debugging: BuiltinGroup = {};
