// Turns a stream of bytes into strings without cutting a character in two.
import { isUtf8 } from 'node:buffer';
import type { Readable } from 'node:stream';
import { textFromBytes } from '../../io/bytes';

/** Bytes that only look like the start of a character are held no longer than this. */
const LONGEST_HOLD_MS = 100;

/** Where an unfinished character begins, if the rest is text. Otherwise the length. */
function endOfWholeText(bytes: Buffer): number {
  if (isUtf8(bytes)) return bytes.length;
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if (bytes[at] >= 0xc2) return isUtf8(bytes.subarray(0, at)) ? at : bytes.length;
  }
  return bytes.length;
}

export function readAsText(stream: Readable, take: (text: string) => void): void {
  let held: Buffer | undefined;
  let timer: NodeJS.Timeout | undefined;
  const release = (): void => {
    clearTimeout(timer);
    if (held) take(textFromBytes(held));
    held = undefined;
  };
  stream.on('data', (chunk: Buffer) => {
    clearTimeout(timer);
    const bytes = held ? Buffer.concat([held, chunk]) : chunk;
    const end = endOfWholeText(bytes);
    held = end < bytes.length ? bytes.subarray(end) : undefined;
    if (end > 0) take(textFromBytes(bytes.subarray(0, end)));
    if (held) timer = setTimeout(() => (stream.isPaused() ? timer!.refresh() : release()), LONGEST_HOLD_MS);
  });
  stream.prependListener('end', release).prependListener('close', release);
}

/** A slice of a larger buffer, such as Node's shared pool, would take all of that with it to another thread. */
export function exactCopy(bytes: Uint8Array): Uint8Array {
  return bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}
