// The commands of File that ask about a file.
import { accessSync, constants, type Stats } from 'node:fs';
import type { Commands, Command } from '../../interp/declarations';
import type { FileStatus } from '../../vfs/archive';
import { FileError } from '../../vfs/errors';
import type { Files } from '../../vfs/files';

/** The letter of each type, as `find -type` has it, and its name. */
const TYPES: Readonly<Record<number, readonly [string, string]>> = {
  [constants.S_IFREG]: ['f', 'file'],
  [constants.S_IFDIR]: ['d', 'directory'],
  [constants.S_IFLNK]: ['l', 'link'],
  [constants.S_IFIFO]: ['p', 'fifo'],
  [constants.S_IFSOCK]: ['s', 'socket'],
  [constants.S_IFBLK]: ['b', 'blockSpecial'],
  [constants.S_IFCHR]: ['c', 'characterSpecial'],
};

const typeOf = (mode: number): readonly [string, string] => TYPES[mode & constants.S_IFMT] ?? TYPES[constants.S_IFREG];

export const typeLetterOf = (mode: number): string => typeOf(mode)[0];

/** As `ls -l` shows them. */
function permissionsOf(mode: number): string {
  const triple = (shift: number, specialBit: number, letters: string): string => {
    const bits = mode >> shift;
    return (bits & 4 ? 'r' : '-') + (bits & 2 ? 'w' : '-') + letters[(mode & specialBit ? 2 : 0) + (bits & 1)];
  };
  return (
    typeLetterOf(mode).replace('f', '-') +
    triple(6, 0o4000, '-xSs') +
    triple(3, 0o2000, '-xSs') +
    triple(0, 0o1000, '-xTt')
  );
}

/** A file in an archive has only some of the fields. */
type Status = FileStatus & Partial<Stats>;

const seconds = (milliseconds: number): number => Math.floor(milliseconds / 1000);

export function briefStatus({ mode, size, mtimeMs, uid = 0, gid = 0 }: Status): object {
  return { mtime: seconds(mtimeMs), size, uid, gid, perms: permissionsOf(mode) };
}

export function existingStatus(files: Files, path: string, followLink = true): Status {
  const status = files.stat(path, followLink);
  // Looking for the file again gives the reason, which may be a missing permission.
  if (!status) throw new FileError('find', files.realPath(path), 'ENOENT');
  return status;
}

export function fullStatus(status: Status): object {
  const { mode, mtimeMs, atimeMs = mtimeMs, ctimeMs = mtimeMs } = status;
  const { dev = 0, ino = 0, nlink = 1, rdev = 0, blksize = 0, blocks = 0 } = status;
  const times = { atime: seconds(atimeMs), ctime: seconds(ctimeMs) };
  return { ...briefStatus(status), mode, dev, ino, nlink, rdev, blksize, blocks, ...times };
}

function isAllowed(files: Files, path: string, permission: number): boolean {
  try {
    if (files.isMounted(path)) return permission === constants.R_OK && files.stat(path) !== undefined;
    accessSync(files.diskPath(path, permission === constants.W_OK ? 'write' : 'read'), permission);
    return true;
  } catch {
    return false;
  }
}

function query(result: string, help: string, answer: (files: Files, path: string) => unknown): Command {
  return { signature: `(file:string):${result}`, help, run: ({ interp }, path: string) => answer(interp.files, path) };
}

function field(result: string, help: string, answer: (status: Status) => unknown): Command {
  return query(result, help, (files, path) =>
    answer((files.stat(path) as Status | undefined) ?? { mode: 0, size: 0, mtimeMs: 0 }),
  );
}

export const statusCommands: Commands = {
  atime: field(
    'number',
    'Give the time of the last access in seconds since 1970, or 0 for a missing file.',
    ({ mtimeMs, atimeMs = mtimeMs }) => seconds(atimeMs),
  ),
  executable: query('boolean', 'Tell whether the file may be run.', (files, path) =>
    isAllowed(files, path, constants.X_OK),
  ),
  exists: query('boolean', 'Tell whether there is anything at the path.', (files, path) => files.exists(path)),
  isdir: query('boolean', 'Tell whether the path is a directory.', (files, path) => files.isDirectory(path)),
  isfile: query('boolean', 'Tell whether the path is an ordinary file.', (files, path) => files.isFile(path)),
  lstat: query('object', 'Like stat, but describe a link itself.', (files, path) =>
    fullStatus(existingStatus(files, path, false)),
  ),
  mtime: field(
    'number',
    'Give the time of the last change in seconds since 1970, or 0 for a missing file.',
    ({ mtimeMs }) => seconds(mtimeMs),
  ),
  owned: field(
    'boolean',
    'Tell whether the file belongs to this user.',
    ({ uid }) => uid !== undefined && uid === process.geteuid?.(),
  ),
  perms: field('string', 'Give the type and permissions as ls -l shows them.', ({ mode }) => permissionsOf(mode)),
  readable: query('boolean', 'Tell whether the file may be read.', (files, path) =>
    isAllowed(files, path, constants.R_OK),
  ),
  size: query('number', 'Give the size in bytes.', (files, path) => existingStatus(files, path).size),
  stat: query('object', 'Give the size, times, owner and mode of a file.', (files, path) =>
    fullStatus(existingStatus(files, path)),
  ),
  type: query(
    'string',
    'Give file, directory, link, fifo, socket, blockSpecial or characterSpecial.',
    (files, path) => typeOf(existingStatus(files, path, false).mode)[1],
  ),
  writable: query('boolean', 'Tell whether the file may be written.', (files, path) =>
    isAllowed(files, path, constants.W_OK),
  ),
};
