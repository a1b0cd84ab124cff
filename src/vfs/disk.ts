// Operations on real, absolute paths.
import {
  accessSync, closeSync, constants, existsSync, fchmodSync, fchownSync, fstatSync, fsyncSync, mkdirSync, openSync, readFileSync, readlinkSync,
  readSync, realpathSync, renameSync, rmSync, statSync, writeFileSync,
} from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { FileError } from './errors';

const MOST_LINKS = 40;
const CHUNK_BYTES = 1 << 16;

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

export function withOpenFile<T>(path: string, flags: string, use: (descriptor: number) => T): T {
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

/** Writes beside the file and renames, so that a failure leaves the old contents. `path` must not be a link. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeFileSync(path, bytes);
  if (old) accessSync(path, constants.W_OK);
  const draft = join(dirname(path), `.jsish-${process.pid}-${Math.random().toString(36).slice(2)}`);
  try {
    withOpenFile(draft, 'wx', (descriptor) => {
      if (old && process.getuid?.() === 0) fchownSync(descriptor, old.uid, old.gid);
      if (old) fchmodSync(descriptor, old.mode);
      writeFileSync(descriptor, bytes);
      fsyncSync(descriptor);
    });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
