// A read-only tree of files, such as the contents of a zip.
import { constants } from 'node:fs';
import { posix } from 'node:path';

export const MAX_ARCHIVE_BYTES = 2 ** 30;
export const MAX_ENTRY_BYTES = 256 * 2 ** 20;

/** What is known of any file, on disk or in an archive. `fs.Stats` is one. */
export interface FileStatus {
  /** With the type's bits, as `stat` gives it. */
  readonly mode: number;
  readonly size: number;
  readonly mtimeMs: number;
}

export interface ArchiveEntry extends FileStatus {
  /** From the archive's root, with `/` between folders. */
  readonly name: string;
  read(): Buffer;
}

export const isDirectory = (status: FileStatus | undefined): boolean =>
  ((status?.mode ?? 0) & constants.S_IFMT) === constants.S_IFDIR;
export const isFile = (status: FileStatus | undefined): boolean =>
  ((status?.mode ?? 0) & constants.S_IFMT) === constants.S_IFREG;

export class Archive {
  private readonly entries = new Map<string, ArchiveEntry>();
  private readonly children = new Map<string, string[]>();

  /** Names that climb above the root stay inside it, and folders that have no entry of their own get one. */
  constructor(entries: Iterable<ArchiveEntry>) {
    this.entries.set('', folder('', 0));
    for (const entry of entries) this.add(posix.resolve('/', entry.name).slice(1).normalize(), entry);
  }

  /** The root's name is ''. Accents match however they are composed, as macOS stores them apart. */
  find(name: string): ArchiveEntry | undefined {
    return this.entries.get(name.normalize());
  }

  list(name: string): string[] {
    return [...(this.children.get(name.normalize()) ?? [])];
  }

  private add(name: string, entry: ArchiveEntry): void {
    if (name === '') return;
    for (let child = name; !this.entries.has(child); ) {
      const slash = child.lastIndexOf('/');
      const parent = child.slice(0, Math.max(slash, 0));
      this.entries.set(child, folder(child, entry.mtimeMs));
      (this.children.get(parent) ?? this.children.set(parent, []).get(parent)!).push(child.slice(slash + 1));
      child = parent;
    }
    this.entries.set(name, entry);
  }
}

function folder(name: string, mtimeMs: number): ArchiveEntry {
  return { name, mode: constants.S_IFDIR | 0o555, size: 0, mtimeMs, read: () => Buffer.alloc(0) };
}
