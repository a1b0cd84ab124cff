// Reads a text file of any size in pieces, in whichever encoding it was saved.
import { closeSync, openSync, readSync } from 'node:fs';
import { decodeAs, decodeText } from '../../../syntax/decode';
import { NOT_WESTERN, WRONG_GUESS } from '../../../syntax/wrong-guess';
import { naming } from '../../../vfs/errors';
import type { Files } from '../../../vfs/files';

const CHUNK_BYTES = 64 * 1024;

/** Each call starts again at the beginning. */
export type Chunks<T> = () => Iterable<T>;

function byteChunks(files: Files, path: string): Chunks<Uint8Array> {
  // What is in an archive or comes down a pipe cannot be read a second time from the disk.
  const whole = files.isMounted(path) || !files.isFile(path) ? files.read(path) : undefined;
  return function* () {
    if (whole) {
      for (let at = 0; at < whole.length; at += CHUNK_BYTES) yield whole.subarray(at, at + CHUNK_BYTES);
      return;
    }
    const descriptor = naming('read', path, () => openSync(files.diskPath(path, 'read'), 'r'));
    const buffer = Buffer.alloc(CHUNK_BYTES);
    try {
      for (let count; (count = naming('read', path, () => readSync(descriptor, buffer))) > 0; ) yield buffer.subarray(0, count);
    } finally {
      closeSync(descriptor);
    }
  };
}

function* decoded(chunks: Iterable<Uint8Array>, encoding: string, fatal: boolean): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  for (const chunk of chunks) yield decoder.encoding === 'windows-1252' ? decodeAs(chunk, encoding) : decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** The first match, and the line that it is on. */
function locate(pattern: RegExp, texts: Iterable<string>): { text: string; line: number } | undefined {
  let line = 1;
  for (const text of texts) {
    const match = pattern.exec(text);
    line += text.slice(0, match?.index).split('\n').length - 1;
    if (match) return { text: match[0], line };
  }
  return undefined;
}

/** The first piece that is not all ASCII decides between UTF-8 and Windows-1252. */
function encodingOf(chunks: Chunks<Uint8Array>): string {
  const [first = new Uint8Array()] = chunks();
  const { encoding, hasByteOrderMark } = decodeText(first.subarray(0, 3));
  if (hasByteOrderMark || encoding.startsWith('utf-16')) return encoding;
  try {
    for (const text of decoded(chunks(), 'utf-8', true)) if (/[^\0-\x7f]/.test(text)) break;
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}

/** The text has no byte order mark. Bytes that the encoding does not allow are an error, and so is a guess that looks wrong. */
export function textChunks(files: Files, path: string, givenEncoding: string | undefined): Chunks<string> {
  const chunks = byteChunks(files, path);
  const encoding = givenEncoding ?? encodingOf(chunks);
  const refuse = (pattern: RegExp, problem: string): void => {
    const found = locate(pattern, decoded(chunks(), encoding, false));
    if (found) throw new Error(`${path} line ${found.line}: "${found.text}" ${problem}: save the file as UTF-8, or give the encoding option`);
  };
  const isDoubtful = encoding === 'windows-1252' && givenEncoding === undefined;
  if (isDoubtful) refuse(NOT_WESTERN, WRONG_GUESS);
  return function* () {
    try {
      yield* decoded(chunks(), encoding, true);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_ENCODING_INVALID_ENCODED_DATA') refuse(/.{0,20}\ufffd/, `is not valid ${encoding}`);
      throw error;
    }
  };
}
