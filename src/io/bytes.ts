// How strings carry bytes, for files, channels, sockets and blobs alike. Valid UTF-8 is text. Any other byte, which is
// always 0x80 or more, becomes the lone surrogate U+DC00 + byte, and turns back into that byte on the way out.
// So does U+DD00 + byte, which is how SQLite's text, as against its blobs, carries one.
/// <reference lib="es2024.string" />
import { isUtf8 } from 'node:buffer';

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /[\udc80-\udcff\udd80-\uddff]/u;

/** The length of the UTF-8 sequence at `at`, or 0 if none starts there. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  if (first < 0x80) return 1;
  const length = first < 0xc2 || first > 0xf4 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
  const low = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  const high = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= low && bytes[at + 1] <= high)) return 0;
  for (let index = 2; index < length; index++) if ((bytes[at + index] & 0xc0) !== 0x80) return 0;
  return length;
}

export function textFromBytes(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    let point = length === 0 ? ESCAPE_BASE + bytes[at] : length === 1 ? bytes[at] : bytes[at] & (0xff >> (length + 1));
    for (let index = 1; index < length; index++) point = (point << 6) | (bytes[at + index] & 0x3f);
    if (point > 0xffff) units[count++] = 0xd7c0 + (point >> 10);
    units[count++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
    at += length || 1;
  }
  return Buffer.from(units.buffer, 0, count * 2).toString('utf16le');
}

/** Whether the string holds bytes that are not UTF-8. */
export function carriesBytes(text: string): boolean {
  return !text.isWellFormed() && ESCAPED_BYTE.test(text);
}

export function bytesFromText(text: string): Buffer {
  if (!carriesBytes(text)) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(text.length * 3);
  let count = 0;
  for (const character of text) {
    const unit = character.charCodeAt(0);
    if (unit < 0x80 || (unit >= ESCAPE_BASE && unit < ESCAPE_BASE + 0x200 && unit & 0x80)) bytes[count++] = unit & 0xff;
    else count += bytes.write(character, count);
  }
  return bytes.subarray(0, count);
}
