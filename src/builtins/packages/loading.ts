// `require`: how packages are loaded.
import { extname } from 'node:path';
import { perInterp, type Interp } from '../../interp/interp';
import { conf } from '../../interp/option-tables';
import { isInNodeModules } from '../../syntax/dialect';
import { SYS_FOLDER } from '../../vfs/files';
import { commonJsOf } from '../npm/commonjs';
import { currentScript, currentScriptFolder } from '../system/script-files';
import { sourceFile } from '../system/source';
import { extensionLoaders, type PackageLoader } from './loaders';
import { packageOptions } from './package-options';
import { applyLogging, checkPackageName, packageInfo, packagesOf, type Package } from './registry';
import { findPackage, meansJsiPackage, searchFolders } from './search';
import { versionNumber } from './versions';

const beingLoaded = perInterp(() => new Set<string>());

const loadScript: PackageLoader = (interp, path) => void sourceFile(interp, path, { global: true });

function locate(interp: Interp, name: string, folders: string[]): { path: string; load: PackageLoader } {
  const path = findPackage(interp, name, folders, interp.options.debugOpts.pkgTrace);
  if (path) return { path, load: extensionLoaders.get(extname(path)) ?? loadScript };
  const places = `there is no ${name}.jsi or ${name}/${name}.jsi in ${folders.join(', ')}, and no ${name} in a node_modules`;
  throw Object.assign(new Error(`failed require('${name}'): ${places}`), { code: 'MODULE_NOT_FOUND' });
}

/** Loads the package unless it is there already. */
export function requirePackage(interp: Interp, name: string, folders?: string[]): Package {
  checkPackageName(name);
  const known = packagesOf(interp).get(name);
  if (known) return known;
  const pending = beingLoaded(interp);
  if (pending.has(name)) throw new Error(`recursive require('${name}'): ${[...pending, name].join(' -> ')}`);
  const { path, load } = locate(interp, name, folders ?? searchFolders(interp));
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
  if (version === undefined && changes === undefined && name !== '') {
    const folder = currentScriptFolder(interp);
    const isPackageCode = isInNodeModules(folder) && !currentScript(interp)?.endsWith('.jsi');
    if (isPackageCode || !meansJsiPackage(interp, name, folder)) return commonJsOf(interp).require(name, folder);
  }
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
