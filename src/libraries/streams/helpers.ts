// What the other libraries need of streams.
import { ReadableStream } from 'web-streams-polyfill';
import type { Bytes } from '../shared/bytes';

/** Where a body's bytes come from. */
export interface ChunkSource {
  /** A chunk that the caller may keep, or undefined at the end. */
  next(): Bytes | undefined | Promise<Bytes | undefined>;
  cancel?(reason: unknown): void;
}

/** A byte stream that asks its source for nothing until it is read. */
export function streamOf(source: ChunkSource): ReadableStream<Bytes> {
  return new ReadableStream({
    type: 'bytes',
    async pull(controller) {
      let chunk = await source.next();
      while (chunk?.length === 0) chunk = await source.next();
      if (chunk) return controller.enqueue(chunk);
      controller.close();
      controller.byobRequest?.respond(0);
    },
    cancel: (reason) => source.cancel?.(reason),
  }) as ReadableStream<Bytes>;
}

/** Whether the stream has been read or cancelled. The standard gives no way to ask; a test guards this field's name. */
export function isDisturbed(stream: ReadableStream): boolean {
  return (stream as unknown as { _disturbed: boolean })._disturbed;
}
