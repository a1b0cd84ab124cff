// node:buffer: the `buffer` package, with what Node has added since.
import * as library from 'buffer/';

export const { Buffer } = library;

type Method = (this: unknown, ...args: unknown[]) => unknown;

const isBase64Url = (value: unknown): boolean => typeof value === 'string' && value.toLowerCase() === 'base64url';

/** The package's base64 reads both alphabets. An encoding comes last, and never as the only argument of these. */
function acceptBase64Url(owner: object, name: string): void {
  const original = Reflect.get(owner, name) as Method;
  Reflect.set(owner, name, function (this: unknown, ...args: unknown[]) {
    return original.apply(this, args.length > 1 && isBase64Url(args.at(-1)) ? [...args.slice(0, -1), 'base64'] : args);
  });
}

for (const name of ['from', 'alloc', 'byteLength']) acceptBase64Url(Buffer, name);
for (const name of ['write', 'fill', 'indexOf', 'lastIndexOf']) acceptBase64Url(Buffer.prototype, name);

const { isEncoding, prototype: { toString } } = Buffer;
Buffer.isEncoding = (encoding: string): boolean => isBase64Url(encoding) || isEncoding(encoding);
Buffer.prototype.toString = function (encoding?: string, start?: number, end?: number): string {
  if (!isBase64Url(encoding)) return toString.call(this, encoding, start, end);
  return toString.call(this, 'base64', start, end).replace(/=+$/, '').replaceAll('+', '-').replaceAll('/', '_');
};

// The package spells these only with `UInt`.
for (const name of Object.keys(Buffer.prototype).filter((key) => key.includes('UInt'))) {
  Reflect.set(Buffer.prototype, name.replace('UInt', 'Uint'), Reflect.get(Buffer.prototype, name));
}

const encodings = (): typeof import('../encoding') => require('../encoding');
const blobs = (): typeof import('../blob') => require('../blob');

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new (encodings().TextDecoder)('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

const { kMaxLength } = library as unknown as { kMaxLength: number };

export const buffer = {
  ...library,
  constants: { MAX_LENGTH: kMaxLength, MAX_STRING_LENGTH: 2 ** 29 - 24 },
  isAscii: (bytes: Uint8Array): boolean => new Uint8Array(bytes).every((byte) => byte < 0x80),
  isUtf8,
  atob: (text: string): string => encodings().atob(text),
  btoa: (text: string): string => encodings().btoa(text),
  get Blob(): unknown {
    return blobs().Blob;
  },
  get File(): unknown {
    return blobs().File;
  },
};
