// A parsed script as bytes: a signature, the format's version, a SHA-256 checksum, and then the source and its tree.
import { version } from '../../package.json';
import { Script, parseFile } from '../host-api/script';
import { SourceFile, type Dialect } from '../syntax/source-file';
import { TREE_VERSION, type Program } from '../syntax/tree';

const SIGNATURE = Buffer.from('JSISNAP\n');
const FORMAT = 1;
const RELEASE = `${version}, tree ${TREE_VERSION}`;
const CHECKSUM_AT = SIGNATURE.length + 4;
const CONTENTS_AT = CHECKSUM_AT + 32;

interface Contents {
  /** Of jsish. Another release may shape its trees differently, so it parses the source again. */
  readonly release: string;
  readonly name: string;
  readonly text: string;
  readonly dialect: Dialect;
  readonly strict: boolean;
  readonly program: Program;
}

export class SnapshotError extends Error {
  override readonly name = 'SnapshotError';
}

const crypto = (): typeof import('node:crypto') => require('node:crypto');
const v8 = (): typeof import('node:v8') => require('node:v8');

const checksumOf = (bytes: Uint8Array): Buffer => crypto().createHash('sha256').update(bytes).digest();

export function saveSnapshot({ name, text, dialect, program, strict }: Script): Uint8Array {
  const contents = v8().serialize({ release: RELEASE, name, text, dialect, strict, program } satisfies Contents);
  const format = Buffer.alloc(4);
  format.writeUInt32LE(FORMAT);
  return Buffer.concat([SIGNATURE, format, checksumOf(contents), contents]);
}

function decode(bytes: Buffer): Contents {
  try {
    const contents = v8().deserialize(bytes) as Contents;
    const { name, text, dialect, program } = contents;
    if ([name, text, dialect].every((part) => typeof part === 'string') && program.type === 'Program') return contents;
  } catch {
    // Refused below.
  }
  throw new SnapshotError('the snapshot cannot be read: it comes from another program, or from a later Node');
}

/** Throws a SnapshotError. */
export function loadSnapshot(snapshot: Uint8Array): Script {
  const bytes = Buffer.from(snapshot.buffer, snapshot.byteOffset, snapshot.length);
  if (!bytes.subarray(0, SIGNATURE.length).equals(SIGNATURE)) throw new SnapshotError('this is not a jsish snapshot');
  const format = bytes.length >= CHECKSUM_AT ? bytes.readUInt32LE(SIGNATURE.length) : FORMAT;
  if (format !== FORMAT) {
    throw new SnapshotError(`the snapshot has format ${format}, and this jsish reads format ${FORMAT}`);
  }
  const contents = bytes.subarray(CONTENTS_AT);
  if (!checksumOf(contents).equals(bytes.subarray(CHECKSUM_AT, CONTENTS_AT))) {
    throw new SnapshotError('the snapshot is damaged: its checksum does not match');
  }
  const { release, name, text, dialect, strict, program } = decode(contents);
  const file = new SourceFile(name, text, dialect);
  return release === RELEASE ? new Script(file, program, strict) : parseFile(file, strict);
}
