// The mounts that Vfs makes: of a built-in type, or of files that a script lists and supplies.
import { constants } from 'node:fs';
import { posix } from 'node:path';
import { perInterp, type Interp } from '../../interp/interp';
import { defaultsOf, withOptions, type Options, type OptionTable } from '../../interp/option-tables';
import { bytesFromText } from '../../io/bytes';
import { Archive, type ArchiveEntry } from '../../vfs/archive';
import { FileError } from '../../vfs/errors';
import type { Mount } from '../../vfs/files';
import { ARCHIVE_TYPES, openArchive, type ArchiveType } from '../../vfs/origins';
import { parseTime } from '../time/strptime';
import { mountPoint, originOf } from './mounting';

export const fileOptions = {
  data: { type: 'string', help: 'The contents. Without them, the callback is asked at the first read.' },
  file: { type: 'string', initOnly: true, help: 'The path within the mount.' },
  perms: { type: 'integer', default: 0o444, min: 0, max: 0xffff, help: 'The mode.' },
  size: { type: 'integer', default: 0, min: 0, help: 'The size to report until the contents are known.' },
  timestamp: { type: 'any', help: 'The time of the last change: seconds since 1970, or a date as text.' },
} as const satisfies OptionTable;

export const typeOptions = {
  callback: { type: 'function', help: 'function (op, mount, arg), where op is init, list, file or done.' },
  extra: { type: 'object', help: 'Anything that the callback needs.' },
  noAddDirs: {
    type: 'boolean',
    default: false,
    help: 'Make no directories for the files.',
    unsupported: 'a mounted file always has its directories',
  },
} as const satisfies OptionTable;

export const archiveOptions = {
  noPatches: {
    type: 'boolean',
    default: false,
    initOnly: true,
    help: 'When choosing the newest ver-X.Y tag, pass over those with more than two decimals.',
  },
  subDir: { type: 'string', initOnly: true, help: 'Mount only this folder of the archive.' },
  version: { type: 'string', initOnly: true, help: 'The tag, branch or hash of a Fossil repository.' },
} as const satisfies OptionTable;

export const mountOptions = {
  ...typeOptions,
  ...archiveOptions,
  file: { type: 'string', initOnly: true, help: 'The archive.' },
  fileList: {
    type: 'array',
    initOnly: true,
    help: 'The files, each as the options of fileconf. Without it, the callback is asked.',
  },
  info: { type: 'object', help: 'What the callback gave for init.' },
  mount: { type: 'string', initOnly: true, help: 'The mount point; by default the first free /vfsN.' },
  param: {
    type: 'object',
    initOnly: true,
    help: 'For the callback. A built-in type takes version, noPatches and subDir from it.',
  },
  type: { type: 'string', initOnly: true, help: 'fossil, sqlar, zip, or a type defined with Vfs.type.' },
  user: { type: 'object', help: "The script's own data." },
} as const satisfies OptionTable;

export type FileOptions = Options<typeof fileOptions>;
export type TypeOptions = Options<typeof typeOptions>;
export type MountOptions = Options<typeof mountOptions>;

export const scriptTypesOf = perInterp(() => new Map<string, TypeOptions>());
export const virtualMountsOf = perInterp(() => new Map<string, VirtualMount>());

export function isBuiltInType(interp: Interp, type: string | undefined): type is ArchiveType {
  return ARCHIVE_TYPES.includes(type as ArchiveType) && !scriptTypesOf(interp).has(type!);
}

export function typeNames(interp: Interp): string[] {
  return [...new Set([...ARCHIVE_TYPES, ...scriptTypesOf(interp).keys()])].sort();
}

export function scriptType(interp: Interp, name: string): TypeOptions {
  const type = scriptTypesOf(interp).get(name);
  if (!type) {
    throw new Error(
      isBuiltInType(interp, name)
        ? `the VFS type ${name} is built in`
        : `unknown VFS type "${name}": the types are ${typeNames(interp).join(', ')}`,
    );
  }
  return type;
}

export class VirtualMount {
  readonly point: string;
  /** The files that a script listed, by absolute path within the mount. */
  readonly files = new Map<string, FileOptions>();

  constructor(
    private readonly interp: Interp,
    readonly options: MountOptions,
  ) {
    const { type, callback, fileList, extra } = options;
    if (type !== undefined && (callback || fileList)) {
      throw new TypeError('option "type" cannot be used with "callback" or "fileList"');
    }
    if (type === undefined && !callback && !fileList) {
      throw new TypeError('one of the options "type", "callback" and "fileList" is needed');
    }
    if (type !== undefined && !isBuiltInType(interp, type)) {
      Object.assign(options, scriptType(interp, type), extra && { extra });
    }
    this.point = options.mount = mountPoint(interp.files, options.mount, '/vfs');
  }

  /** It is registered first, because the callback reads its settings with `Vfs.conf`. */
  mount(): string {
    const { interp, point, options: { type } } = this;
    const mounts = virtualMountsOf(interp);
    if (mounts.has(point)) throw new FileError('mount on', point, 'EBUSY', 'an archive is mounted there already');
    mounts.set(point, this);
    try {
      interp.files.mount(isBuiltInType(interp, type) ? this.builtIn(type) : { point, archive: this.listed() });
    } catch (error) {
      mounts.delete(point);
      throw error;
    }
    return point;
  }

  /** Tells the callback, if there is one, that the mount is going. */
  finish(): void {
    try {
      this.ask('done');
    } finally {
      virtualMountsOf(this.interp).delete(this.point);
    }
  }

  private ask(operation: string, argument: string | null = null): unknown {
    const { callback } = this.options;
    return callback && this.interp.call(callback, [operation, this.point, argument]);
  }

  private builtIn(type: ArchiveType): Mount {
    const { file, param, noPatches, subDir, version } = this.options;
    if (file === undefined) throw new TypeError(`option "file" is needed for the type ${type}`);
    const origin = originOf(
      this.interp,
      type,
      file,
      withOptions(archiveOptions, { noPatches, subDir, version }, param),
    );
    return { point: this.point, origin, archive: openArchive(this.interp.files, origin) };
  }

  private listed(): Archive {
    const { options } = this;
    options.info ??= this.ask('init') as object | undefined;
    const list = options.fileList ?? this.ask('list');
    if (!Array.isArray(list)) throw new TypeError('the callback must give an array for "list"');
    options.fileList = list;
    return new Archive(Array.from(list, (given: unknown, index) => {
      const file = withOptions(
        fileOptions,
        defaultsOf(fileOptions),
        this.interp.typeOf(given) === 'object' ? (given as object) : undefined,
      );
      if (!file.file) throw new TypeError(`item ${index} of the file list must be an object with a "file"`);
      const path = posix.resolve('/', file.file);
      if (this.files.has(path)) throw new TypeError(`the file list has "${file.file}" twice`);
      this.files.set(path, file);
      return this.entryOf(file);
    }));
  }

  /** It follows later changes that `Vfs.fileconf` makes. */
  private entryOf(file: FileOptions): ArchiveEntry {
    const name = file.file!;
    return {
      name,
      get mode() {
        return file.perms & constants.S_IFMT ? file.perms : file.perms | constants.S_IFREG;
      },
      get size() {
        return file.data === undefined ? file.size : bytesFromText(file.data).length;
      },
      get mtimeMs() {
        return (
          (typeof file.timestamp === 'string'
            ? parseTime(file.timestamp, undefined, false)
            : Number(file.timestamp) * 1000) || 0
        );
      },
      read: () => {
        const data = file.data ?? this.ask('file', name);
        if (typeof data !== 'string') {
          throw new FileError(
            'read',
            `${this.point}/${name}`,
            'EIO',
            'neither the file list nor the callback gives its contents',
          );
        }
        return bytesFromText((file.data = data));
      },
    };
  }
}
