// `require`: where packages are looked for, and how they are loaded.
import { dirname, join } from 'node:path';
import { executablePath } from '../../assets';
import { perInterp, type Interp } from '../../interp/interp';
import { conf } from '../../interp/option-tables';
import { SYS_FOLDER, isWithin } from '../../vfs/files';
import { currentScriptFolder, mainScript } from '../system/script-files';
import { sourceFile } from '../system/source';
import { extensionLoaders, type PackageLoader } from './loaders';
import { packageOptions } from './package-options';
import { applyLogging, checkPackageName, packageInfo, packagesOf, type Package } from './registry';
import { versionNumber } from './versions';

const beingLoaded = perInterp(() => new Set<string>());

const loadScript: PackageLoader = (interp, path) => void sourceFile(interp, path, { global: true });

function searchFolders(interp: Interp): string[] {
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

function findPackage(interp: Interp, name: string, folders: string[]): { path: string; load: PackageLoader } {
  const loaders: [string, PackageLoader][] = [...extensionLoaders, ['.jsi', loadScript], ['.js', loadScript]];
  for (const folder of folders) {
    if (interp.options.debugOpts.pkgTrace) interp.stdio.writeError(`Package-Trace: looking for ${name} in ${folder}\n`);
    for (const [extension, load] of loaders) {
      const path = [join(folder, name + extension), join(folder, name, name + extension)].find((each) => isReadableFile(interp, each));
      if (path) return { path: interp.files.resolve(path), load };
    }
  }
  throw new Error(`failed require('${name}'): there is no ${name}.jsi or ${name}/${name}.jsi in ${folders.join(', ')}`);
}

/** Loads the package unless it is there already. */
export function requirePackage(interp: Interp, name: string, folders?: string[]): Package {
  checkPackageName(name);
  const known = packagesOf(interp).get(name);
  if (known) return known;
  const pending = beingLoaded(interp);
  if (pending.has(name)) throw new Error(`recursive require('${name}'): ${[...pending, name].join(' -> ')}`);
  const { path, load } = findPackage(interp, name, folders ?? searchFolders(interp));
  pending.add(name);
  try {
    load(interp, path, name);
  } finally {
    pending.delete(name);
  }
  const loaded = packagesOf(interp).get(name);
  if (!loaded) throw new Error(`package missing provide('${name}') in file: ${path}`);
  return loaded;
}

export function requireCommand(interp: Interp, name?: string, version?: number | string, changes?: object): unknown {
  if (name === undefined) return [...packagesOf(interp).keys()].sort();
  const wanted = versionNumber(version ?? 0);
  const found = requirePackage(interp, name);
  if (name === 'Jsish') loadScript(interp, `${SYS_FOLDER}/Jsish/globals.jsi`, name);
  if (wanted > 0) found.lastRequested = wanted;
  if (wanted > found.version) interp.warn(`package '${name}' downlevel: ${found.version} < ${wanted}`);
  if (changes === undefined) return version === undefined ? found.version : packageInfo(interp, name);
  conf(packageOptions, found.options, changes);
  applyLogging(interp, found);
  return found.version;
}
