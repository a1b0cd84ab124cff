// The streams that encode, decode and compress.
import { TransformStream, type ReadableStream, type WritableStream } from 'web-streams-polyfill';
import type { streamsHost } from '../../builtins/web-apis/compression';
import { TextDecoder, encodeUtf8, type DecoderOptions } from '../encoding';
import { requireBytes } from '../shared/bytes';
import { hostFunctions } from '../shared/host';
import { finishInterface, oneOf } from '../shared/interfaces';

const host = hostFunctions<typeof streamsHost>();

/** Each method gives what comes out next, which may be empty. */
interface Converter {
  convert(chunk: unknown): { length: number };
  end(): { length: number };
  cancel?(): void;
}

class Conversion {
  readonly #stream: TransformStream;

  constructor(converter: Converter) {
    const pass = (controller: { enqueue(chunk: unknown): void }, output: { length: number }): void => {
      if (output.length > 0) controller.enqueue(output);
    };
    this.#stream = new TransformStream({
      transform: (chunk, controller) => pass(controller, converter.convert(chunk)),
      flush: (controller) => pass(controller, converter.end()),
      cancel: () => converter.cancel?.(),
    });
  }

  get readable(): ReadableStream {
    return this.#stream.readable;
  }

  get writable(): WritableStream {
    return this.#stream.writable;
  }
}

export class TextEncoderStream extends Conversion {
  constructor() {
    let half = '';
    super({
      convert(chunk) {
        const text = `${half}${chunk}`;
        half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
        return encodeUtf8(half ? text.slice(0, -1) : text);
      },
      end: () => encodeUtf8(half),
    });
  }

  get encoding(): string {
    return 'utf-8';
  }

  static {
    finishInterface('TextEncoderStream', this, ['encoding']);
  }
}

export class TextDecoderStream extends Conversion {
  readonly #decoder: TextDecoder;

  constructor(label: unknown = 'utf-8', options: DecoderOptions | undefined = undefined) {
    const decoder = new TextDecoder(label, options);
    super({
      convert: (chunk) => decoder.decode(requireBytes(chunk, 'a chunk'), { stream: true }),
      end: () => decoder.decode(),
    });
    this.#decoder = decoder;
  }

  get encoding(): string {
    return this.#decoder.encoding;
  }

  get fatal(): boolean {
    return this.#decoder.fatal;
  }

  get ignoreBOM(): boolean {
    return this.#decoder.ignoreBOM;
  }

  static {
    finishInterface('TextDecoderStream', this, ['encoding', 'fatal', 'ignoreBOM']);
  }
}

function coder(given: unknown, packs: boolean): Converter {
  const format = oneOf(given, ['gzip', 'deflate', 'deflate-raw', 'brotli'], 'the format');
  let id: number | undefined;
  const opened = (): number => (id ??= host.open(format, packs));
  return {
    convert: (chunk) => host.convert(opened(), requireBytes(chunk, 'a chunk')),
    end: () => host.convert(opened(), undefined),
    cancel: () => id && host.discard(id),
  };
}

export class CompressionStream extends Conversion {
  constructor(format: unknown) {
    super(coder(format, true));
  }

  static {
    finishInterface('CompressionStream', this);
  }
}

export class DecompressionStream extends Conversion {
  constructor(format: unknown) {
    super(coder(format, false));
  }

  static {
    finishInterface('DecompressionStream', this);
  }
}
