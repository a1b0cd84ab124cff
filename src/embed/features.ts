import { allBuiltinNames } from '../builtins';

/**
 * What this build can do, by name: its groups of builtins, and the parts of the API that other engines can be built
 * without.
 */
export const features: ReadonlySet<string> = new Set([
  ...allBuiltinNames, 'backtraces', 'debugger', 'memoryStatistics', 'snapshots', 'stopCheck', 'threads',
]);
