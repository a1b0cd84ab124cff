// npm's packages. Resolving and loading are part of the group `packages`; the globals are a group of their own.
import type { BuiltinGroup } from '../../interp/catalog';
import type { Interp } from '../../interp/interp';

const importing = (): typeof import('./importing') => require('./importing');
const supplied = (): typeof import('./supplied') => require('./supplied');

export function addPackageLoader(interp: Interp): void {
  interp.sources.loaders.push({
    resolve: (specifier, importer) => importing().resolveImport(interp, specifier, importer),
    load: (name, type) => importing().loadImport(interp, name, type),
  });
}

/** The globals of Node's that packages take for granted. */
export const nodeGlobals: BuiltinGroup = {
  setUp(interp) {
    interp.defineLazily('global', () => interp.global);
    for (const name of ['Buffer', 'process', 'setImmediate', 'clearImmediate'] as const) {
      interp.defineLazily(name, () => supplied().suppliedGlobal(interp, name));
    }
  },
};
