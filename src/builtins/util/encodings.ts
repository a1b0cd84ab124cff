// The commands of Util that turn bytes into other bytes.
import { types } from 'node:util';
import type { Commands } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { Options, OptionTable } from '../../interp/option-tables';
import { bytesFromText, textFromBytes } from '../../io/bytes';

const MOST_RANDOM_BYTES = 65536;

const crypto = (): typeof import('node:crypto') => require('node:crypto');

const hashOptions = {
  file: { type: 'string', help: 'Hash the string and then the contents of this file.' },
  hashcash: {
    type: 'integer',
    default: 0,
    min: 0,
    max: 32,
    help: 'Append the first :counter that makes the hash start with this many zero bits.',
  },
  noHex: { type: 'boolean', default: false, help: 'Give the bytes of the hash, not hexadecimal digits.' },
  type: {
    type: 'choice',
    choices: ['sha256', 'sha1', 'md5', 'sha3_224', 'sha3_256', 'sha3_384', 'sha3_512'],
    default: 'sha256',
    help: 'The algorithm.',
  },
} as const satisfies OptionTable;

function hash(interp: Interp, value: unknown, { file, hashcash, noHex, type }: Options<typeof hashOptions>): string {
  const bytes = typeof value === 'string' ? bytesFromText(value) : value;
  if (!types.isUint8Array(bytes)) throw new TypeError('only a string or a Uint8Array can be hashed');
  const state = crypto().createHash(type.replace('_', '-')).update(bytes);
  if (file !== undefined) state.update(interp.files.read(file));
  for (let counter = 0; ; counter++) {
    const digest = state.copy().update(hashcash > 0 ? `:${counter.toString(16).padStart(8, '0')}` : '').digest();
    if (Math.clz32(digest.readUInt32BE(0)) >= hashcash) return noHex ? textFromBytes(digest) : digest.toString('hex');
  }
}

/** Buffer.from would skip or stop at a bad character, and so lose data without a word. */
function decoded(text: string, encoding: 'base64' | 'hex', stray: RegExp): string {
  const at = text.search(stray);
  if (at >= 0) throw new SyntaxError(`invalid ${encoding} string: ${JSON.stringify(text[at])} at offset ${at}`);
  if (encoding === 'hex' && text.length % 2 === 1) {
    throw new SyntaxError('invalid hex string: the number of digits is odd');
  }
  return textFromBytes(Buffer.from(text, encoding));
}

const ciphered = (direction: 'encrypt' | 'decrypt') => (_: unknown, text: string, key: string): string =>
  textFromBytes((require('./cipher') as typeof import('./cipher'))[direction](bytesFromText(text), bytesFromText(key)));

export const encodingCommands: Commands = {
  base64: {
    signature: '(val:string, decode:boolean=false):string',
    help: 'Encode as base64 in lines of 72 characters, or decode.',
    run: (_, text: string, decode?: boolean) =>
      decode
        ? decoded(text, 'base64', /[^\w\s+/=-]|=(?=\s*[^\s=])/)
        : bytesFromText(text).toString('base64').replace(/.{72}/g, '$&\n'),
  },
  crc32: {
    signature: '(val:string, crcSeed:number=0):number',
    help: 'Give the CRC-32 of a string. The seed is the CRC of what came before it.',
    run: (_, text: string, seed: number = 0) =>
      (require('node:zlib') as typeof import('node:zlib')).crc32(bytesFromText(text), seed >>> 0),
  },
  decrypt: {
    signature: '(val:string, key:string):string',
    help: 'Undo encrypt. A wrong key gives wrong data, not an error.',
    run: ciphered('decrypt'),
  },
  encrypt: {
    signature: '(val:string, key:string):string',
    help: 'Scramble with the cipher of Jsi 3.5, which is too weak for secrets.',
    run: ciphered('encrypt'),
  },
  hash: {
    signature: '(val:string|object, options:object=void):string',
    help: 'Give the hash of a string, a Uint8Array or a file.',
    options: hashOptions,
    run: ({ interp }, value: unknown, options: Options<typeof hashOptions>) => hash(interp, value, options),
  },
  hexStr: {
    signature: '(val:string, decode:boolean=false):string',
    help: 'Encode as hexadecimal digits, or decode.',
    run: (_, text: string, decode?: boolean) =>
      decode ? decoded(text, 'hex', /[^\da-f]/i) : bytesFromText(text).toString('hex'),
  },
  randomHex: {
    signature: '(bytes:number):string',
    help: 'Give random bytes that are fit for secrets, as hexadecimal digits.',
    run(_, count: number) {
      if (!(Number.isInteger(count) && count >= 0 && count <= MOST_RANDOM_BYTES)) {
        throw new RangeError(`the count must be from 0 to ${MOST_RANDOM_BYTES}`);
      }
      return crypto().randomBytes(count).toString('hex');
    },
  },
};
