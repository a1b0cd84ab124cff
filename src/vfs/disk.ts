// Operations on real, absolute paths.
import {
  closeSync, constants, existsSync, fstatSync, ftruncateSync, mkdirSync, openSync, readlinkSync, readSync,
  realpathSync, statSync, writeSync, type Stats,
} from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { FileError } from './errors';

const MOST_LINKS = 40;
const CHUNK_BYTES = 1 << 16;

/** Whether `attempt` neither throws nor gives false. */
export function succeeds(attempt: () => unknown): boolean {
  try {
    return attempt() !== false;
  } catch {
    return false;
  }
}

export const isSameFile = (one: Stats, other: Stats): boolean => one.ino === other.ino && one.dev === other.dev;

/**
 * Where a path leads, whether or not anything is there: a link to a missing file leads to where that file would be
 * made.
 */
export function withoutLinks(path: string, followed = { count: 0 }): string {
  const parent = dirname(path);
  try {
    return realpathSync.native(path);
  } catch {
    if (parent === path) return path;
  }
  const folder = withoutLinks(parent, followed);
  const place = join(folder, basename(path));
  const target = linkTarget(place);
  if (target === undefined) return place;
  if (++followed.count > MOST_LINKS) throw new FileError('follow', path, 'ELOOP');
  return withoutLinks(target.startsWith(sep) ? target : folder + sep + target, followed);
}

function linkTarget(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** Makes a folder and any missing parents. Node's own recursive mkdir never returns for a path under /proc. */
export function makeFolders(path: string, mode?: number): void {
  if (!existsSync(dirname(path))) makeFolders(dirname(path), mode);
  try {
    mkdirSync(path, mode);
  } catch (error) {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

export function withOpenFile<T>(path: string, flags: string | number, use: (descriptor: number) => T): T {
  const descriptor = openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Reads until `bytes` is full or the file ends, and gives what it then holds. */
function filled(descriptor: number, bytes: Buffer, start = 0): Buffer {
  let end = start;
  for (let count = 1; count > 0 && end < bytes.length; end += count) {
    count = readSync(descriptor, bytes, end, bytes.length - end, null);
  }
  return bytes.subarray(0, end);
}

let chunk: Buffer | undefined;

/** Gives undefined for a file past the limit. Pipes and devices tell no size, so they are counted as they are read. */
export function readUpTo(path: string, limit: number): Buffer | undefined {
  return withOpenFile(path, 'r', (descriptor) => {
    // Most files fit in one chunk, and asking for the size would take longer than reading them.
    let bytes = filled(descriptor, (chunk ??= Buffer.allocUnsafe(CHUNK_BYTES)));
    if (bytes.length < CHUNK_BYTES) return bytes.length > limit ? undefined : Buffer.from(bytes);
    const { size } = fstatSync(descriptor);
    if (size > limit) return undefined;
    for (let room = bytes.length; bytes.length === room && room <= limit; ) {
      room = Math.min(size >= room ? size + 1 : room * 2, limit + 1);
      const larger = Buffer.allocUnsafe(room);
      bytes = filled(descriptor, larger, bytes.copy(larger));
    }
    return bytes.length > limit ? undefined : bytes;
  });
}

/**
 * Call it before a file is emptied and written again in place. It makes the file `size` bytes long, so that a lack of
 * room shows while the old contents are still there.
 */
export function claimRoom(path: string, size: number): void {
  let old: Stats | undefined;
  if (!succeeds(() => (old = statSync(path, { throwIfNoEntry: false }))) || !old?.isFile()) return;
  const { size: oldSize } = old;
  if (oldSize === 0 || size <= oldSize) return;
  const zeros = Buffer.alloc(Math.min(size - oldSize, CHUNK_BYTES * 16));
  withOpenFile(path, constants.O_WRONLY, (descriptor) => {
    try {
      for (let at = oldSize; at < size; ) at += writeSync(descriptor, zeros, 0, Math.min(zeros.length, size - at), at);
    } catch (error) {
      ftruncateSync(descriptor, oldSize);
      throw error;
    }
  });
}
