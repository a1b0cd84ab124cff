// Text that is not Unicode is taken for Windows-1252. It is refused, with the likely encoding, if that would garble it.
import { decodeText, encodeText, type DecodedText } from './decode';
import { piecesOf } from './pieces';
import { SourceFile } from './source-file';

const MAX_WORDS = 2000;
const MAX_WORD_BYTES = 40;
/** With the signs that can be the second byte of a Chinese or Japanese character. */
const WORD = new RegExp(`(?:[\\x80-\\xff][@-~]?|[A-Za-z]){1,${MAX_WORD_BYTES}}`, 'g');
const PAST_ASCII = /[^\0-\x7f]/;

/** The first distinct words that are not ASCII, with a character for each byte, and the line of each. */
function unusualWords(pieces: Iterable<Uint8Array>): Map<string, number> {
  const words = new Map<string, number>();
  let line = 1;
  let rest = '';
  const take = (text: string): void => {
    for (const word of (PAST_ASCII.test(text) && text.match(WORD)) || []) {
      if (words.size < MAX_WORDS && PAST_ASCII.test(word) && !words.has(word)) words.set(word, line);
    }
    line++;
  };
  for (const piece of pieces) {
    const lines = Buffer.from(piece).toString('latin1').split(/\r\n|\n|\r(?!$)/);
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    lines.forEach(take);
    if (words.size === MAX_WORDS) return words;
  }
  take(rest);
  return words;
}

/** Throws unless the bytes read well as Windows-1252. */
export function demandWestern(name: string, pieces: Iterable<Uint8Array>, advice: string): void {
  const words = unusualWords(pieces);
  if (words.size === 0) return;
  const doubt = (require('./code-pages') as typeof import('./code-pages')).doubtAbout([...words.keys()]);
  if (!doubt) return;
  const message = `${name} line ${words.get(doubt.word)}: ${doubt.reason}: ${advice}`;
  throw Object.assign(new Error(message), { code: 'ENCODING' });
}

const westernBytes = (text: string): Uint8Array =>
  encodeText(text, { encoding: 'windows-1252', hasByteOrderMark: false });

/** The text of a data file whose encoding was detected. */
export function trustedText(name: string, { text, encoding }: DecodedText): string {
  const advice = 'save it as UTF-8, or give File.read its encoding';
  if (encoding === 'windows-1252') demandWestern(name, [westernBytes(text)], advice);
  return text;
}

function withoutComments(file: SourceFile): string {
  const { text } = file;
  let code = '';
  for (const { kind, start, end } of piecesOf(file)) {
    if (kind === '//' || kind === '/*') {
      code += text.slice(code.length, start) + text.slice(start, end).replace(/./g, ' ');
    }
  }
  return code + text.slice(code.length);
}

/** The text of a source file, with CRLF turned into LF. Its comments may be in any code page, as they do no harm. */
export function decodeSource(name: string, bytes: Uint8Array): string {
  const { text: saved, encoding } = decodeText(bytes);
  const text = saved.replaceAll('\r\n', '\n');
  if (encoding !== 'windows-1252') return text;
  // The jsi dialect's tokens include all the standard ones.
  demandWestern(name, [westernBytes(withoutComments(new SourceFile(name, text, 'jsi')))], 'save it as UTF-8');
  return text;
}
