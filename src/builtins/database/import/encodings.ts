// The encodings that an imported file may be in.

/** Those of "CSV (MS-DOS)", which the web's standard leaves out. Each has one byte for a character. */
export const DOS_ENCODINGS: readonly string[] = ['cp437', 'cp850', 'cp852'];

const WEB_ENCODINGS = [
  ...['utf-8', 'utf-16le', 'utf-16be', 'macintosh', 'x-mac-cyrillic', 'koi8-r', 'koi8-u', 'ibm866'],
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((number) => `windows-${number}`),
  ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15].map((number) => `iso-8859-${number}`),
  ...['shift_jis', 'euc-jp', 'iso-2022-jp', 'gbk', 'gb18030', 'big5', 'euc-kr'],
];

export const ENCODINGS: readonly string[] = [...WEB_ENCODINGS, ...DOS_ENCODINGS];

/** The standard name of an encoding, for any of its labels. */
export function encodingNamed(label: string): string {
  if (DOS_ENCODINGS.includes(label.toLowerCase())) return label.toLowerCase();
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new RangeError(`"${label}" is not a known encoding: the encodings are ${ENCODINGS.join(', ')}`);
  }
}
