// Writes zips, by PKWARE's APPNOTE. adm-zip cannot put an extra field in a local header, which is where unzip looks for
// the time in UTC, and nor can it pass an entry on byte for byte.
import { crc32, deflateRawSync } from 'node:zlib';
import { isDirectory, type ArchiveEntry } from './archive';
import { toDosTime, utcField } from './zip-time';

/** An entry as it lies in a zip. */
export interface PackedEntry {
  readonly name: string;
  /** Its local header and its data. */
  readonly body: Buffer;
  /** Its record in the directory. */
  readonly record: Buffer;
}

const STORED = 0;
const DEFLATED = 8;
const NAME_IS_UTF8 = 1 << 11;
const ON_UNIX = 3 << 8;
const DOS_FOLDER = 0x10;
const VERSION = 20;
const ZIP64_VERSION = 45;
const MOST_IN_16_BITS = 0xffff;
const OFFSET_IN_RECORD = 42;

type Field = readonly [bytes: 2 | 4 | 8, value: number];

function header(signature: string, ...fields: Field[]): Buffer {
  const bytes = Buffer.alloc(fields.reduce((total, [size]) => total + size, signature.length));
  let at = bytes.write(signature, 'latin1');
  for (const [size, value] of fields) {
    bytes.writeUIntLE(value, at, Math.min(size, 6));
    at += size;
  }
  return bytes;
}

export function packed(entry: ArchiveEntry): PackedEntry {
  const name = Buffer.from(isDirectory(entry) ? entry.name.replace(/\/?$/, '/') : entry.name);
  const contents = entry.read();
  const deflated = deflateRawSync(contents);
  const [method, data] = deflated.length < contents.length ? [DEFLATED, deflated] : [STORED, contents];
  const extra = utcField(entry.mtimeMs);
  const shared: Field[] = [
    [2, VERSION], [2, NAME_IS_UTF8], [2, method], [4, toDosTime(entry.mtimeMs)], [4, crc32(contents)],
    [4, data.length], [4, contents.length], [2, name.length], [2, extra.length],
  ];
  const attributes = ((entry.mode << 16) | (isDirectory(entry) ? DOS_FOLDER : 0)) >>> 0;
  // The zeros are the length of a comment, a disk's number, flags for text, and the offset that `zipOf` fills in.
  const last: Field[] = [[2, 0], [2, 0], [2, 0], [4, attributes], [4, 0]];
  const record = header('PK\x01\x02', [2, ON_UNIX | VERSION], ...shared, ...last);
  return {
    name: entry.name,
    body: Buffer.concat([header('PK\x03\x04', ...shared), name, extra, data]),
    record: Buffer.concat([record, name, extra]),
  };
}

/** Only the count of entries can need zip64, since a zip is limited to less than 4 GiB. */
function ending(count: number, directoryBytes: number, offset: number, comment: Buffer): Buffer[] {
  const short: Field = [2, Math.min(count, MOST_IN_16_BITS)];
  const end = header('PK\x05\x06', [2, 0], [2, 0], short, short, [4, directoryBytes], [4, offset], [2, comment.length]);
  if (count < MOST_IN_16_BITS) return [end, comment];
  const sizes: Field[] = [[8, count], [8, count], [8, directoryBytes], [8, offset]];
  const wideEnd = header('PK\x06\x06', [8, 44], [2, ZIP64_VERSION], [2, ZIP64_VERSION], [4, 0], [4, 0], ...sizes);
  return [wideEnd, header('PK\x06\x07', [4, 0], [8, offset + directoryBytes], [4, 1]), end, comment];
}

/** `firstOffset` is how many bytes of what comes before the zip its offsets count. */
export function zipOf(entries: readonly PackedEntry[], comment: Buffer = Buffer.alloc(0), firstOffset = 0): Buffer {
  let offset = firstOffset;
  const directory = Buffer.concat(entries.map(({ body, record }) => {
    const placed = Buffer.from(record);
    placed.writeUInt32LE(offset, OFFSET_IN_RECORD);
    offset += body.length;
    return placed;
  }));
  const end = ending(entries.length, directory.length, offset, comment);
  return Buffer.concat([...entries.map(({ body }) => body), directory, ...end]);
}
