// Unpacks an archive into a folder, and never outside it.
import { chmodSync, existsSync, fchmodSync, futimesSync, statSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Progress } from '../io/progress';
import { isDirectory, isFile } from './archive';
import { makeFolders, succeeds, withoutLinks } from './disk';
import { replaceFile } from './draft';
import { describeSize, FileError, naming } from './errors';
import type { Files } from './files';
import { isWithin } from './paths';
import type { ZipEntry } from './zip';

const MAX_EXTRACTED_BYTES = 8 * 2 ** 30;
const PERMISSIONS = 0o777;
const OWNER_MAY_ALL = 0o700;

interface Extraction {
  readonly folder: string;
  readonly overwrite: boolean;
  readonly progress: Progress;
}

/** Gives the entry's place on disk, or throws why it cannot be written. `root` is the folder's. */
function checkedPlace(files: Files, entry: ZipEntry, root: string, { folder, overwrite }: Extraction): string {
  const refuse = (reason: string): FileError => new FileError('extract', entry.name, 'EPERM', reason);
  const place = withoutLinks(join(root, entry.name));
  const isOutside = /^([/\\]|[a-z]:)|\0/i.test(entry.name) || !isWithin(place, root);
  if (isOutside) throw refuse(`it would lie outside "${folder}"`);
  if (!isDirectory(entry) && !isFile(entry)) throw refuse('it is a symbolic link');
  const old = files.stat(place);
  if (old && isDirectory(old) !== isDirectory(entry)) {
    throw refuse(`"${place}" exists already, and is ${isDirectory(old) ? 'a' : 'no'} directory`);
  }
  if (old && isFile(entry) && !overwrite) throw refuse(`"${place}" exists already`);
  if (isFile(entry)) entry.read();
  return files.diskPath(place, 'write');
}

/** As with unzip, a recorded mode is given whatever the umask. Some file systems know no modes. */
function writeFile(entry: ZipEntry, place: string): void {
  makeFolders(dirname(place));
  replaceFile(place, (draft) => {
    if (entry.hasMode && !draft.isStream) succeeds(() => fchmodSync(draft.descriptor, entry.mode & PERMISSIONS));
    draft.write(entry.read());
    if (!draft.isStream) futimesSync(draft.descriptor, new Date(), new Date(entry.mtimeMs));
  }, { mode: entry.mode & PERMISSIONS, isHasty: true });
}

function settleFolder(entry: ZipEntry, place: string): void {
  const inherited = statSync(place).mode & 0o7000;
  if (entry.hasMode) succeeds(() => chmodSync(place, inherited | (entry.mode & PERMISSIONS)));
  utimesSync(place, new Date(), new Date(entry.mtimeMs));
}

/** Everything is checked, and each entry read once, before anything is written. */
export function extract(files: Files, entries: readonly ZipEntry[], extraction: Extraction): void {
  const { folder, progress } = extraction;
  const root = withoutLinks(files.diskPath(folder, 'write'));
  if (entries.reduce((total, { size }) => total + size, 0) > MAX_EXTRACTED_BYTES) {
    const reason = `the files are larger in all than the limit of ${describeSize(MAX_EXTRACTED_BYTES)}`;
    throw new FileError('extract into', folder, 'EFBIG', reason);
  }
  const show = (doing: string, index: number): void =>
    progress.show(() => `${doing} ${index + 1} of ${entries.length}: ${entries[index].name}`);
  const jobs = entries.map((entry, index) => {
    show('checking', index);
    return { entry, place: checkedPlace(files, entry, root, extraction) };
  });
  // A folder that is there already keeps its mode. A new one is private from the start, if it is to be so in the end.
  const newFolders = jobs.filter(({ entry, place }) => isDirectory(entry) && !existsSync(place));
  newFolders.sort((one, other) => one.place.length - other.place.length);
  for (const { entry, place } of newFolders) {
    naming('write', place, () => {
      makeFolders(dirname(place));
      makeFolders(place, (entry.mode & PERMISSIONS) | OWNER_MAY_ALL);
    });
  }
  jobs.forEach(({ entry, place }, index) => {
    show('extracting', index);
    if (isFile(entry)) naming('write', place, () => writeFile(entry, place));
  });
  // Filling a folder changes its time, and its own mode may forbid that.
  for (const { entry, place } of newFolders.reverse()) naming('write', place, () => settleFolder(entry, place));
}
