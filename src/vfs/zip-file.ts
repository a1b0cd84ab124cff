// Zips as files: a zip alone, or one at the end of an executable.
import { readSync } from 'node:fs';
import { MAX_ARCHIVE_BYTES } from './archive';
import { withOpenFile } from './disk';
import { FileError, naming, tooLarge } from './errors';
import type { Files } from './files';
import { ZIP_TAIL_BYTES, zipBase, zipEntries, type ZipEntry } from './zip';

export interface ZipFile {
  /** What the entries' offsets count from. */
  readonly base: number;
  /** How many bytes of the file come before the zip. */
  readonly start: number;
  readonly entries: readonly ZipEntry[];
}

/** Part of a file, so that an executable need not be read to find what follows it. */
export function readRange(files: Files, path: string, start: number, end: number): Buffer {
  if (files.isMounted(path)) return files.read(path).subarray(start, end);
  const bytes = Buffer.alloc(end - start);
  const place = files.diskPath(path, 'read');
  const count = naming('read', path, () => withOpenFile(place, 'r', (descriptor) => readSync(descriptor, bytes, 0, bytes.length, start)));
  return bytes.subarray(0, count);
}

/** Undefined if the file does not end in a zip. */
export function findZip(files: Files, path: string): ZipFile | undefined {
  const size = files.stat(path)?.size ?? 0;
  const base = zipBase(readRange(files, path, Math.max(0, size - ZIP_TAIL_BYTES), size), size);
  if (base === undefined) return undefined;
  if (size - base > MAX_ARCHIVE_BYTES) throw tooLarge(path, MAX_ARCHIVE_BYTES);
  const entries = zipEntries(readRange(files, path, base, size), path);
  return { base, start: base + entries.reduce((least, { offset }) => Math.min(least, offset), entries[0]?.offset ?? 0), entries };
}

export function readZip(files: Files, path: string): ZipFile {
  const zip = findZip(files, path);
  if (!zip) throw new FileError('read', path, 'EIO', 'it is not a zip, or its end is missing');
  return zip;
}
