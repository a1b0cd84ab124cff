// Zips as files: a zip alone, or one at the end of an executable.
import { readSync } from 'node:fs';
import { MAX_ARCHIVE_BYTES } from './archive';
import { withOpenFile } from './disk';
import { FileError, naming, tooLarge } from './errors';
import type { Files } from './files';
import { packedEntries, ZIP_TAIL_BYTES, zipEnd, zipEntries, type ZipEnd, type ZipEntry } from './zip';
import type { PackedEntry } from './zip-writer';

export interface ZipFile extends ZipEnd {
  /** How many bytes of the file come before the zip. */
  readonly start: number;
  readonly entries: readonly ZipEntry[];
  packed(): PackedEntry[];
}

/** Part of a file, so that an executable need not be read to find what follows it. */
export function readRange(files: Files, path: string, start: number, end: number): Buffer {
  if (files.isMounted(path)) return files.read(path).subarray(start, end);
  const bytes = Buffer.alloc(end - start);
  const place = files.diskPath(path, 'read');
  const count = naming('read', path, () =>
    withOpenFile(place, 'r', (descriptor) => readSync(descriptor, bytes, 0, bytes.length, start)),
  );
  return bytes.subarray(0, count);
}

function endOf(files: Files, path: string): ZipEnd | undefined {
  const size = files.stat(path)?.size ?? 0;
  return zipEnd(readRange(files, path, Math.max(0, size - ZIP_TAIL_BYTES), size), size);
}

function opened(files: Files, path: string, end: ZipEnd): ZipFile {
  const { base, commentStart, directoryOffset } = end;
  if (commentStart - base > MAX_ARCHIVE_BYTES) throw tooLarge(path, MAX_ARCHIVE_BYTES);
  const bytes = readRange(files, path, base, commentStart);
  const entries = zipEntries(bytes, path);
  const start = base + entries.reduce((least, { offset }) => Math.min(least, offset), directoryOffset);
  return { ...end, start, entries, packed: () => packedEntries(bytes, directoryOffset, path) };
}

/** Undefined if the file does not end in a zip, with or without padding. */
export function findZip(files: Files, path: string): ZipFile | undefined {
  const end = endOf(files, path);
  return end?.isLast ? opened(files, path, end) : undefined;
}

/** As with unzip, anything may follow the zip. */
export function readZip(files: Files, path: string): ZipFile {
  const end = endOf(files, path);
  if (!end) throw new FileError('read', path, 'EIO', 'it is not a zip, or its end is missing');
  return opened(files, path, end);
}

/** Like `findZip`, for a caller that will replace or cut all from the zip's start on. */
export function zipToChange(files: Files, path: string): ZipFile | undefined {
  if (endOf(files, path)?.isLast === false) {
    throw new FileError('change', path, 'EIO', 'other data follows its zip, and would be lost');
  }
  return findZip(files, path);
}
