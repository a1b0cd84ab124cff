// Mounting archives for a script, and setting one up as an application.
import { posix } from 'node:path';
import type { Interp } from '../../interp/interp';
import type { ArchiveEntry } from '../../vfs/archive';
import { FileError } from '../../vfs/errors';
import type { Files } from '../../vfs/files';
import { archiveTypeOf, entriesOf, openArchive, type ArchiveType, type Origin } from '../../vfs/origins';
import { requirePrograms } from '../process/permission';

export interface MountSettings {
  /** A Fossil tag, branch or hash. */
  readonly version?: string;
  readonly noPatches?: boolean;
  readonly subDir?: string;
}

/** The given path made absolute, or else the first free one of `STEM1`, `STEM2`, ... */
export function mountPoint(files: Files, given: string | undefined, stem: '/zvfs' | '/vfs'): string {
  if (given) return files.pointAt(given);
  for (let number = 1; ; number++) if (!files.mountOf(stem + number)) return stem + number;
}

export function originOf(
  interp: Interp,
  type: ArchiveType,
  path: string,
  { version, noPatches = false, subDir }: MountSettings = {},
): Origin {
  const file = interp.files.realPath(path);
  if (type !== 'fossil' && version) {
    throw new FileError('mount', path, 'EINVAL', 'only a Fossil repository has versions');
  }
  if (type !== 'fossil') return { type, file, subDir };
  requirePrograms(interp, 'fossil');
  const { fossilCheckIn } = require('../../vfs/fossil') as typeof import('../../vfs/fossil');
  return { type, file, subDir, version: fossilCheckIn(interp.files.diskPath(file, 'read'), version, noPatches) };
}

/** Archivers put all of a folder's files under its name. `lib` is part of an application, not its wrapping. */
function wrappingFolder(entries: readonly ArchiveEntry[]): string | undefined {
  const paths = entries
    .map(({ name }) => posix.resolve('/', name).split('/').slice(1))
    .filter(([top]) => top !== '' && top !== '.DS_Store');
  const top = paths.find((path) => path.length > 1)?.[0];
  return top !== 'lib' && paths.every(([first]) => first === top) ? top : undefined;
}

/**
 * Mounts an archive of any type, and adds its packages and its autoload.jsi to the interpreter's. Gives the mount
 * point.
 */
export function mountApplication(interp: Interp, path: string, settings?: MountSettings): string {
  const { files, options } = interp;
  const whole = originOf(interp, archiveTypeOf(files, path), path, settings);
  const entries = entriesOf(files, whole);
  const origin = { ...whole, subDir: whole.subDir || wrappingFolder(entries) };
  const point = mountPoint(files, undefined, origin.type === 'zip' ? '/zvfs' : '/vfs');
  files.mount({ point, origin, archive: openArchive(files, origin, entries) });
  const folders = [point, `${point}/lib`].filter((folder) => files.isDirectory(folder));
  const autoFiles = folders.map((folder) => `${folder}/autoload.jsi`).filter((file) => files.isFile(file));
  Object.assign(options, {
    pkgDirs: [...folders, ...options.pkgDirs],
    autoFiles: [...options.autoFiles, ...autoFiles],
  });
  return point;
}
