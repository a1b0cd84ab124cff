// Text files as people save them: UTF-8 or UTF-16, with or without a byte order mark, or else Windows-1252.

export const MAX_SOURCE_BYTES = 64 * 2 ** 20;

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** How a file was saved. */
export interface TextForm {
  readonly encoding: TextEncoding;
  readonly hasByteOrderMark: boolean;
}

export interface DecodedText extends TextForm {
  /** Without the byte order mark, and with its line endings as they are. */
  readonly text: string;
}

const BYTE_ORDER_MARK = '\ufeff';

/** Bytes 0x80 to 0x9f. The table is ours because some releases of Node decode Windows-1252 as Latin-1. */
const WINDOWS_CHARACTERS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const text = decoder.decode(bytes);
  return decoder.encoding === 'windows-1252'
    ? text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_CHARACTERS[control.charCodeAt(0) - 0x80])
    : text;
}

/** Without a mark, UTF-16 shows by the zero half of its first character, which in a script or in JSON is ASCII. */
function wideEncodingOf([first, second]: Uint8Array): TextEncoding | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

function decodeGuessing(bytes: Uint8Array): [TextEncoding, string] {
  const wide = wideEncodingOf(bytes);
  if (wide) return [wide, decodeAs(bytes, wide)];
  try {
    return ['utf-8', new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)];
  } catch {
    const encoding = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : 'windows-1252';
    return [encoding, decodeAs(bytes, encoding)];
  }
}

export function decodeText(bytes: Uint8Array): DecodedText {
  const [encoding, text] = decodeGuessing(bytes);
  const hasByteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { encoding, hasByteOrderMark, text: hasByteOrderMark ? text.slice(1) : text };
}

function windowsByteOf(character: string): number {
  const code = character.charCodeAt(0);
  if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
  const index = WINDOWS_CHARACTERS.indexOf(character);
  if (index < 0) throw new RangeError(`"${character}" cannot be written in Windows-1252: save the file as UTF-8`);
  return 0x80 + index;
}

/** The inverse of `decodeText`. It throws if the encoding lacks one of the characters. */
export function encodeText(text: string, { encoding, hasByteOrderMark }: TextForm): Uint8Array {
  const whole = hasByteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding === 'utf-8') return new TextEncoder().encode(whole);
  if (encoding === 'windows-1252') return Uint8Array.from(whole, windowsByteOf);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let index = 0; index < whole.length; index++) {
    view.setUint16(index * 2, whole.charCodeAt(index), encoding === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}
