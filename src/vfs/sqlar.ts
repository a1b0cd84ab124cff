// Reads SQLite archives (https://sqlite.org/sqlar.html).
import type Database from 'better-sqlite3';
import { inflateSync } from 'node:zlib';
import { MAX_ENTRY_BYTES, type ArchiveEntry } from './archive';
import { FileError, tooLarge } from './errors';

interface Row {
  name: string;
  mode: number;
  mtime: number;
  sz: number;
}

/** The database is open only while it is read, so a mount holds no lock. */
function withDatabase<T>(file: string, shownPath: string, use: (database: Database.Database) => T): T {
  let database: Database.Database | undefined;
  try {
    database = new (require('better-sqlite3') as typeof Database)(file, { readonly: true, fileMustExist: true });
    return use(database);
  } catch (error) {
    throw new FileError('read', shownPath, 'EIO', `the sqlar archive is damaged (${(error as Error).message})`);
  } finally {
    database?.close();
  }
}

function contentsOf(file: string, { name, sz: size }: Row): Buffer {
  const path = `${file}/${name}`;
  if (size > MAX_ENTRY_BYTES) throw tooLarge(path, MAX_ENTRY_BYTES);
  return withDatabase(file, path, (database) => {
    const stored =
      database
        .prepare<[string], Buffer | null>('SELECT CAST(data AS BLOB) FROM sqlar WHERE name = ?')
        .pluck()
        .get(name) ?? Buffer.alloc(0);
    // Data is compressed only where that makes it shorter.
    const bytes = stored.length < size ? inflateSync(stored, { maxOutputLength: size }) : stored;
    if (bytes.length !== size) throw new Error(`${bytes.length} bytes where ${size} are declared`);
    return bytes;
  });
}

/** `file` is a vetted path on disk. */
export function sqlarEntries(file: string): ArchiveEntry[] {
  const rows = withDatabase(file, file, (database) =>
    database.prepare<[], Row>('SELECT CAST(name AS TEXT) AS name, mode, mtime, sz FROM sqlar').all(),
  );
  return rows.map((row) => ({
    name: row.name,
    mode: row.mode,
    size: Math.max(row.sz, 0),
    mtimeMs: row.mtime * 1000,
    read: () => contentsOf(file, row),
  }));
}
