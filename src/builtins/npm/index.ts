// npm's packages. Resolving and loading are part of the group `packages`; the globals are a group of their own.
import type { BuiltinGroup } from '../../interp/catalog';
import type { Interp } from '../../interp/interp';
import { isInNodeModules } from '../../syntax/dialect';
import type { SuppliedGlobal } from './supplied';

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
    const define = (name: SuppliedGlobal): void =>
      interp.defineLazily(name, () => supplied().suppliedGlobal(interp, name));
    for (const name of ['Buffer', 'setImmediate', 'clearImmediate'] as const) define(name);
    if (!interp.options.isSafe) return define('process');
    // That `process` is undefined is how people check a sandbox, so a safe one gets it only along with a package.
    interp.sources.preprocessors.push(({ name, text }) => {
      if (isInNodeModules(name) && !('process' in interp.global)) define('process');
      return text;
    });
  },
};
