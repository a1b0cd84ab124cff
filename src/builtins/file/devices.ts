// What a channel can be open on: a file on disk, a file in memory, or a standard stream.
import { closeSync, fstatSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import type { Interp } from '../../interp/interp';
import { bytesFromText, textFromBytes } from '../../io/bytes';
import { processStdio, readAllInput, type Stdio } from '../../io/stdio';
import { FileError, naming, tooLarge } from '../../vfs/errors';
import { MAX_FILE_BYTES, type Files } from '../../vfs/files';

const CHUNK_BYTES = 1 << 16;
const NOTHING = Buffer.alloc(0);

/** A mode as C's fopen takes it, with `z` for gzip. */
export interface Mode {
  /** For `fs.open`. */
  readonly flag: string;
  readonly reads: boolean;
  readonly writes: boolean;
  readonly isBinary: boolean;
  readonly isCompressed: boolean;
}

export const isMode = (text: string): boolean => /^-?[rwa][bxzZ+]*$/.test(text);

export function modeFrom(text: string): Mode {
  const letter = /[rwa]/.exec(text)?.[0];
  const both = text.includes('+');
  if (!isMode(text) || (letter === 'r' && text.includes('x'))) {
    throw new TypeError(`unknown mode "${text}": it is r, w or a, and then any of + b x z`);
  }
  const flag = letter + (text.includes('x') ? 'x' : '') + (both ? '+' : '');
  return {
    flag,
    reads: both || letter === 'r',
    writes: both || letter !== 'r',
    isBinary: text.includes('b'),
    isCompressed: /z/i.test(text),
  };
}

/** A device lacks what it cannot do. One without a size cannot seek, and ignores positions. */
export interface Device {
  /** Some bytes, or none at the end. `wantsAll` says that the caller will read to the end. */
  read?(position: number, wantsAll: boolean): Buffer;
  /** Gives the position after the bytes. */
  write?(bytes: Buffer, position: number): number;
  size?(): number;
  truncate?(size: number): void;
  flush?(): void;
  close?(): void;
}

function diskDevice(files: Files, path: string, { flag, reads, writes }: Mode): Device {
  if (reads && writes && !files.isMounted(path)) files.diskPath(path, 'read');
  const descriptor = naming('open', path, () => openSync(files.diskPath(path, writes ? 'write' : 'read'), flag));
  const status = fstatSync(descriptor);
  if (status.isDirectory()) {
    closeSync(descriptor);
    throw new FileError('open', path, 'EISDIR');
  }
  const canSeek = status.isFile() || status.isBlockDevice();
  const appends = flag.startsWith('a');
  const size = (): number => fstatSync(descriptor).size;
  const chunk = Buffer.allocUnsafe(reads ? CHUNK_BYTES : 0);
  const read = (position: number): Buffer =>
    Buffer.from(chunk.subarray(0, readSync(descriptor, chunk, 0, chunk.length, canSeek ? position : null)));
  const write = (bytes: Buffer, position: number): number => {
    let done = 0;
    try {
      while (done < bytes.length) {
        done += writeSync(descriptor, bytes, done, bytes.length - done, canSeek && !appends ? position + done : null);
      }
    } catch (error) {
      // Half a record spoils a log, and half a gzip member the whole file. What others have appended must stay.
      if (canSeek && appends && done > 0 && size() === position + done) ftruncateSync(descriptor, position);
      throw error;
    }
    return canSeek && appends ? size() : position + bytes.length;
  };
  const truncate = (length: number): void => ftruncateSync(descriptor, length);
  return {
    ...(reads && { read }),
    ...(writes && { write, truncate }),
    ...(canSeek && { size }),
    close: () => closeSync(descriptor),
  };
}

function memoryDevice(bytes: Buffer): Device {
  return { read: (position) => bytes.subarray(position), size: () => bytes.length };
}

/** A gzip file may hold several members, so each megabyte is written as one. */
function compressingDevice(target: Device): Device {
  const { gzipSync } = require('node:zlib') as typeof import('node:zlib');
  let pending: Buffer[] = [];
  let pendingBytes = 0;
  let written = target.size?.() ?? 0;
  const flush = (): void => {
    const bytes = Buffer.concat(pending);
    [pending, pendingBytes] = [[], 0];
    if (bytes.length > 0 || written === 0) written = target.write!(gzipSync(bytes), written);
  };
  const write = (bytes: Buffer, position: number): number => {
    pending.push(bytes);
    if ((pendingBytes += bytes.length) >= 1 << 20) flush();
    return position + bytes.length;
  };
  const close = (): void => {
    try {
      flush();
    } finally {
      target.close!();
    }
  };
  return { write, flush, close };
}

function decompressed(files: Files, path: string): Buffer {
  const bytes = files.read(path);
  try {
    return (require('node:zlib') as typeof import('node:zlib')).gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    throw (error as Error).name === 'RangeError'
      ? tooLarge(path, MAX_FILE_BYTES)
      : new FileError('decompress', path, 'EIO', (error as Error).message);
  }
}

function readInput(stdio: Stdio, wantsAll: boolean): Buffer {
  if (wantsAll && stdio === processStdio) return readAllInput(MAX_FILE_BYTES);
  const line = stdio.readLine();
  return line === undefined ? NOTHING : bytesFromText(`${line}\n`);
}

function standardDevice(interp: Interp, name: string): Device {
  if (name === 'stdin') {
    return { read: (_, wantsAll) => (interp.options.noInput ? NOTHING : readInput(interp.stdio, wantsAll)) };
  }
  const write = (bytes: Buffer, position: number): number => {
    interp.stdio[name === 'stdout' ? 'write' : 'writeError'](textFromBytes(bytes));
    return position + bytes.length;
  };
  return { write, flush: () => interp.stdio.flush() };
}

export const isStandardStream = (path: string): boolean => /^std(in|out|err)$/.test(path);

export function openDevice(interp: Interp, path: string, mode: Mode): Device {
  const { files } = interp;
  if (isStandardStream(path)) return standardDevice(interp, path);
  if (mode.isCompressed && mode.flag.startsWith('r') && mode.writes) {
    throw new FileError('open', path, 'EINVAL', 'a gzip file cannot be changed in place');
  }
  if (mode.isCompressed) {
    return mode.writes ? compressingDevice(diskDevice(files, path, mode)) : memoryDevice(decompressed(files, path));
  }
  return files.isMounted(path) && !mode.writes ? memoryDevice(files.read(path)) : diskDevice(files, path, mode);
}
