// zlib's streams, on the hub: Node runs them only from a turning event loop.
import type { Transform } from 'node:stream';
import { finished } from 'node:stream/promises';
import * as zlib from 'node:zlib';
import type { Session } from '../../io/hub-protocol';

const FORMATS = {
  gzip: [zlib.createGzip, zlib.createGunzip],
  deflate: [zlib.createDeflate, zlib.createInflate],
  'deflate-raw': [zlib.createDeflateRaw, zlib.createInflateRaw],
  brotli: [zlib.createBrotliCompress, zlib.createBrotliDecompress],
};

export type Format = keyof typeof FORMATS;

/** What one chunk may unpack to. */
const MOST_OUTPUT_BYTES = 2 ** 28;

class Coder {
  private output: Buffer[] = [];
  private outputBytes = 0;
  private inputBytes = 0;
  private readonly ended: Promise<void>;
  private fail: (error: unknown) => void = () => {};

  constructor(readonly stream: Transform & zlib.Zlib) {
    stream.on('data', (bytes: Buffer) => {
      this.output.push(bytes);
      this.outputBytes += bytes.length;
      if (this.outputBytes > MOST_OUTPUT_BYTES) stream.destroy(new Error('one chunk unpacks to more than 256 MiB'));
    });
    this.ended = finished(stream);
    this.ended.catch((error) => this.fail(error));
  }

  async convert(bytes: Uint8Array | undefined): Promise<Uint8Array> {
    if (bytes) await this.write(bytes);
    else await (this.stream.end(), this.ended);
    const joined = new Uint8Array(Buffer.concat(this.output));
    this.output = [];
    this.outputBytes = 0;
    return joined;
  }

  private async write(bytes: Uint8Array): Promise<void> {
    await new Promise<void>((resolve, reject) => {
      this.fail = reject;
      this.stream.write(bytes, (error) => (error ? reject(error) : resolve()));
    });
    if (this.stream.bytesWritten < (this.inputBytes += bytes.length)) throw new Error('there is more after its end');
  }
}

export class CompressionSession implements Session {
  private readonly coders = new Map<number, Coder>();
  private lastId = 0;

  open(format: Format, packs: boolean): number {
    this.coders.set(++this.lastId, new Coder(FORMATS[format][packs ? 0 : 1]()));
    return this.lastId;
  }

  /** Without bytes, ends the stream. */
  async convert(id: number, bytes: Uint8Array | undefined): Promise<Uint8Array> {
    let isOver = true;
    try {
      const output = await this.coders.get(id)!.convert(bytes);
      isOver = !bytes;
      return output;
    } finally {
      if (isOver) this.discard(id);
    }
  }

  discard(id: number): void {
    this.coders.get(id)?.stream.destroy();
    this.coders.delete(id);
  }

  close(): void {
    for (const id of this.coders.keys()) this.discard(id);
  }
}

export const service = (): CompressionSession => new CompressionSession();
