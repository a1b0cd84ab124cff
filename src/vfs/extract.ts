// Unpacks an archive into a folder, and never outside it.
import { utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDirectory, isFile, type ArchiveEntry } from './archive';
import { makeFolders, withoutLinks } from './disk';
import { replaceFile } from './draft';
import { describeSize, FileError, naming } from './errors';
import { isWithin, type Files } from './files';

const MAX_EXTRACTED_BYTES = 8 * 2 ** 30;

/** Everything is checked, and each entry read once, before anything is written. */
export function extract(files: Files, entries: readonly ArchiveEntry[], folder: string, overwrite: boolean): void {
  const root = withoutLinks(files.diskPath(folder, 'write'));
  if (entries.reduce((total, { size }) => total + size, 0) > MAX_EXTRACTED_BYTES) {
    throw new FileError('extract into', folder, 'EFBIG', `the files are larger in all than the limit of ${describeSize(MAX_EXTRACTED_BYTES)}`);
  }
  const places = entries.map((entry) => {
    const refuse = (reason: string): FileError => new FileError('extract', entry.name, 'EPERM', reason);
    const place = withoutLinks(join(root, entry.name));
    if (/^([/\\]|[a-z]:)|\0/i.test(entry.name) || !isWithin(place, root)) throw refuse(`it would lie outside "${folder}"`);
    if (isDirectory(entry)) return files.diskPath(place, 'write');
    if (!isFile(entry)) throw refuse('it is a symbolic link');
    if (!overwrite && files.stat(place)) throw refuse(`"${place}" exists already`);
    entry.read();
    return files.diskPath(place, 'write');
  });
  entries.forEach((entry, index) => {
    const place = places[index];
    naming('write', place, () => {
      makeFolders(isDirectory(entry) ? place : dirname(place));
      if (isDirectory(entry)) return;
      replaceFile(place, (draft) => draft.write(entry.read()), { mode: entry.mode & 0o777, isHasty: true });
      utimesSync(place, new Date(), new Date(entry.mtimeMs));
    });
  });
}
