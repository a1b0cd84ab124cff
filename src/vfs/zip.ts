// Reads and writes zips, also one at the end of another file, which adm-zip alone cannot find.
import type AdmZip from 'adm-zip';
import { isUtf8 } from 'node:buffer';
import { constants } from 'node:fs';
import { isDirectory, MAX_ENTRY_BYTES, type ArchiveEntry } from './archive';
import { FileError, tooLarge } from './errors';

const END_SIGNATURE = 'PK\x05\x06';
const END_BYTES = 22;
const ZIP64_END_SIGNATURE = 0x06064b50;
/** The zip64 end record and its locator, which lie just before the plain end record. */
const ZIP64_END_BYTES = 56 + 20;

/** How much of the end of a file `zipBase` needs. */
export const ZIP_TAIL_BYTES = ZIP64_END_BYTES + END_BYTES + 0xffff;

/** Bytes 0x80 to 0xff in code page 437, which the format prescribes for names that are not UTF-8. */
const DOS_CHARACTERS =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

export interface ZipEntry extends ArchiveEntry {
  /** Of its header, from the zip's base. */
  readonly offset: number;
  readonly compressedSize: number;
  readonly crc: number;
}

/** Where in a file of `size` bytes the offsets of its zip count from. Undefined if the file does not end in a zip. */
export function zipBase(tail: Buffer, size: number): number | undefined {
  for (let end = tail.length - END_BYTES; end >= 0 && (end = tail.lastIndexOf(END_SIGNATURE, end, 'latin1')) >= 0; end--) {
    if (end + END_BYTES + tail.readUInt16LE(end + 20) !== tail.length) continue;
    const wide = end - ZIP64_END_BYTES;
    const base = wide >= 0 && tail.readUInt32LE(wide) === ZIP64_END_SIGNATURE
      ? wide - Number(tail.readBigUInt64LE(wide + 40) + tail.readBigUInt64LE(wide + 48))
      : end - tail.readUInt32LE(end + 12) - tail.readUInt32LE(end + 16);
    if (size - tail.length + base >= 0) return size - tail.length + base;
  }
  return undefined;
}

function decodeName(bytes: Buffer): string {
  const name = isUtf8(bytes) ? bytes.toString() : Array.from(bytes, (byte) => DOS_CHARACTERS[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  return name.replaceAll('\\', '/');
}

function newZip(bytes?: Buffer): AdmZip {
  const decoder = { efs: true, encode: (name: string): Buffer => Buffer.from(name), decode: decodeName };
  return new (require('adm-zip') as typeof AdmZip)(bytes, { noSort: true, decoder } as AdmZip.InitOptions);
}

function unlessDamaged<T>(path: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw new FileError('read', path, 'EIO', `the zip is damaged (${(error as Error).message.replace(/^ADM-ZIP: | ?\{0\}/g, '')})`);
  }
}

function contentsOf(entry: AdmZip.IZipEntry, path: string): Buffer {
  const { encrypted, method, size } = entry.header;
  if (size > MAX_ENTRY_BYTES) throw tooLarge(path, MAX_ENTRY_BYTES);
  if (encrypted) throw new FileError('read', path, 'ENOTSUP', 'it is encrypted');
  if (method !== 0 && method !== 8)
    throw new FileError('read', path, 'ENOTSUP', `it uses compression method ${method}, and only deflate is supported`);
  return unlessDamaged(path, () => {
    const bytes = entry.getData();
    if (bytes.length !== size) throw new Error(`${bytes.length} bytes where ${size} are declared`);
    return bytes;
  });
}

/** Zips from Windows record no Unix mode. */
function modeOf({ attr, isDirectory }: AdmZip.IZipEntry): number {
  const recorded = attr >>> 16;
  const type = isDirectory ? constants.S_IFDIR : (recorded & constants.S_IFMT) === constants.S_IFLNK ? constants.S_IFLNK : constants.S_IFREG;
  return type | (recorded & 0o777 || (isDirectory ? 0o755 : 0o644));
}

/** `bytes` starts at the zip's base. `path` names it in errors. The resource forks that macOS adds are left out. */
export function zipEntries(bytes: Buffer, path: string): ZipEntry[] {
  const entries = unlessDamaged(path, () => newZip(bytes).getEntries()).map((entry): ZipEntry => {
    const { entryName: name, header } = entry;
    const { size, offset, compressedSize, crc } = header;
    return {
      name,
      mode: modeOf(entry),
      size,
      mtimeMs: header.time.getTime(),
      offset,
      compressedSize,
      crc,
      read: () => contentsOf(entry, `${path}/${name}`),
    };
  });
  return entries.filter(({ name }) => !name.startsWith('__MACOSX/'));
}

/** A zip of the entries, whose names must differ. */
export function zipOf(entries: readonly ArchiveEntry[]): Buffer {
  const zip = newZip();
  for (const entry of entries) {
    const added = zip.addFile(isDirectory(entry) ? entry.name.replace(/\/?$/, '/') : entry.name, entry.read());
    added.attr = ((entry.mode << 16) | (isDirectory(entry) ? 0x10 : 0)) >>> 0;
    added.header.time = new Date(entry.mtimeMs);
  }
  return zip.toBuffer();
}
