// Reads a text file of any size in pieces, in whichever encoding it was saved.
import { isAscii, isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { decodeAs, decodeText } from '../../../syntax/decode';
import { demandWestern } from '../../../syntax/encoding-detection';
import { naming } from '../../../vfs/errors';
import type { Files } from '../../../vfs/files';
import { DOS_ENCODINGS, encodingNamed } from './encodings';

const CHUNK_BYTES = 64 * 1024;
const ADVICE = 'give the encoding option, or save the file as UTF-8';

/** Each call starts again at the beginning. A piece is good only until the next is asked for. */
export type Chunks<T> = () => Iterable<T>;

/** A text file, without its byte order mark. */
export interface TextFile {
  readonly path: string;
  readonly encoding: string;
  readonly hasByteOrderMark: boolean;
  readonly chunks: Chunks<string>;
}

export function byteChunks(files: Files, path: string): Chunks<Buffer> {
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
      for (let count; (count = naming('read', path, () => readSync(descriptor, buffer))) > 0; ) {
        yield buffer.subarray(0, count);
      }
    } finally {
      closeSync(descriptor);
    }
  };
}

/** Cuts before the last character of each piece of UTF-8, as that may go on in the next. */
function* wholeCharacters(chunks: Iterable<Buffer>): Generator<Buffer> {
  let rest = Buffer.alloc(0);
  for (const chunk of chunks) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    const start = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
    const end = start < 0 || chunk.length < CHUNK_BYTES ? bytes.length : bytes.length - 3 + start;
    rest = Buffer.from(bytes.subarray(end));
    yield bytes.subarray(0, end);
  }
  yield rest;
}

/** If `fatal`, it gives undefined at the first bytes that the encoding does not allow. */
function* decoded(chunks: Iterable<Buffer>, encoding: string, fatal: boolean): Generator<string | undefined> {
  if (encoding === 'utf-8') {
    // Several times as fast as a TextDecoder.
    for (const bytes of wholeCharacters(chunks)) yield fatal && !isUtf8(bytes) ? undefined : bytes.toString();
  } else if (encoding === 'windows-1252') {
    for (const bytes of chunks) yield decodeAs(bytes, encoding);
  } else if (DOS_ENCODINGS.includes(encoding)) {
    for (const bytes of chunks) yield (require('iconv-lite') as typeof import('iconv-lite')).decode(bytes, encoding);
  } else {
    const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
    const attempt = (bytes?: Buffer): string | undefined => {
      try {
        return decoder.decode(bytes, { stream: bytes !== undefined });
      } catch {
        return undefined;
      }
    };
    for (const bytes of chunks) yield attempt(bytes);
    yield attempt();
  }
}

function invalidBytes(path: string, chunks: Chunks<Buffer>, encoding: string): Error {
  let line = 1;
  let shown = '';
  for (const text of decoded(chunks(), encoding, false)) {
    const match = /.{0,20}\ufffd/.exec(text!);
    line += text!.slice(0, match?.index).split('\n').length - 1;
    if ((shown = match?.[0] ?? '')) break;
  }
  const message = `${path} line ${line}: "${shown}" is not valid ${encoding}: ${ADVICE}`;
  return Object.assign(new Error(message), { code: 'ENCODING' });
}

/** The first piece that is not all ASCII decides whether it is UTF-8. */
function detectedEncoding(path: string, chunks: Chunks<Buffer>): string {
  for (const bytes of wholeCharacters(chunks())) {
    if (isAscii(bytes)) continue;
    if (isUtf8(bytes)) break;
    demandWestern(path, chunks(), ADVICE);
    return 'windows-1252';
  }
  return 'utf-8';
}

/** Bytes that the encoding does not allow are an error, and so is a code page that is not Western and not given. */
export function textFile(path: string, bytes: Chunks<Buffer>, givenEncoding: string | undefined): TextFile {
  const [first = Buffer.alloc(0)] = bytes();
  const { encoding: marked, hasByteOrderMark } = decodeText(first.subarray(0, 3));
  const isMarked = hasByteOrderMark || marked.startsWith('utf-16');
  if (!isMarked && givenEncoding === undefined && first.includes(0)) {
    throw new Error(`${path} is not a text file: save it as CSV`);
  }
  const given = givenEncoding === undefined ? undefined : encodingNamed(givenEncoding);
  const encoding = given ?? (isMarked ? marked : detectedEncoding(path, bytes));
  function* chunks(): Generator<string> {
    let isStart = true;
    for (const text of decoded(bytes(), encoding, true)) {
      if (text === undefined) throw invalidBytes(path, bytes, encoding);
      yield isStart && text[0] === '\ufeff' ? text.slice(1) : text;
      isStart = false;
    }
  }
  return { path, encoding, hasByteOrderMark, chunks };
}
