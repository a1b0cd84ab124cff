// The packages that an interpreter has.
import { parse } from 'node:path';
import { version as ownVersion } from '../../../package.json';
import type { ScriptFunction } from '../../interp/declarations';
import { perInterp, type Interp } from '../../interp/interp';
import { defaultsOf, shownOptions } from '../../interp/option-tables';
import { SYS_FOLDER, isWithin } from '../../vfs/files';
import { maskFileLogging, setFileLogging } from '../system/log-levels';
import { currentScript } from '../system/script-files';
import { packageOptions, type PackageOptions } from './package-options';
import { versionNumber, versionText } from './versions';

export interface Package {
  readonly name: string;
  readonly version: number;
  /** The real path of the file that provided it; empty if none did. */
  readonly file: string;
  readonly options: PackageOptions;
  /** It is part of the executable, and no file has provided it. */
  readonly isBuiltIn?: boolean;
  lastRequested: number;
}

const OPTIONAL_BUILTINS = ['MySql', 'Socket', 'Sqlite', 'WebSocket'];

export const packagesOf = perInterp((interp) => {
  const names = ['Jsi', 'Jsish', 'Sys', ...OPTIONAL_BUILTINS.filter((name) => name in interp.global)];
  const version = versionNumber(ownVersion);
  return new Map<string, Package>(
    names.map((name) => [
      name,
      { name, version, file: '', options: defaultsOf(packageOptions), isBuiltIn: true, lastRequested: 0 },
    ]),
  );
});

export function isPackageName(name: string): boolean {
  return /^\w+$/.test(name);
}

export function checkPackageName(name: string): void {
  if (!isPackageName(name)) {
    throw new Error(`invalid or missing package name "${name}": use only letters, digits and _`);
  }
}

/** The name that a command means by a string, a function or nothing, which is the calling file. */
export function nameOf(interp: Interp, cmd: string | ScriptFunction | null | undefined): string {
  return typeof cmd === 'string' ? cmd : String(cmd?.name ?? parse(currentScript(interp) ?? '').name);
}

/** Adds a package. The same file may do so again, and a script's takes the place of one of ours. */
export function addPackage(
  interp: Interp,
  name: string,
  version: number | string,
  file: string,
  options = defaultsOf(packageOptions),
): void {
  checkPackageName(name);
  const added: Package = { name, version: versionNumber(version), file, options, lastRequested: 0 };
  if (added.version === 0) throw new RangeError('bad version: it must be more than 0');
  const known = packagesOf(interp).get(name);
  if (known && known.file !== file && !known.isBuiltIn && !isWithin(known.file, SYS_FOLDER)) {
    throw new Error(`package ${name} already provided from: ${known.file || 'jsish'}`);
  }
  // A file that was required with options and is then run as the main script keeps them.
  const kept = { ...added, options: known?.file === file && !known.isBuiltIn ? known.options : options };
  packagesOf(interp).set(name, kept);
  applyLogging(interp, kept);
}

export function provide(
  interp: Interp,
  cmd: string | ScriptFunction | undefined,
  version: number | string,
  options?: PackageOptions,
): void {
  addPackage(interp, nameOf(interp, cmd), version, currentScript(interp) ?? '', options);
}

export function applyLogging(interp: Interp, { file, options: { log, logmask } }: Package): void {
  if (log.length > 0) setFileLogging(interp, file, Object.fromEntries(log.map((level) => [level, true])));
  if (logmask.length > 0) maskFileLogging(interp, file, logmask);
}

export function packageOfFile(interp: Interp, fileName: string | undefined): Package | undefined {
  return [...packagesOf(interp).values()].find(({ file }) => file === fileName);
}

/** What `Info.package` and `require(name, version)` give. */
export function packageInfo(interp: Interp, name: string): object | null {
  const found = packagesOf(interp).get(name);
  if (!found) return null;
  const func = interp.engine.lookUpGlobal(name)?.value;
  const builtIn = () => require('./builtin-packages') as typeof import('./builtin-packages');
  const info = found.isBuiltIn ? builtIn().libraryInfo(found) : found.options.info;
  return {
    conf: shownOptions(packageOptions, { ...found.options, info }),
    func: typeof func === 'function' ? func : null,
    lastReq: found.lastRequested,
    loadFile: found.file,
    name,
    status: found.isBuiltIn && OPTIONAL_BUILTINS.includes(name) ? interp.objects.countsOf(name) : null,
    verStr: versionText(found.version),
    version: found.version,
  };
}
