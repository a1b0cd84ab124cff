// Operations on real, absolute paths.
import {
  closeSync, constants, existsSync, fstatSync, ftruncateSync, mkdirSync, openSync, readFileSync, readlinkSync, readSync,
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

/** Where a path leads, whether or not anything is there: a link to a missing file leads to where that file would be made. */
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

/** Gives undefined for a file past the limit. Pipes and devices tell no size, so they are counted as they are read. */
export function readUpTo(path: string, limit: number): Buffer | undefined {
  return withOpenFile(path, 'r', (descriptor) => {
    const { size } = fstatSync(descriptor);
    if (size > 0) return size > limit ? undefined : readFileSync(descriptor);
    const chunks: Buffer[] = [];
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let total = 0, count; (count = readSync(descriptor, chunk)) > 0; ) {
      if ((total += count) > limit) return undefined;
      chunks.push(Buffer.from(chunk.subarray(0, count)));
    }
    return Buffer.concat(chunks);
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
