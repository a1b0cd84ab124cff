// node:path, for paths with forward slashes.
import type { pathHost } from '../../builtins/npm/hosts/path';
import { hostFunctions } from '../shared/host';

export const path = {
  ...hostFunctions<typeof pathHost>(),
  sep: '/',
  delimiter: ':',
  toNamespacedPath: (name: string): string => name,
};

Object.assign(path, { posix: path });
