// Reads a text file of any size in pieces, in whichever encoding it was saved.
import { closeSync, openSync, readSync } from 'node:fs';
import { decodeAs, decodeText } from '../../../syntax/decode';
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

function* decoded(chunks: Iterable<Uint8Array>, encoding: string): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  for (const chunk of chunks) yield decoder.encoding === 'windows-1252' ? decodeAs(chunk, encoding) : decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** The first bytes that are not ASCII decide between UTF-8 and Windows-1252. */
function encodingOf(chunks: Chunks<Uint8Array>): string {
  const [first = new Uint8Array()] = chunks();
  const { encoding } = decodeText(first.subarray(0, 2));
  if (encoding.startsWith('utf-16')) return encoding;
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  for (const chunk of chunks()) {
    const foreign = /[^\0-\x7f]/.exec(decoder.decode(chunk, { stream: true }));
    if (foreign) return foreign[0] === '\ufffd' && !Buffer.from(chunk).includes('\ufffd') ? 'windows-1252' : 'utf-8';
  }
  return decoder.decode() === '' ? 'utf-8' : 'windows-1252';
}

/** The text has no byte order mark. Bytes that the encoding does not allow are an error. */
export function textChunks(files: Files, path: string, givenEncoding: string | undefined): Chunks<string> {
  const chunks = byteChunks(files, path);
  const encoding = givenEncoding ?? encodingOf(chunks);
  return function* () {
    try {
      yield* decoded(chunks(), encoding);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
      throw new Error(`${path} is not all ${encoding} text: save it again, or give the encoding option`);
    }
  };
}
