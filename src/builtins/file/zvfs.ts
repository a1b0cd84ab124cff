// Zvfs: making, reading and mounting zips.
import { truncateSync } from 'node:fs';
import { posix } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { executablePath } from '../../assets';
import type { Command, NamespaceDeclaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { Options, OptionTable } from '../../interp/option-tables';
import { bytesFromText, textFromBytes } from '../../io/bytes';
import { Progress } from '../../io/progress';
import type { Stdio } from '../../io/stdio';
import { isDirectory, MAX_ARCHIVE_BYTES, MAX_ENTRY_BYTES, type ArchiveEntry } from '../../vfs/archive';
import { describeSize, FileError, naming } from '../../vfs/errors';
import { extract } from '../../vfs/extract';
import { sysMount, type Files, type Mount } from '../../vfs/files';
import { openArchive } from '../../vfs/origins';
import type { ZipEntry } from '../../vfs/zip';
import { findZip, readRange, readZip, zipToChange } from '../../vfs/zip-file';
import { packed, zipOf } from '../../vfs/zip-writer';
import { formatTime } from '../time/strftime';
import { mountPoint, originOf } from './mounting';
import { existingStatus } from './status';

const extractOptions = {
  overwrite: { type: 'boolean', default: false, help: 'Replace files that exist.' },
  startDir: { type: 'string', default: '', help: 'Extract only what is in this folder of the zip.' },
} as const satisfies OptionTable;

const zipMounts = (files: Files): Mount[] =>
  files.mounts.filter((mount) => mount === sysMount || mount.origin?.type === 'zip').reverse();
const fileOf = ({ origin }: Mount): string => origin?.file ?? executablePath;

/** By its mount point or its file. */
function mountNamed(files: Files, path: string): Mount {
  const mounts = zipMounts(files);
  const mount =
    mounts.find(({ point }) => point === files.resolve(path)) ??
    (files.isFile(path) && mounts.find(({ origin }) => origin?.file === files.realPath(path)));
  if (!mount) throw new Error(`unknown zvfs mount point or file: ${path}`);
  return mount;
}

/** `lists` alternates arrays of names and the folder that each array is read from. */
function entriesFrom(files: Files, lists: unknown[]): ArchiveEntry[] {
  return lists.flatMap((names, index) => {
    if (index % 2 === 1) return [];
    const folder = lists[index + 1] ?? '';
    if (!Array.isArray(names) || typeof folder !== 'string') {
      throw new TypeError('expected an array of files, and then a folder or null');
    }
    return Array.from(names, (name: unknown): ArchiveEntry => {
      if (typeof name !== 'string') throw new TypeError('expected an array of file names');
      const path = folder ? `${folder}/${name}` : name;
      const { mode, size, mtimeMs } = existingStatus(files, path);
      return {
        name,
        mode,
        size,
        mtimeMs,
        read: () => (isDirectory(files.stat(path)) ? Buffer.alloc(0) : files.read(path, MAX_ENTRY_BYTES)),
      };
    });
  });
}

const plainName = ({ name }: { readonly name: string }): string => posix.resolve('/', name).slice(1);

function withProgress(stdio: Stdio, job: (progress: Progress) => void): void {
  const progress = new Progress(stdio);
  try {
    job(progress);
  } finally {
    progress.end();
  }
}

/** The entries that stay are passed on as they are, with their owners, comments and encryption. */
function addToZip({ files, stdio }: Interp, path: string, lists: unknown[], appends: boolean): void {
  const status = appends ? existingStatus(files, path) : files.stat(path);
  const old = status && (appends ? zipToChange : findZip)(files, path);
  if (old && !appends) {
    throw new FileError('create', path, 'EEXIST', 'it holds a zip already: use Zvfs.append, or Zvfs.truncate first');
  }
  const added = new Map(entriesFrom(files, lists).map((entry) => [plainName(entry), entry]));
  added.delete('');
  const kept = old?.packed() ?? [];
  const entries = new Map(kept.map((entry) => [added.has(plainName(entry)) ? plainName(entry) : entry.name, entry]));
  const tooLarge = (): FileError =>
    new FileError('write', path, 'EFBIG', `it would be larger than the limit of ${describeSize(MAX_ARCHIVE_BYTES)}`);
  withProgress(stdio, (progress) => {
    let bytes = 0;
    [...added].forEach(([name, entry], index) => {
      progress.show(() => `adding ${index + 1} of ${added.size}: ${name}`);
      entries.set(name, packed({ ...entry, name }));
      if ((bytes += entries.get(name)!.body.length) > MAX_ARCHIVE_BYTES) throw tooLarge();
    });
  });
  const zip = zipOf([...entries.values()], old?.comment, old && old.start - old.base);
  if (zip.length > MAX_ARCHIVE_BYTES) throw tooLarge();
  const before = status && readRange(files, path, 0, old?.start ?? status.size);
  files.writeAtomically(path, before ? Buffer.concat([before, zip]) : zip);
}

function addCommand(help: string, appends: boolean): Command {
  return {
    signature:
      '(archive:string, filelist:array, path:string|null=void, filelist2:array=void, path2:string|null=void, ...):void',
    help,
    run: ({ interp }, path: string, ...lists: unknown[]) => addToZip(interp, path, lists, appends),
  };
}

function inflate(bytes: Buffer): Buffer {
  try {
    return inflateSync(bytes, { maxOutputLength: MAX_ENTRY_BYTES });
  } catch (error) {
    const { name, message } = error as Error;
    throw new Error(
      `cannot inflate: ${name === 'RangeError' ? `the data is larger than the limit of ${describeSize(MAX_ENTRY_BYTES)}` : message}`,
    );
  }
}

export const zvfs: NamespaceDeclaration = {
  name: 'Zvfs',
  help: 'Making, reading and mounting zips.',
  commands: {
    append: addCommand('Like create, but add to a file that exists. An entry of the same name is replaced.', true),
    create: addCommand(
      'Zip the listed files, each list read from the folder after it. If the file exists and holds no zip, the zip goes on its end.',
      false,
    ),
    deflate: {
      signature: '(data:string):string',
      help: "Compress in zlib's format.",
      run: (_, text: string) => textFromBytes(deflateSync(bytesFromText(text))),
    },
    extract: {
      signature: "(archive:string, dir:string='.', options:object=void):array",
      help: 'Unpack a zip into a folder, and give the names of its entries.',
      options: extractOptions,
      run({ interp: { files, stdio } }, path: string, folder: string = '.', options: Options<typeof extractOptions>) {
        const { overwrite, startDir } = options;
        const start = startDir && startDir.replace(/\/*$/, '/');
        const inside = readZip(files, path).entries.filter(({ name }) => name.startsWith(start) && name !== start);
        if (start && inside.length === 0) {
          throw new FileError('extract', path, 'ENOENT', `it has no folder "${startDir}"`);
        }
        const entries = inside.map((entry) => ({ ...entry, name: entry.name.slice(start.length) }));
        withProgress(stdio, (progress) => extract(files, entries, { folder, overwrite, progress }));
        return entries.map(({ name }) => name);
      },
    },
    inflate: {
      signature: '(data:string):string',
      help: 'Undo deflate.',
      run: (_, text: string) => textFromBytes(inflate(bytesFromText(text))),
    },
    list: {
      signature: '(archive:string=void):array',
      help: 'Give a row of headings and then a row for each entry. The default is the zip on the executable.',
      run({ interp }, path: string = executablePath) {
        const { base, entries } = readZip(interp.files, path);
        const rows = entries.map(({ name, mtimeMs, offset, size, compressedSize, crc }) => [
          name,
          formatTime(mtimeMs, '%F %T', false),
          0,
          base + offset,
          size,
          compressedSize,
          crc.toString(16),
        ]);
        return [['Name', 'Time', 'Special', 'Offset', 'Bytes', 'BytesCompressed', 'CRC'], ...rows];
      },
    },
    mount: {
      signature: '(archive:string, mountdir:string=void):string',
      help: 'Show a zip as a read-only directory, by default the first free /zvfsN, and give that.',
      run({ interp }, path: string, folder?: string) {
        const origin = originOf(interp, 'zip', path);
        const point = mountPoint(interp.files, folder, '/zvfs');
        interp.files.mount({ point, origin, archive: openArchive(interp.files, origin) });
        return point;
      },
    },
    names: {
      signature: '(mountdir:string=void):array|string',
      help: 'Give the mount points, or the file behind one of them.',
      run: ({ interp: { files } }, point?: string) =>
        point === undefined ? zipMounts(files).map((mount) => mount.point) : fileOf(mountNamed(files, point)),
    },
    offset: {
      signature: '(archive:string=void):number',
      help: 'Give the number of bytes that come before the zip in a file, by default the executable.',
      run: ({ interp }, path: string = executablePath) => readZip(interp.files, path).start,
    },
    stat: {
      signature: '(filename:string):object|void',
      help: 'Give the archive, offset, size and compressedSize of a file in a mounted zip.',
      run({ interp: { files } }, path: string) {
        const mount = files.mountOf(files.resolve(path));
        const { offset, size, compressedSize } = (mount && (files.stat(path) as Partial<ZipEntry> | undefined)) ?? {};
        return offset === undefined ? undefined : { archive: fileOf(mount!), offset, size, compressedSize };
      },
    },
    truncate: {
      signature: '(archive:string, noerror:boolean=false):number',
      help: "Cut the zip off the end of a file, and give the file's new size. With noerror, a file that has none gives 0.",
      run({ interp: { files } }, path: string, noError: boolean = false) {
        const zip = noError ? findZip(files, path) : (zipToChange(files, path) ?? readZip(files, path));
        if (zip) naming('truncate', path, () => truncateSync(files.diskPath(path, 'write'), zip.start));
        return zip?.start ?? 0;
      },
    },
    unmount: {
      signature: '(archive:string):void',
      help: 'Remove a mount, named by its point or its file.',
      run: ({ interp: { files } }, path: string) => files.unmount(mountNamed(files, path)),
    },
  },
};
