import type { BuiltinGroup } from '../../interp/catalog';
import { packageCommands } from './commands';

export const packages: BuiltinGroup = {
  systemCommands: packageCommands,
  setUp(interp) {
    const { newObject, putOwn } = interp.engine.runtime;
    putOwn(interp.global, 'Jsi_Auto', newObject());
    interp.autoload = (name) => (require('./autoload') as typeof import('./autoload')).autoload(interp, name);
    if (interp.parent && interp.options.pkgDirs.length === 0) interp.options.pkgDirs = [...interp.parent.options.pkgDirs];
  },
};
