// Text that is not UTF-8 is taken for Windows-1252. This notices when that is plainly wrong, so that nobody gets garbled text.
import { decodeText, type DecodedText } from './decode';
import { piecesOf } from './pieces';
import { SourceFile } from './source-file';

/** What UTF-8, or the code page of another alphabet, looks like when it is read as Windows-1252. */
export const NOT_WESTERN = /[^\0-\x7f\xa0…–—•]{4,20}|[ÂÃ][\x80-\xbf]|â€|[\x81\x8d\x8f\x90\x9d].{0,4}|(?:ƒ.){2}/;
export const WRONG_GUESS = 'suggests that the file is neither UTF-8 nor Windows-1252';

function refuseGarbled(name: string, text: string, advice: string): void {
  const found = NOT_WESTERN.exec(text);
  if (found) throw new Error(`${name} line ${text.slice(0, found.index).split('\n').length}: "${found[0]}" ${WRONG_GUESS}: ${advice}`);
}

/** The text of a data file whose encoding was detected. */
export function trustedText(name: string, { text, encoding }: DecodedText): string {
  if (encoding === 'windows-1252') refuseGarbled(name, text, 'save it as UTF-8, or give File.read its encoding');
  return text;
}

/** Vets a script that was read as Windows-1252. Its comments may be in any code page, as they do no harm. */
function vetGuessedScript(file: SourceFile): void {
  if (!NOT_WESTERN.test(file.text)) return;
  let code = '';
  for (const { kind, start, end } of piecesOf(file)) {
    if (kind === '//' || kind === '/*') code += file.text.slice(code.length, start) + file.text.slice(start, end).replace(/./g, ' ');
  }
  refuseGarbled(file.name, code + file.text.slice(code.length), 'save it as UTF-8');
}

/** The text of a source file, with CRLF turned into LF. */
export function decodeSource(name: string, bytes: Uint8Array): string {
  const { text: saved, encoding } = decodeText(bytes);
  const text = saved.replaceAll('\r\n', '\n');
  // The jsi dialect's tokens include all the standard ones.
  if (encoding === 'windows-1252') vetGuessedScript(new SourceFile(name, text, 'jsi'));
  return text;
}
