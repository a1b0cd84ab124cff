// Extensions: host modules that a script loads, which declare commands and provide a package.
import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { contextOf, type Context } from '../../host-api/context';
import type { HostClass, HostNamespace } from '../../host-api/declared';
import { perInterp, type Interp } from '../../interp/interp';
import type { OptionTable } from '../../interp/option-tables';
import { addPackage, packagesOf } from '../packages/registry';
import { currentScriptFolder } from '../system/script-files';

/**
 * What a `.cjs` or `.node` file exports. `name` is that of its package, and of the namespace that holds its `commands`.
 */
export interface Extension<Table extends OptionTable = OptionTable> extends Omit<HostNamespace<Table>, 'commands'> {
  readonly version?: number | string;
  readonly commands?: HostNamespace<Table>['commands'];
  readonly classes?: readonly HostClass[];
  /** Called for each interpreter that loads it. */
  load?(context: Context): void;
  /** Called on `unload`, or when that interpreter is disposed. */
  unload?(context: Context): void;
}

/** By real path. */
const loadedIn = perInterp((interp) => {
  const loaded = new Map<string, Extension>();
  interp.disposers.push(() => loaded.forEach((extension) => extension.unload?.(contextOf(interp))));
  return loaded;
});

/** As for `source`, a relative name is looked for beside the calling script first. */
function locate(interp: Interp, name: string): string {
  const { files } = interp;
  if (!('load' in interp.catalog.system.commands)) {
    throw new Error(`cannot load "${name}" without the builtins for extensions`);
  }
  interp.rights.demand('load', name);
  if (!['.cjs', '.node'].includes(extname(name))) {
    throw new Error(`cannot load "${name}": an extension is a .cjs or .node file`);
  }
  const found = [/^[/~]/.test(name) ? name : join(currentScriptFolder(interp), name), name].find((path) =>
    files.isFile(path),
  );
  if (!found) throw new Error(`cannot load "${name}": no such file`);
  return files.diskPath(files.realPath(found), 'read');
}

function globalsOf({ name, commands, classes = [] }: Extension): string[] {
  return [...(commands ? [name] : []), ...classes.map((each) => each.name)];
}

function remove(interp: Interp, path: string, extension: Extension): void {
  for (const name of globalsOf(extension)) {
    for (const holder of [interp.global, interp.declarations]) Reflect.deleteProperty(holder, name);
  }
  packagesOf(interp).delete(extension.name);
  // So that an edited .cjs file is read afresh. An addon's library cannot leave the process.
  if (extname(path) === '.cjs') delete createRequire(path).cache[path];
}

function install(interp: Interp, path: string): Extension {
  const extension = createRequire(path)(path) as Extension;
  if (typeof extension?.name !== 'string' || typeof extension.help !== 'string') {
    throw new TypeError('it must export a name and help');
  }
  const taken = globalsOf(extension).find((name) => name in interp.global);
  if (taken) throw new Error(`the global ${taken} exists already`);
  addPackage(interp, extension.name, extension.version ?? 1, path);
  try {
    const context = contextOf(interp);
    if (extension.commands) context.defineNamespace(extension as HostNamespace);
    for (const declared of extension.classes ?? []) context.defineClass(declared);
    extension.load?.(context);
    return extension;
  } catch (error) {
    remove(interp, path, extension);
    throw error;
  }
}

/** Loading a file again does nothing. */
export function load(interp: Interp, name: string): void {
  const path = locate(interp, name);
  if (loadedIn(interp).has(path)) return;
  try {
    loadedIn(interp).set(path, install(interp, path));
  } catch (error) {
    throw new Error(`cannot load "${name}": ${String((error as Error)?.message ?? error).split('\n')[0]}`);
  }
}

export function unload(interp: Interp, name: string): void {
  const path = locate(interp, name);
  const extension = loadedIn(interp).get(path);
  if (!extension) throw new Error(`cannot unload "${name}": it is not loaded`);
  loadedIn(interp).delete(path);
  const classes = (extension.classes ?? []).map((each) => each.name);
  for (const { handle, declaration } of interp.objects.open) {
    if (classes.includes(declaration.name)) interp.objects.close(handle);
  }
  remove(interp, path, extension);
  extension.unload?.(contextOf(interp));
}
