// Copies and moves on disk. One that fails leaves both its source and its target as they were.
import {
  accessSync, constants, cpSync, fchmodSync, fstatSync, lstatSync, mkdirSync, readSync, renameSync, rmSync, statSync,
  writeFileSync, type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { makeLeftover, removeQuietly } from './leftovers';
import { claimRoom, isSameFile, succeeds, withOpenFile, withoutLinks } from './disk';
import { isStream, nameBeside, replaceFile } from './draft';

const CHUNK_BYTES = 1 << 20;

let chunk: Buffer | undefined;

function pour(source: number, target: number): void {
  chunk ??= Buffer.allocUnsafe(CHUNK_BYTES);
  for (let count; (count = readSync(source, chunk)) > 0; ) writeFileSync(target, chunk.subarray(0, count));
}

/** Whether a new file could take this one's place, with nothing but its contents changed. */
function isReplaceable(place: string, old: Stats): boolean {
  const folder = dirname(withoutLinks(place));
  const isOwn = [0, old.uid].includes(process.geteuid?.() ?? 0);
  const isMountPoint = old.dev !== statSync(folder).dev;
  return old.nlink === 1 && isOwn && !isMountPoint && succeeds(() => accessSync(folder, constants.W_OK));
}

/** Gives a file the `size` bytes that `fill` writes. A pipe or a device is only written into. */
export function fillFile(place: string, size: number, fill: (descriptor: number) => void): void {
  const old = statSync(place, { throwIfNoEntry: false });
  try {
    if (!old || isStream(old) || isReplaceable(place, old)) {
      return replaceFile(place, ({ descriptor }) => fill(descriptor), { isHasty: true });
    }
  } catch (error) {
    // A file that is mounted from the same device shows itself only by refusing the rename.
    if ((error as NodeJS.ErrnoException).code !== 'EBUSY') throw error;
  }
  claimRoom(place, size);
  withOpenFile(place, 'w', fill);
}

/** The copy has the source's permissions, and only ever those while it holds any of the contents. */
export function copyFile(from: string, to: string): void {
  const status = statSync(from);
  const old = statSync(to, { throwIfNoEntry: false });
  if (old && isSameFile(status, old)) return;
  accessSync(from, constants.R_OK);
  fillFile(to, status.size, (target) => {
    if (status.isFile() && fstatSync(target).isFile()) succeeds(() => fchmodSync(target, status.mode));
    withOpenFile(from, 'r', (source) => pour(source, target));
  });
}

/** The source goes only once all of it stands under the new name. */
export function moveByCopying(from: string, to: string): void {
  const folder = nameBeside(to);
  const draft = join(folder, 'draft');
  const forget = makeLeftover(folder, () => mkdirSync(folder, 0o700));
  try {
    cpSync(from, draft, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true, filter: isCopyable });
    renameSync(draft, to);
  } finally {
    removeQuietly(folder);
    forget();
  }
  rmSync(from, { recursive: true });
}

/** Some versions of Node pass over what they cannot copy, and it would then be removed with the rest. */
function isCopyable(path: string): true {
  const status = lstatSync(path);
  if (status.isFile() || status.isDirectory() || status.isSymbolicLink()) return true;
  const message = `"${path}" is a pipe, a socket or a device, which cannot move to another file system`;
  throw Object.assign(new Error(message), { code: 'ERR_FS_CP_UNKNOWN' });
}

export function moveFile(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    moveByCopying(from, to);
  }
}
