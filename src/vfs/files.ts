// The one path layer. Every path that a script names comes through here, to the disk or to a mounted archive.
import { constants, existsSync, lstatSync, readdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { readAsset } from '../assets';
import { Archive, isDirectory, isFile, type ArchiveEntry, type FileStatus } from './archive';
import { readUpTo, withoutLinks } from './disk';
import type { Draft } from './draft';
import { FileError, naming, tooLarge } from './errors';
import type { Origin } from './origins';
import { isPlain, isWithin, mountPath, withSlashes } from './paths';
import { zipEntries } from './zip';

export { isWithin };

export const SYS_FOLDER = '/zvfs/lib';

/** The most that is read at once. V8's longest string is just under 512 MiB. */
export const MAX_FILE_BYTES = 500 * 2 ** 20;

export type Access = 'read' | 'write';

/** Throws to refuse. `path` is absolute, with no links or `..`; `written` is what the script gave. */
export type Guard = (path: string, access: Access, written?: string) => void;

export interface Mount {
  /** The absolute path at which the archive appears. */
  readonly point: string;
  /** Sys and the file systems that scripts define have none. */
  readonly origin?: Origin;
  readonly archive: Archive;
}

export interface ListedFile {
  readonly name: string;
  /** The type's bits of its mode. */
  readonly type?: number;
}

/** A view of the file system in a form that can be sent to another thread. */
export interface FilesDescription {
  readonly directory: string | undefined;
  readonly mounts: readonly { readonly point: string; readonly origin: Origin }[];
}

function lazyMount(point: string, open: () => Archive, origin?: Origin): Mount {
  let archive: Archive | undefined;
  return {
    point,
    origin,
    get archive() {
      return (archive ??= open());
    },
  };
}

export const sysMount = lazyMount(dirname(SYS_FOLDER), () => {
  const entries = zipEntries(readAsset('sys.zip'), SYS_FOLDER);
  return new Archive(entries.map((entry) => ({ ...entry, name: `${basename(SYS_FOLDER)}/${entry.name}` })));
});

/** One interpreter's view of the file system. */
export class Files {
  /** Judges every path but those in Sys, or in an archive whose own file it lets be read. */
  guard: Guard | undefined;
  /** Newest first. */
  mounts: readonly Mount[];
  private directory: string | undefined;

  /** It starts with the directory and the mounts of `parent`, and with no guard. */
  constructor(parent?: Files) {
    this.mounts = parent?.mounts ?? [sysMount];
    this.directory = parent?.directory;
  }

  describe(): FilesDescription {
    return {
      directory: this.directory,
      mounts: this.mounts.flatMap(({ point, origin }) => (origin ? [{ point, origin }] : [])),
    };
  }

  /** Takes on the view of another thread's interpreter. Its archives are opened again, at first use. */
  restore({ directory, mounts }: FilesDescription): void {
    const reopen = (origin: Origin): Archive =>
      (require('./origins') as typeof import('./origins')).openArchive(new Files(this), origin);
    this.directory = directory;
    this.mounts = [...mounts.map(({ point, origin }) => lazyMount(point, () => reopen(origin), origin)), sysMount];
  }

  /** The current directory. Threads share the process's, so each interpreter keeps its own. */
  get cwd(): string {
    return this.directory ?? process.cwd();
  }

  chdir(path: string): void {
    const status = this.stat(path);
    if (!isDirectory(status)) throw new FileError('change to', path, status ? 'ENOTDIR' : 'ENOENT');
    this.directory = this.realPath(path);
  }

  /** An absolute path, without `.`, `..` or a leading `~`. It need not exist, and the guard is not asked. */
  resolve(path: string): string {
    if (isPlain(path)) return path.startsWith('/') ? path : `${this.cwd === '/' ? '' : this.cwd}/${path}`;
    const expanded = path.replace(/^~(?=\/|$)/, () => process.env.HOME ?? '~');
    const [first, ...afterEachParent] = withSlashes(expanded).split(/(?<=^|\/)\.\.(?=\/|$)/);
    // As in the system's own calls, `link/..` is the parent of the link's target.
    const climb = (place: string, rest: string): string =>
      this.placeOf(dirname(this.mountOf(place) ? place : withoutLinks(place)), `.${rest}`);
    return afterEachParent.reduce(climb, this.placeOf(isAbsolute(first) ? '/' : this.cwd, first));
  }

  /** What `resolve` will give for the path once something is mounted there. */
  pointAt(path: string): string {
    return /^[/\\]/.test(path) && !path.includes('..') ? mountPath('/', path) : withSlashes(this.resolve(path));
  }

  /** The absolute path of something that exists, without links. */
  realPath(path: string): string {
    const place = this.vetted(path, 'read');
    if (!this.mountOf(place)) return naming('find', path, () => realpathSync.native(place));
    if (!this.entryAt(place)) throw new FileError('find', path, 'ENOENT');
    return place;
  }

  /**
   * A vetted absolute path, for code that opens a file itself. A path in an archive is refused.
   * With `followLink` off, a link is judged where it lies, as removing or renaming it requires.
   */
  diskPath(path: string, access: Access, followLink = true): string {
    const place = this.vetted(path, access, followLink);
    if (!this.mountOf(place)) return place;
    if (access === 'read') throw new FileError('open', path, 'ENOTSUP', 'it is in a mounted archive');
    throw new FileError('write', path, 'EROFS', 'it is in a mounted archive, which is read-only');
  }

  /** Whether the path leads into an archive. */
  isMounted(path: string): boolean {
    return this.mountOf(this.resolve(path)) !== undefined;
  }

  /** Undefined if nothing is there. */
  stat(path: string, followLink = true): FileStatus | undefined {
    if (path === '') return undefined;
    const place = this.vetted(path, 'read', followLink);
    if (this.mountOf(place)) return this.entryAt(place);
    try {
      return (followLink ? statSync : lstatSync)(place, { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  }

  exists(path: string): boolean {
    if (path === '') return false;
    const place = this.vetted(path, 'read');
    return this.mountOf(place) ? this.entryAt(place) !== undefined : existsSync(place);
  }

  isFile(path: string): boolean {
    return isFile(this.stat(path));
  }

  isDirectory(path: string): boolean {
    return isDirectory(this.stat(path));
  }

  /** The names in a directory, sorted. */
  list(path: string): string[] {
    const place = this.vetted(path, 'read');
    const mount = this.mountOf(place);
    if (!mount) return naming('list', path, () => readdirSync(place)).sort();
    const entry = this.entryAt(place);
    if (!isDirectory(entry)) throw new FileError('list', path, entry ? 'ENOTDIR' : 'ENOENT');
    return mount.archive.list(place.slice(mount.point.length + 1)).sort();
  }

  /** Like `list`, with the type of each file or directory for which `stat` need not be asked. */
  listWithTypes(path: string): ListedFile[] {
    const place = this.vetted(path, 'read');
    if (this.guard || this.mountOf(place)) return this.list(path).map((name) => ({ name }));
    const listed = naming('list', path, () => readdirSync(place, { withFileTypes: true })).map((entry): ListedFile => {
      const type = entry.isFile() ? constants.S_IFREG : entry.isDirectory() ? constants.S_IFDIR : undefined;
      // A name that was not UTF-8 leads nowhere, and a mount hides what is on disk.
      const isSure = !entry.name.includes('\ufffd') && !this.mounts.some(({ point }) => point.endsWith(entry.name));
      return { name: entry.name, type: isSure ? type : undefined };
    });
    return listed.sort((one, other) => (one.name < other.name ? -1 : 1));
  }

  read(path: string, limit = MAX_FILE_BYTES): Buffer {
    const place = this.vetted(path, 'read');
    const bytes = this.mountOf(place)
      ? this.readEntry(path, place, limit)
      : naming('read', path, () => readUpTo(place, limit));
    if (!bytes) throw tooLarge(path, limit);
    return bytes;
  }

  write(path: string, bytes: Uint8Array, flag: 'w' | 'a' | 'wx' = 'w'): void {
    const place = this.diskPath(path, 'write');
    naming('write', path, () => writeFileSync(place, bytes, { flag }));
  }

  /**
   * The file has either its old contents or all of the new. It keeps its permissions, and a link to it stays a link.
   */
  replace<T>(path: string, fill: (draft: Draft) => T): T {
    const place = this.diskPath(path, 'write');
    return naming('write', path, () => (require('./draft') as typeof import('./draft')).replaceFile(place, fill));
  }

  writeAtomically(path: string, bytes: Uint8Array): void {
    this.replace(path, (draft) => draft.write(bytes));
  }

  mount(mount: Mount): void {
    if (this.mounts.some(({ point }) => isWithin(mount.point, point) || isWithin(point, mount.point))) {
      throw new FileError('mount on', mount.point, 'EBUSY', 'an archive is mounted there already');
    }
    this.mounts = [mount, ...this.mounts];
  }

  unmount(mount: Mount): void {
    if (mount === sysMount) throw new FileError('unmount', mount.point, 'EBUSY', 'it holds Sys');
    this.mounts = this.mounts.filter((each) => each !== mount);
  }

  /** `place` is a resolved path. */
  mountOf(place: string): Mount | undefined {
    return this.mounts.find(({ point }) => isWithin(place, point));
  }

  private placeOf(folder: string, path: string): string {
    const mounted = mountPath(folder, path);
    return this.mountOf(mounted) ? mounted : resolve(folder, path);
  }

  private entryAt(place: string): ArchiveEntry | undefined {
    const { archive, point } = this.mountOf(place)!;
    return archive.find(place.slice(point.length + 1));
  }

  private readEntry(path: string, place: string, limit: number): Buffer | undefined {
    const entry = this.entryAt(place);
    if (!entry || isDirectory(entry)) throw new FileError('read', path, entry ? 'EISDIR' : 'ENOENT');
    if (!isFile(entry)) throw new FileError('read', path, 'ENOTSUP', 'it is a symbolic link in an archive');
    return entry.size > limit ? undefined : entry.read();
  }

  /** Under a guard, what is opened is the very path that was judged. */
  private vetted(path: string, access: Access, followLink = true): string {
    if (path === '') throw new FileError(access, path, 'ENOENT', 'the file name is empty');
    const place = this.resolve(path);
    if (!this.guard) return place;
    const mount = this.mountOf(place);
    const judged = mount
      ? place
      : followLink
        ? withoutLinks(place)
        : join(withoutLinks(dirname(place)), basename(place));
    if (mount !== sysMount && !(mount?.origin && this.mayRead(mount.origin.file))) this.guard(judged, access, path);
    return judged;
  }

  private mayRead(place: string): boolean {
    try {
      this.guard?.(place, 'read');
      return true;
    } catch {
      return false;
    }
  }
}
