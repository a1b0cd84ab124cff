import type { BuiltinGroup } from '../../interp/catalog';

export const network: BuiltinGroup = {};
