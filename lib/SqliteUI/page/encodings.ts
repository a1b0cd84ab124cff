// The encodings that a file may be in, by the languages that they are for.
import { h } from '../../ui/dom';

/** Each by its standard name, and the name that it is known by. */
export const ENCODINGS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Unicode: { 'utf-8': 'UTF-8', 'utf-16le': 'UTF-16 LE', 'utf-16be': 'UTF-16 BE' },
  Western: {
    'windows-1252': 'Windows-1252',
    'iso-8859-15': 'ISO 8859-15',
    macintosh: 'Macintosh',
    cp437: 'DOS 437',
    cp850: 'DOS 850',
  },
  'Central European': { 'windows-1250': 'Windows-1250', 'iso-8859-2': 'ISO 8859-2', cp852: 'DOS 852' },
  Arabic: { 'windows-1256': 'Windows-1256', 'iso-8859-6': 'ISO 8859-6' },
  Baltic: { 'windows-1257': 'Windows-1257', 'iso-8859-13': 'ISO 8859-13', 'iso-8859-4': 'ISO 8859-4' },
  Celtic: { 'iso-8859-14': 'ISO 8859-14' },
  Chinese: { gb18030: 'GB 18030', gbk: 'GBK', big5: 'Big5' },
  Cyrillic: {
    'windows-1251': 'Windows-1251',
    'koi8-r': 'KOI8-R',
    'koi8-u': 'KOI8-U',
    'iso-8859-5': 'ISO 8859-5',
    ibm866: 'DOS 866',
    'x-mac-cyrillic': 'Macintosh',
  },
  Greek: { 'windows-1253': 'Windows-1253', 'iso-8859-7': 'ISO 8859-7' },
  Hebrew: { 'windows-1255': 'Windows-1255', 'iso-8859-8': 'ISO 8859-8' },
  Japanese: { shift_jis: 'Shift JIS', 'euc-jp': 'EUC-JP', 'iso-2022-jp': 'ISO-2022-JP' },
  Korean: { 'euc-kr': 'EUC-KR' },
  Nordic: { 'iso-8859-10': 'ISO 8859-10' },
  'South European': { 'iso-8859-3': 'ISO 8859-3' },
  Thai: { 'windows-874': 'Windows-874' },
  Turkish: { 'windows-1254': 'Windows-1254' },
  Vietnamese: { 'windows-1258': 'Windows-1258' },
};

export function encodingName(encoding: string): string {
  return Object.values(ENCODINGS).find((names) => encoding in names)?.[encoding] ?? encoding;
}

/** For a select. */
export function encodingOptions(): HTMLOptionElement[] {
  return Object.entries(ENCODINGS).flatMap(([languages, names]) =>
    Object.entries(names).map(([value, name]) => h('option', { value }, `${languages} (${name})`)),
  );
}
