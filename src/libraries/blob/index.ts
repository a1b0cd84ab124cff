// Blob and File.
import { decodeUtf8, encodeUtf8 } from '../encoding';
import { joinBytes, viewOf, type Bytes } from '../shared/bytes';
import {
  CLONE,
  dictionary,
  finishInterface,
  isObject,
  oneOf,
  requireArguments,
  wellFormed,
} from '../shared/interfaces';
import type { ChunkSource, ReadableStream } from '../streams';

const CHUNK_BYTES = 64 * 1024;

interface BlobOptions {
  type?: unknown;
  endings?: unknown;
  lastModified?: unknown;
}

function mediaType(given: unknown = ''): string {
  const type = `${given}`;
  return /^[ -~]*$/.test(type) ? type.toLowerCase() : '';
}

/** Gives copies, a piece at a time. */
export function chunksOf(bytes: Bytes): ChunkSource {
  let at = 0;
  return { next: () => (at < bytes.length ? bytes.slice(at, (at += CHUNK_BYTES)) : undefined) };
}

/** A blob's own bytes, which must not be changed. Undefined for anything else. */
export let bytesOfBlob: (value: unknown) => Bytes | undefined;
/** Puts these bytes, not a copy, in a blob that has just been made. */
export let filled: <T extends Blob>(blob: T, bytes: Bytes) => T;

export class Blob {
  #bytes: Bytes;
  readonly #type: string;

  constructor(parts: Iterable<unknown> = [], options: BlobOptions | undefined = undefined) {
    if (!isObject(parts) || !(Symbol.iterator in parts)) throw new TypeError('the parts of a Blob must be in an array');
    const pieces = Array.from(parts, (part) => bytesOfBlob(part) ?? viewOf(part) ?? `${part}`);
    const { type, endings = 'transparent' } = dictionary(options, 'the options of a Blob');
    const isNative = oneOf(endings, ['transparent', 'native'], 'endings') === 'native';
    const encode = (text: string): Bytes => encodeUtf8(isNative ? text.replace(/\r\n?/g, '\n') : text);
    this.#bytes = joinBytes(pieces.map((piece) => (typeof piece === 'string' ? encode(piece) : piece)));
    this.#type = mediaType(type);
  }

  get size(): number {
    return this.#bytes.length;
  }

  get type(): string {
    return this.#type;
  }

  slice(start = 0, end: number | undefined = undefined, type = ''): Blob {
    return filled(new Blob([], { type }), this.#bytes.subarray(start, end));
  }

  async text(): Promise<string> {
    return decodeUtf8(this.#bytes);
  }

  async bytes(): Promise<Bytes> {
    return this.#bytes.slice();
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return this.#bytes.slice().buffer;
  }

  stream(): ReadableStream<Bytes> {
    return (require('../streams') as typeof import('../streams')).streamOf(chunksOf(this.#bytes));
  }

  [CLONE](): Blob {
    return filled(new Blob([], { type: this.#type }), this.#bytes);
  }

  static {
    bytesOfBlob = (value) => (isObject(value) && #bytes in value ? value.#bytes : undefined);
    filled = (blob, bytes) => {
      blob.#bytes = bytes;
      return blob;
    };
    finishInterface('Blob', this, ['size', 'type']);
  }
}

export class File extends Blob {
  readonly #name: string;
  readonly #lastModified: number;

  constructor(parts: Iterable<unknown>, name: unknown, options: BlobOptions | undefined = undefined) {
    requireArguments(arguments.length, 2, 'new File');
    super(parts, options);
    this.#name = wellFormed(name);
    this.#lastModified =
      options?.lastModified === undefined ? Date.now() : Math.trunc(Number(options.lastModified)) || 0;
  }

  get name(): string {
    return this.#name;
  }

  get lastModified(): number {
    return this.#lastModified;
  }

  override [CLONE](): File {
    return filled(new File([], this.#name, this), bytesOfBlob(this)!);
  }

  static {
    finishInterface('File', this, ['size', 'type', 'name', 'lastModified']);
  }
}
