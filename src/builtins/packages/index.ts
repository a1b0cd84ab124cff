import type { BuiltinGroup } from '../../interp/catalog';
import { addPackageLoader } from '../npm';
import { packageCommands } from './commands';

const autoloading = (): typeof import('./autoload') => require('./autoload');

export const packages: BuiltinGroup = {
  systemCommands: packageCommands,
  setUp(interp) {
    const { newObject, putOwn } = interp.engine.runtime;
    putOwn(interp.global, 'Jsi_Auto', newObject());
    addPackageLoader(interp);
    interp.autoload = (name) => autoloading().autoload(interp, name);
    interp.autoloadSys = (name) => /^[A-Z]/.test(name) && autoloading().autoloadSys(interp, name);
    if (interp.parent && interp.options.pkgDirs.length === 0) {
      interp.options.pkgDirs = [...interp.parent.options.pkgDirs];
    }
  },
};
