// Opens an archive of any built-in type.
import { posix } from 'node:path';
import { Archive, type ArchiveEntry } from './archive';
import { FileError } from './errors';
import type { Files } from './files';
import { readRange, readZip } from './zip-file';

export const ARCHIVE_TYPES = ['fossil', 'sqlar', 'zip'] as const;

export type ArchiveType = (typeof ARCHIVE_TYPES)[number];

/** All that is needed to open an archive, also on another thread. */
export interface Origin {
  readonly type: ArchiveType;
  /** A real path. */
  readonly file: string;
  /** A Fossil check-in's hash. */
  readonly version?: string;
  /** The folder in the archive that becomes the root. */
  readonly subDir?: string;
}

/** By its first bytes. Fossil repositories and sqlar files are both SQLite databases, and Fossil marks its own. */
export function archiveTypeOf(files: Files, path: string): ArchiveType {
  const FOSSIL_APPLICATION_ID = '0f055111';
  const header = readRange(files, path, 0, 72);
  if (!header.toString('latin1').startsWith('SQLite format 3\0')) return 'zip';
  return header.toString('hex', 68) === FOSSIL_APPLICATION_ID ? 'fossil' : 'sqlar';
}

export function entriesOf(files: Files, { type, file, version }: Origin): readonly ArchiveEntry[] {
  if (type === 'zip') return readZip(files, file).entries;
  const place = files.diskPath(file, 'read');
  if (type === 'sqlar') return (require('./sqlar') as typeof import('./sqlar')).sqlarEntries(place);
  return (require('./fossil') as typeof import('./fossil')).fossilEntries(place, version!);
}

export function openArchive(files: Files, origin: Origin, entries = entriesOf(files, origin)): Archive {
  const root = posix.resolve('/', origin.subDir ?? '');
  if (root === '/') return new Archive(entries);
  const inside = entries.flatMap((entry) => {
    const path = posix.resolve('/', entry.name);
    return path.startsWith(`${root}/`) ? [{ ...entry, name: path.slice(root.length) }] : [];
  });
  if (inside.length === 0) throw new FileError('mount', origin.file, 'ENOENT', `it has no folder "${origin.subDir}"`);
  return new Archive(inside);
}
