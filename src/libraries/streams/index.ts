import { ReadableStream, TransformStream, WritableStream } from 'web-streams-polyfill';
import { CLONE, defineShown, hide } from '../shared/interfaces';

// The polyfill keeps its state in ordinary properties, which are not to be printed or copied.
defineShown('ReadableStream', ReadableStream, ['locked']);
defineShown('WritableStream', WritableStream, ['locked']);
defineShown('TransformStream', TransformStream, ['readable', 'writable']);
for (const { prototype } of [ReadableStream, WritableStream, TransformStream]) hide(prototype, CLONE, undefined);

export {
  ByteLengthQueuingStrategy, CountQueuingStrategy, ReadableByteStreamController, ReadableStream,
  ReadableStreamBYOBReader, ReadableStreamBYOBRequest, ReadableStreamDefaultController, ReadableStreamDefaultReader,
  TransformStream, TransformStreamDefaultController, WritableStream, WritableStreamDefaultController,
  WritableStreamDefaultWriter,
} from 'web-streams-polyfill';
export { isDisturbed, streamOf, type ChunkSource } from './helpers';
export { CompressionStream, DecompressionStream, TextDecoderStream, TextEncoderStream } from './transforms';
