// Stands in for the `bindings` package in the single executable. The system loads native code only from a file, so
// SQLite is copied to a cache. Every thread must load the same copy: two SQLites in one process would undo each other's
// file locks.
import { linkSync, lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { getRawAsset } from 'node:sea';
import { threadId } from 'node:worker_threads';
import { crc32 } from 'node:zlib';

const user = process.getuid?.();

const CACHE_FOLDERS = [
  () => join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'jsish'),
  () => join(tmpdir(), `jsish-${user}`),
];

/** Linking, unlike renaming, leaves alone a copy that another thread has made meanwhile. */
function createWhole(path: string, bytes: Buffer): void {
  const draft = `${path}.${process.pid}.${threadId}`;
  try {
    writeFileSync(draft, bytes, { mode: 0o600 });
    linkSync(draft, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    rmSync(draft, { force: true });
  }
}

function loadFrom(folder: string, bytes: Buffer): unknown {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = lstatSync(folder);
  if (user !== undefined && (uid !== user || mode & 0o022)) throw new Error(`others may write to ${folder}`);
  const path = join(folder, `sqlite-${crc32(bytes).toString(16)}.node`);
  if (lstatSync(path, { throwIfNoEntry: false }) && !readFileSync(path).equals(bytes)) rmSync(path);
  if (!lstatSync(path, { throwIfNoEntry: false })) createWhole(path, bytes);
  const module = { exports: {} };
  process.dlopen(module, path);
  return module.exports;
}

function loadSqlite(): unknown {
  const bytes = Buffer.from(getRawAsset('sqlite.node') as ArrayBuffer);
  const failures: string[] = [];
  for (const folder of CACHE_FOLDERS) {
    try {
      return loadFrom(folder(), bytes);
    } catch (error) {
      failures.push((error as Error).message);
    }
  }
  throw new Error(
    `cannot load SQLite (${failures.join('; ')}): set XDG_CACHE_HOME to a folder where programs may be written and run`,
  );
}

module.exports = loadSqlite;
