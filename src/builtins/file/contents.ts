// File.read and File.write.
import type { Commands } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { Options, OptionTable } from '../../interp/option-tables';
import { bytesFromText, textFromBytes } from '../../io/bytes';
import { decodeAs, decodeText, encodeText } from '../../syntax/decode';
import { trustedText } from '../../syntax/encoding-detection';
import { claimRoom } from '../../vfs/disk';
import { naming } from '../../vfs/errors';
import { binaryIn, scriptBytes } from './binary';
import { isMode, isStandardStream, modeFrom, type Mode } from './devices';
import { OpenFile } from './open-file';

const readOptions = {
  encoding: {
    type: 'string',
    help:
      'Decode from this, such as utf-16le or windows-1252; auto detects it as for scripts. ' +
      'With bytes, give a Uint8Array. By default every byte is kept.',
  },
  mode: { type: 'string', default: 'rb', help: 'rz decompresses gzip.' },
} as const satisfies OptionTable;

const writeOptions = {
  atomic: {
    type: 'boolean',
    default: false,
    help: 'Replace the file in one step, so that a failure leaves the old contents.',
  },
  encoding: { type: 'string', help: 'Encode as utf-8, utf-16le, utf-16be or windows-1252.' },
  mode: {
    type: 'string',
    default: 'wb',
    help: 'a appends, wx refuses a file that exists, and wz compresses with gzip.',
  },
} as const satisfies OptionTable;

type ReadOptions = Options<typeof readOptions>;
type WriteOptions = Options<typeof writeOptions>;

const USUAL_READING = modeFrom(readOptions.mode.default);

function withFile<T>(interp: Interp, path: string, mode: Mode, use: (file: OpenFile) => T): T {
  const file = new OpenFile(interp, path, mode);
  try {
    return use(file);
  } finally {
    file.close();
  }
}

/** The standard name of an encoding, for any of its labels. */
function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label.replace(/^utf16/i, 'utf-16')).encoding;
  } catch {
    throw new RangeError(`"${label}" is neither a mode nor a known encoding`);
  }
}

function read(interp: Interp, path: string, { encoding, mode: written }: ReadOptions): string | object {
  const mode = written === readOptions.mode.default ? USUAL_READING : modeFrom(written);
  if (!mode.flag.startsWith('r')) throw new TypeError(`File.read cannot use the mode "${written}"`);
  const bytes =
    mode.isCompressed || isStandardStream(path)
      ? withFile(interp, path, mode, (file) => file.read())
      : interp.files.read(path);
  if (encoding === undefined) return textFromBytes(bytes);
  if (encoding === 'bytes') return scriptBytes(interp, bytes);
  return encoding === 'auto'
    ? trustedText(path, decodeText(bytes))
    : decodeAs(bytes, encodingNamed(encoding)).replace(/^\ufeff/, '');
}

function contentsOf(data: string | object, label: string | undefined): Buffer {
  if (typeof data === 'string') return label === undefined ? bytesFromText(data) : encoded(data, label);
  const bytes = binaryIn(data);
  if (!bytes) throw new TypeError('File.write takes a string, a typed array, a DataView or an ArrayBuffer');
  if (label !== undefined) throw new TypeError('option "encoding" is for a string');
  return bytes;
}

function encoded(text: string, label: string): Buffer {
  const encoding = encodingNamed(label);
  if (encoding === 'utf-8') return bytesFromText(text);
  if (encoding !== 'utf-16le' && encoding !== 'utf-16be' && encoding !== 'windows-1252') {
    throw new RangeError(`File.write cannot encode as ${label}`);
  }
  return Buffer.from(encodeText(text, { encoding, hasByteOrderMark: false }));
}

function writeInPlace(interp: Interp, path: string, bytes: Buffer, mode: Mode): void {
  if (/^w\+?$/.test(mode.flag) && !isStandardStream(path)) {
    naming('write', path, () => claimRoom(interp.files.diskPath(path, 'write'), bytes.length));
  }
  withFile(interp, path, { ...mode, reads: false }, (file) => file.write(bytes));
}

function write(interp: Interp, path: string, data: string | object, options: WriteOptions): number {
  const { atomic, encoding, mode: written } = options;
  const mode = modeFrom(written);
  const bytes = contentsOf(data, encoding);
  if (atomic && (!/^w\+?$/.test(mode.flag) || mode.isCompressed)) {
    throw new TypeError(`option "atomic" cannot be used with the mode "${written}"`);
  }
  if (atomic) interp.files.writeAtomically(path, bytes);
  else if (mode.isCompressed && mode.flag.startsWith('w') && !isStandardStream(path)) {
    const { gzipSync } = require('node:zlib') as typeof import('node:zlib');
    writeInPlace(interp, path, gzipSync(bytes), { ...mode, isCompressed: false });
  } else writeInPlace(interp, path, bytes, mode);
  return bytes.length;
}

export const contentCommands: Commands = {
  read: {
    signature: "(file:string, options:string|object='rb'):string|object",
    help: 'Give the whole of a file. A string as the options is a mode or an encoding.',
    options: readOptions,
    run: ({ interp }, path: string, given: ReadOptions | string) =>
      read(
        interp,
        path,
        typeof given !== 'string'
          ? given
          : isMode(given)
            ? { mode: given, encoding: undefined }
            : { mode: 'r', encoding: given },
      ),
  },
  write: {
    signature: "(file:string, str:string|object, options:string|object='wb'):number",
    help: 'Write text or a typed array as a whole file, and give its size. A string as the options is the mode.',
    options: writeOptions,
    run: ({ interp }, path: string, data: string | object, given: WriteOptions | string) =>
      write(
        interp,
        path,
        data,
        typeof given === 'string' ? { mode: given, atomic: false, encoding: undefined } : given,
      ),
  },
};
