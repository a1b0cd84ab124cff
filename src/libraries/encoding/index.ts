// Text to bytes and back, and base 64.
import type { encodingHost } from '../../builtins/web-apis/encoding';
import type { Opaque } from '../../interp/libraries';
import { requireBytes, type Bytes } from '../shared/bytes';
import { domException } from '../shared/failures';
import { hostFunctions } from '../shared/host';
import { dictionary, finishInterface, requireArguments } from '../shared/interfaces';

const host = hostFunctions<typeof encodingHost>();

export const encodeUtf8 = host.encodeUtf8 as (text: string) => Bytes;
/** Leaves out a byte order mark. */
export const { decodeUtf8 } = host;

export class TextEncoder {
  get encoding(): string {
    return 'utf-8';
  }

  encode(input: unknown = ''): Bytes {
    return encodeUtf8(`${input}`);
  }

  encodeInto(source: unknown, destination: Uint8Array): { read: number; written: number } {
    if (!(destination instanceof Uint8Array)) throw new TypeError('encodeInto needs a Uint8Array to write to');
    const [read, bytes] = host.encodeStart(`${source}`, destination.length);
    destination.set(bytes);
    return { read, written: bytes.length };
  }

  static {
    finishInterface('TextEncoder', this, ['encoding']);
  }
}

export interface DecoderOptions {
  fatal?: boolean;
  ignoreBOM?: boolean;
}

export class TextDecoder {
  readonly #decoder: Opaque<import('node:util').TextDecoder>;
  readonly #encoding: string;
  readonly #fatal: boolean;
  readonly #ignoreBOM: boolean;

  constructor(label: unknown = 'utf-8', options: DecoderOptions | undefined = undefined) {
    const { fatal, ignoreBOM } = dictionary(options, 'the options of TextDecoder');
    this.#fatal = !!fatal;
    this.#ignoreBOM = !!ignoreBOM;
    [this.#decoder, this.#encoding] = host.newDecoder(`${label}`, this.#fatal, this.#ignoreBOM);
  }

  get encoding(): string {
    return this.#encoding;
  }

  get fatal(): boolean {
    return this.#fatal;
  }

  get ignoreBOM(): boolean {
    return this.#ignoreBOM;
  }

  decode(input: unknown = new Uint8Array(), options: { stream?: boolean } | undefined = undefined): string {
    const { stream } = dictionary(options, 'the options of decode');
    return host.decode(this.#decoder, requireBytes(input, 'the input of decode'), !!stream);
  }

  static {
    finishInterface('TextDecoder', this, ['encoding', 'fatal', 'ignoreBOM']);
  }
}

export function btoa(data: unknown): string {
  requireArguments(arguments.length, 1, 'btoa');
  const text = `${data}`;
  const wide = text.search(/[^\0-\xff]/);
  if (wide >= 0) throw domException('InvalidCharacterError', `btoa takes Latin-1 only, unlike character ${wide + 1}`);
  return host.toBase64(text);
}

export function atob(data: unknown): string {
  requireArguments(arguments.length, 1, 'atob');
  const packed = `${data}`.replace(/[\t\n\f\r ]+/g, '');
  const digits = packed.length % 4 === 0 ? packed.replace(/==?$/, '') : packed;
  if (digits.length % 4 === 1 || /[^A-Za-z0-9+/]/.test(digits)) {
    throw domException('InvalidCharacterError', 'the text given to atob is not base 64');
  }
  return host.fromBase64(digits);
}
