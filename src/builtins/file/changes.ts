// The commands of File that make, move and remove files.
import {
  chmodSync, constants, linkSync, mkdirSync, readlinkSync, rmdirSync, rmSync, symlinkSync, truncateSync, unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { types } from 'node:util';
import type { Commands, ScriptFunction } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { isDirectory } from '../../vfs/archive';
import { copyFile, fillFile, moveFile } from '../../vfs/copy';
import { makeFolders } from '../../vfs/disk';
import { Draft } from '../../vfs/draft';
import { FileError, naming } from '../../vfs/errors';
import type { Files } from '../../vfs/files';
import { checkOutput } from '../../vfs/outputs';
import { requirePrograms } from '../process/permission';
import { existingStatus, typeLetterOf } from './status';

const SET_ID_BITS = 0o6000;

export function wholeNumber(value: number, name: string, most = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new RangeError(`${name} must be a whole number from 0 to ${most}, not ${value}`);
}

function changing(
  action: string,
  files: Files,
  path: string,
  change: (place: string) => unknown,
  followLink = true,
): void {
  const place = files.diskPath(path, 'write', followLink);
  naming(action, path, () => change(place));
}

function refuseExisting(action: string, files: Files, path: string): void {
  if (files.stat(path, false)) throw new FileError(action, path, 'EEXIST', 'target exists');
}

function copy(files: Files, source: string, target: string, force: boolean): void {
  if (isDirectory(existingStatus(files, source))) throw new FileError('copy', source, 'EISDIR');
  const action = `copy "${source}" to`;
  if (!force) refuseExisting(action, files, target);
  changing(action, files, target, (place) => {
    if (!files.isMounted(source)) return copyFile(files.diskPath(source, 'read'), place);
    const bytes = files.read(source);
    fillFile(place, bytes.length, (descriptor) => writeFileSync(descriptor, bytes));
  });
}

/** What the script's function throws is not the file's failure, so it must pass by `naming`. */
function replace(interp: Interp, path: string, fill: ScriptFunction): unknown {
  interp.rights.demand('rearrange', 'File.replace');
  const place = interp.files.diskPath(path, 'write');
  const draft = naming('write', path, () => new Draft(place));
  try {
    const result = interp.call(fill, [draft.path]);
    if (types.isPromise(result)) throw new TypeError('File.replace cannot wait for an async function');
    naming('write', path, () => draft.finish());
    return result;
  } finally {
    draft.close();
  }
}

function remove({ files, rights }: Interp, path: string, force: boolean): void {
  rights.demand('rearrange', 'File.remove');
  if (/(^|\/)\.\.?\/*$/.test(path) || files.resolve(path) === '/') {
    throw new FileError('remove', path, 'EINVAL', 'it is /, . or ..');
  }
  if (/^~\/*$/.test(path)) throw new FileError('remove', path, 'EINVAL', 'it is the home directory; a file is "./~"');
  const removeOne = (place: string): void => (isDirectory(files.stat(place, false)) ? rmdirSync : unlinkSync)(place);
  changing('remove', files, path, force ? (place) => rmSync(place, { recursive: true, force }) : removeOne, false);
}

/** A link lets its holder change the target, so the target must be writable too. */
function link({ files, rights }: Interp, target: string, path: string, isHard: boolean): void {
  rights.demand('rearrange', 'File.link');
  const action = `link "${target}" as`;
  const linked = files.diskPath(
    isHard || target.startsWith('/') ? target : `${dirname(files.resolve(path))}/${target}`,
    'write',
  );
  changing(action, files, path, (place) => (isHard ? linkSync(linked, place) : symlinkSync(target, place)), false);
}

function makeTemporaryFile(files: Files, template: string): string {
  const { randomInt } = require('node:crypto') as typeof import('node:crypto');
  const path = template.replace(/(X{6})?$/, () => randomInt(36 ** 5, 36 ** 6).toString(36));
  changing('create', files, path, (place) => writeFileSync(place, '', { flag: 'wx', mode: 0o600 }));
  return path;
}

/** Node has no mknod, so this runs the program of that name. */
function makeNode(interp: Interp, path: string, mode: number, device: number): void {
  const type = typeLetterOf(wholeNumber(mode, 'the mode', 0xffff));
  if (!'pbc'.includes(type)) {
    throw new FileError('create', path, 'EINVAL', 'the mode must be that of a fifo or a device');
  }
  requirePrograms(interp, 'File.mknod');
  const numbers = type === 'p' ? [] : [(device >> 8) & 0xfff, (device & 0xff) | ((device >>> 12) & 0xfff00)];
  const args = [
    '-m',
    (mode & ~constants.S_IFMT).toString(8),
    interp.files.diskPath(path, 'write'),
    type,
    ...numbers.map(String),
  ];
  const { status, stderr, error } = (require('node:child_process') as typeof import('node:child_process')).spawnSync(
    'mknod',
    args,
  );
  if (status !== 0) throw new FileError('create', path, 'EIO', error?.message ?? `${stderr}`.trim());
}

export const changeCommands: Commands = {
  checkOutput: {
    signature: "(file:string, inputs:array=void, name:string='this'):void",
    help: 'Throw if writing the file would replace a script or one of the inputs. The name is that of the switch.',
    run: ({ interp }, path: string, inputs: unknown[] = [], name: string = 'this') =>
      checkOutput(interp.files, path, Array.from(inputs).filter((input) => typeof input === 'string'), name),
  },
  chmod: {
    signature: '(file:string, mode:number):void',
    help: 'Set the permissions, such as 0o644.',
    run({ interp: { files, rights } }, path: string, mode: number) {
      rights.demand('rearrange', 'File.chmod');
      if (mode & SET_ID_BITS) rights.demand('process', 'set-id mode');
      changing('change the mode of', files, path, (place) => chmodSync(place, wholeNumber(mode, 'the mode', 0xffff)));
    },
  },
  copy: {
    signature: '(src:string, dest:string, force:boolean=false):void',
    help: 'Copy a file. Only force replaces one.',
    run: ({ interp }, source: string, target: string, force: boolean = false) =>
      copy(interp.files, source, target, force),
  },
  link: {
    signature: '(src:string, dest:string, ishard:boolean=false):void',
    help: 'Make dest a symbolic or hard link to src.',
    run: ({ interp }, target: string, path: string, isHard: boolean = false) => link(interp, target, path, isHard),
  },
  mkdir: {
    signature: '(file:string, force:boolean=false):void',
    help: 'Make a directory. With force, make its parents too and accept one that exists.',
    run: ({ interp }, path: string, force: boolean = false) =>
      changing('create', interp.files, path, (place) => (force ? makeFolders : mkdirSync)(place, 0o755)),
  },
  mknod: {
    signature: '(file:string, mode:number, dev:number):void',
    help: 'Make a fifo or a device file.',
    run: ({ interp }, path: string, mode: number, device: number) => makeNode(interp, path, mode, device),
  },
  readlink: {
    signature: '(file:string):string',
    help: 'Give what a symbolic link holds.',
    run({ interp: { files } }, path: string) {
      if (typeLetterOf(existingStatus(files, path, false).mode) !== 'l') {
        throw new FileError('read', path, 'EINVAL', 'it is not a symbolic link');
      }
      return naming('read', path, () => readlinkSync(files.diskPath(path, 'read', false)));
    },
  },
  remove: {
    signature: '(file:string, force:boolean=false):void',
    help: 'Remove a file or an empty directory. With force, remove a whole tree and accept a missing file.',
    run: ({ interp }, path: string, force: boolean = false) => remove(interp, path, force),
  },
  rename: {
    signature: '(src:string, dest:string, force:boolean=false):void',
    help: 'Move a file or directory. Only force replaces a file.',
    run({ interp: { files, rights } }, source: string, target: string, force: boolean = false) {
      rights.demand('rearrange', 'File.rename');
      const action = `rename "${source}" to`;
      const from = files.diskPath(source, 'write', false);
      if (!force) refuseExisting(action, files, target);
      changing(action, files, target, (place) => moveFile(from, place), false);
    },
  },
  replace: {
    signature: '(file:string, fill:function):any',
    help: 'Call fill with the name of an empty draft, which replaces the file only if fill returns.',
    run: ({ interp }, path: string, fill: ScriptFunction) => replace(interp, path, fill),
  },
  tempfile: {
    signature: '(file:string=void):string',
    help: 'Make an empty private file and give its name. Random letters replace a final XXXXXX, or are added.',
    run: ({ interp }, template: string = `${process.env.TMPDIR || '/tmp'}/jsi`) =>
      makeTemporaryFile(interp.files, template),
  },
  truncate: {
    signature: '(file:string, size:number):void',
    help: 'Cut or extend a file to a size in bytes.',
    run: ({ interp }, path: string, size: number) =>
      changing('truncate', interp.files, path, (place) => truncateSync(place, wholeNumber(size, 'the size'))),
  },
};
