// Reads zips, also one at the end of another file, which adm-zip alone cannot find.
import type AdmZip from 'adm-zip';
import { isUtf8 } from 'node:buffer';
import { constants } from 'node:fs';
import { MAX_ENTRY_BYTES, type ArchiveEntry } from './archive';
import { FileError, tooLarge } from './errors';
import { entryTime } from './zip-time';
import type { PackedEntry } from './zip-writer';

const END_SIGNATURE = 'PK\x05\x06';
const END_BYTES = 22;
const RECORD_BYTES = 46;
/** What block devices, tar and transfer programs add to a file. */
const PADDING = Buffer.from('\0\x1a \r\n');
const ZIP64_END_SIGNATURE = 0x06064b50;
/** The zip64 end record and its locator, which lie just before the plain end record. */
const ZIP64_END_BYTES = 56 + 20;

/** How much of the end of a file `zipEnd` needs. */
export const ZIP_TAIL_BYTES = ZIP64_END_BYTES + END_BYTES + 0xffff;

/** Bytes 0x80 to 0xff in code page 437, which the format prescribes for names that are not UTF-8. */
const DOS_CHARACTERS =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

export interface ZipEntry extends ArchiveEntry {
  /** Of its header, from the zip's base. */
  readonly offset: number;
  readonly compressedSize: number;
  readonly crc: number;
  /** False if the zip records none, and `mode` is only the usual one. */
  readonly hasMode: boolean;
}

/** What a zip's end record tells. */
export interface ZipEnd {
  /** Where in the file the zip's offsets count from. */
  readonly base: number;
  /** Of its directory, from the base. */
  readonly directoryOffset: number;
  readonly commentStart: number;
  readonly comment: Buffer;
  /** Whether nothing but padding follows the zip. */
  readonly isLast: boolean;
}

/** `tail` ends a file of `size` bytes. Undefined if there is no zip that ends within it. */
export function zipEnd(tail: Buffer, size: number): ZipEnd | undefined {
  const skipped = size - tail.length;
  const unpadded = tail.findLastIndex((byte) => !PADDING.includes(byte)) + 1;
  let followedByData: ZipEnd | undefined;
  for (let at = tail.length - END_BYTES; at >= 0 && (at = tail.lastIndexOf(END_SIGNATURE, at, 'latin1')) >= 0; at--) {
    const end = at + END_BYTES + tail.readUInt16LE(at + 20);
    const wide = at - ZIP64_END_BYTES;
    const [directoryEnd, directoryBytes, directoryOffset] = wide >= 0 && tail.readUInt32LE(wide) === ZIP64_END_SIGNATURE
      ? [wide, Number(tail.readBigUInt64LE(wide + 40)), Number(tail.readBigUInt64LE(wide + 48))]
      : [at, tail.readUInt32LE(at + 12), tail.readUInt32LE(at + 16)];
    const base = skipped + directoryEnd - directoryBytes - directoryOffset;
    if (base < 0 || end > tail.length) continue;
    const comment = tail.subarray(at + END_BYTES, end);
    const found = { base, directoryOffset, commentStart: skipped + at + END_BYTES, comment, isLast: end >= unpadded };
    if (found.isLast) return found;
    if (directoryBytes > 0) followedByData ??= found;
  }
  return followedByData;
}

function decodeName(bytes: Buffer): string {
  const name = isUtf8(bytes)
    ? bytes.toString()
    : Array.from(bytes, (byte) => DOS_CHARACTERS[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  return name.replaceAll('\\', '/');
}

function entriesIn(bytes: Buffer, path: string): AdmZip.IZipEntry[] {
  const decoder = { efs: true, encode: (name: string): Buffer => Buffer.from(name), decode: decodeName };
  const Zip = require('adm-zip') as typeof AdmZip;
  return unlessDamaged(path, () => new Zip(bytes, { noSort: true, decoder } as AdmZip.InitOptions).getEntries());
}

const damaged = (path: string, how: string): FileError =>
  new FileError('read', path, 'EIO', `the zip is damaged (${how})`);

function unlessDamaged<T>(path: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw damaged(path, (error as Error).message.replace(/^ADM-ZIP: | ?\{0\}/g, ''));
  }
}

function contentsOf(entry: AdmZip.IZipEntry, path: string): Buffer {
  const { encrypted, method, size } = entry.header;
  if (size > MAX_ENTRY_BYTES) throw tooLarge(path, MAX_ENTRY_BYTES);
  if (encrypted) throw new FileError('read', path, 'ENOTSUP', 'it is encrypted');
  if (method !== 0 && method !== 8) {
    throw new FileError('read', path, 'ENOTSUP', `it uses compression method ${method}, and only deflate is supported`);
  }
  return unlessDamaged(path, () => {
    const bytes = entry.getData();
    if (bytes.length !== size) throw new Error(`${bytes.length} bytes where ${size} are declared`);
    return bytes;
  });
}

/** Zips from Windows record no Unix mode. */
function modeOf({ attr, isDirectory }: AdmZip.IZipEntry): number {
  const recorded = attr >>> 16;
  const type = isDirectory
    ? constants.S_IFDIR
    : (recorded & constants.S_IFMT) === constants.S_IFLNK
      ? constants.S_IFLNK
      : constants.S_IFREG;
  return type | (recorded & 0o777 || (isDirectory ? 0o755 : 0o644));
}

/** The resource forks that macOS adds. */
const isFork = ({ entryName }: AdmZip.IZipEntry): boolean => entryName.startsWith('__MACOSX/');

/** `bytes` starts at the zip's base. `path` names it in errors. */
export function zipEntries(bytes: Buffer, path: string): ZipEntry[] {
  return entriesIn(bytes, path).filter((entry) => !isFork(entry)).map((entry): ZipEntry => {
    const { entryName: name, header } = entry;
    const { size, offset, compressedSize, crc } = header;
    return {
      name,
      mode: modeOf(entry),
      hasMode: ((entry.attr >>> 16) & 0o777) !== 0,
      size,
      mtimeMs: entryTime(header.time, entry.extra),
      offset,
      compressedSize,
      crc,
      read: () => contentsOf(entry, `${path}/${name}`),
    };
  });
}

/** Every entry, byte for byte, also those that we cannot read. Each reaches to whatever comes next in the zip. */
export function packedEntries(bytes: Buffer, directoryOffset: number, path: string): PackedEntry[] {
  const entries = entriesIn(bytes, path);
  const starts = [...new Set(entries.map(({ header }) => header.offset))].sort((one, other) => one - other);
  if (starts.length < entries.length) throw damaged(path, 'two entries share their data');
  const ends = new Map(starts.map((start, index) => [start, starts[index + 1] ?? directoryOffset]));
  let at = directoryOffset;
  return entries.map(({ entryName: name, header }) => {
    const body = bytes.subarray(header.offset, ends.get(header.offset));
    if (body.toString('latin1', 0, 4) !== 'PK\x03\x04') throw damaged(path, `"${name}" has no header`);
    const recordBytes = RECORD_BYTES + header.fileNameLength + header.extraLength + header.commentLength;
    return { name, body, record: bytes.subarray(at, (at += recordBytes)) };
  });
}
