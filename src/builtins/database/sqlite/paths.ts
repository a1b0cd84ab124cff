// The files that SQLite opens. Each goes through the interpreter's view of the file system, even one that is named in
// SQL.
import Database from 'better-sqlite3';
import { statSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Interp } from '../../../interp/interp';
import { FileError } from '../../../vfs/errors';
import type { Access } from '../../../vfs/files';
import { isWord, type Statement } from '../sql/scanner';

interface Opening {
  readonly readonly: boolean;
  readonly noCreate?: boolean;
  readonly immutable?: boolean;
  readonly vfs?: string;
}

export const MEMORY = ':memory:';

/** The places in a file's header that say whether it uses a write-ahead log. */
const JOURNAL_VERSIONS = [18, 20] as const;

let areUrisRead: boolean | undefined;

/**
 * The library takes URIs if the process has SQLITE_USE_URI=1 when it is first loaded. Only the main thread can set
 * that, so the command line does it for its script. Paths reach SQLite absolute, and so are never taken for URIs.
 */
function hasUris(): boolean {
  if (areUrisRead !== undefined) return areUrisRead;
  const wasUnset = process.env.SQLITE_USE_URI === undefined;
  process.env.SQLITE_USE_URI ??= '1';
  try {
    new Database('file::memory:', { fileMustExist: true }).close();
    return (areUrisRead = true);
  } catch {
    return (areUrisRead = false);
  } finally {
    if (wasUnset) delete process.env.SQLITE_USE_URI;
  }
}

export const isOnDisk = (path: string): boolean => path !== MEMORY && path !== '';

export function databasePath({ files }: Interp, path: string, access: Access): string {
  const place = files.diskPath(path, access);
  // The library would trim the name, and SQLite would cut it short, and so open some other file.
  if (/\s$|\0/.test(place)) {
    throw new FileError('open', path, 'EINVAL', 'a database name cannot end in a space or hold a null character');
  }
  if (access === 'write') files.diskPath(path, 'read');
  return place;
}

/** A database in memory can have no write-ahead log. */
export function openImage(image: Buffer, readonly: boolean): Database.Database {
  const copy = Buffer.from(image);
  return new Database(copy.length > JOURNAL_VERSIONS[1] ? copy.fill(1, ...JOURNAL_VERSIONS) : copy, { readonly });
}

/** Only a URI can choose a file layer, or say that a file never changes. */
function nameFor(place: string, { vfs, immutable }: Opening): string {
  const parameters = [...(vfs ? [`vfs=${encodeURIComponent(vfs)}`] : []), ...(immutable ? ['immutable=1'] : [])];
  if (parameters.length === 0) return place;
  if (!hasUris()) throw new Error('the vfs and immutable options need SQLITE_USE_URI=1 in the environment');
  if (immutable && statSync(`${place}-wal`, { throwIfNoEntry: false })?.size) {
    throw new Error('it is not immutable, as changes are waiting in its -wal file');
  }
  return `${pathToFileURL(place)}?${parameters.join('&')}`;
}

export const pathOf = ({ name }: Database.Database): string => (name.startsWith('file:') ? fileURLToPath(name) : name);

/** A database in a mounted archive is read into memory, and is read-only. */
export function openDatabase(interp: Interp, path: string, opening: Opening): Database.Database {
  const { files } = interp;
  const { vfs, immutable = false, noCreate = false } = opening;
  const readonly = opening.readonly || immutable;
  hasUris();
  if (vfs && (!isOnDisk(path) || files.isMounted(path))) throw new Error('the vfs option needs a file on disk');
  if (!isOnDisk(path)) return readonly ? openImage(Buffer.alloc(0), true) : new Database(path);
  if (files.isMounted(path)) return openImage(files.read(path), true);
  const place = databasePath(interp, path, readonly ? 'read' : 'write');
  try {
    return new Database(nameFor(place, opening), { readonly, fileMustExist: noCreate });
  } catch (error) {
    const isMissing = (readonly || noCreate) && !files.stat(path);
    const reason = isMissing
      ? 'no such file'
      : files.isDirectory(path)
        ? 'it is a directory'
        : (error as Error).message;
    throw Object.assign(new Error(`db open failed: ${place}: ${reason}`), { code: 'SQLITE_CANTOPEN' });
  }
}

/** The range of tokens that gives the file of an ATTACH or a VACUUM INTO. */
export function fileExpression({ verb, tokens }: Statement): [start: number, end: number] | undefined {
  if (verb === 'VACUUM') {
    const into = tokens.findIndex((token) => isWord(token, 'INTO'));
    return into < 0 ? undefined : [into + 1, tokens.length];
  }
  if (verb !== 'ATTACH') return undefined;
  const second = tokens.findIndex(({ kind }, at) => at > 0 && kind !== 'blank');
  let depth = 0;
  const end = tokens.findIndex(
    (token) => (depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0) === 0 && isWord(token, 'AS'),
  );
  return [isWord(tokens[second], 'DATABASE') ? second + 1 : 1, end < 0 ? tokens.length : end];
}
