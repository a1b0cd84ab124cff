// Where Jsi's packages are looked for.
import { dirname, join } from 'node:path';
import { executablePath } from '../../assets';
import type { Interp } from '../../interp/interp';
import { SYS_FOLDER, isWithin } from '../../vfs/files';
import { resolverOf } from '../npm/resolver';
import { currentScriptFolder, mainScript } from '../system/script-files';
import { extensionLoaders } from './loaders';
import { packagesOf } from './registry';

export function searchFolders(interp: Interp): string[] {
  const own = currentScriptFolder(interp);
  const main = mainScript(interp);
  const mainFolder = main ? dirname(main) : interp.files.cwd;
  const folders = [...interp.options.pkgDirs, dirname(executablePath), own, mainFolder, SYS_FOLDER];
  // A user's file must not stand in for a part of Sys.
  return [...new Set(isWithin(own, SYS_FOLDER) ? [SYS_FOLDER, ...folders] : folders)];
}

/** A safe interpreter passes over the folders that it may not read. */
function isReadableFile(interp: Interp, path: string): boolean {
  try {
    return interp.files.isFile(path);
  } catch {
    return false;
  }
}

export function findPackage(interp: Interp, name: string, folders: string[], isTraced = false): string | undefined {
  for (const folder of folders) {
    if (isTraced) interp.stdio.writeError(`Package-Trace: looking for ${name} in ${folder}\n`);
    for (const extension of [...extensionLoaders.keys(), '.jsi', '.js']) {
      const path = [join(folder, name + extension), join(folder, name, name + extension)].find((each) =>
        isReadableFile(interp, each),
      );
      if (path) return interp.files.resolve(path);
    }
  }
  return undefined;
}

function isInstalled(interp: Interp, name: string, folder: string): boolean {
  try {
    return resolverOf(interp).resolve(name, folder, 'require') !== '';
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND';
  }
}

/**
 * Whether `require(name)` is for Jsi's packages, which come before npm's, and which answer for a plain name that
 * neither has. A script that provides nothing does not hide an npm package: a `semver.js` may well require `semver`.
 */
export function meansJsiPackage(interp: Interp, name: string, folder: string): boolean {
  if (packagesOf(interp).has(name)) return true;
  if (!/^\w+$/.test(name)) return false;
  if (!isInstalled(interp, name, folder)) return true;
  const path = findPackage(interp, name, searchFolders(interp));
  return (
    path !== undefined &&
    (!/\.jsi?$/.test(path) || /\b(?:provide|module)\s*\(/.test(interp.files.read(path).toString()))
  );
}
