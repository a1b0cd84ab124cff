// What each builtin package says about itself in `conf.info`: the versions of the libraries behind it.
import type { Package } from './registry';

const versions = (libVer: string): object => ({ libVer, hdrVer: libVer });

function sqliteInfo(): object {
  const Database = require('better-sqlite3') as typeof import('better-sqlite3');
  const database = new Database(':memory:');
  const query = database.prepare<[], string[]>('SELECT sqlite_version(), sqlite_source_id()');
  const [libVer, hdrSrcId] = query.raw().get()!;
  database.close();
  const hdrNum = libVer.split('.').reduce((number, part) => number * 1000 + Number(part), 0);
  return { ...versions(libVer), hdrNum, hdrSrcId };
}

const LIBRARIES: Readonly<Record<string, () => object>> = {
  MySql: () => versions(require('mysql2/package.json').version),
  Socket: () => versions(process.versions.uv),
  Sqlite: sqliteInfo,
  WebSocket: () => ({
    ...versions(require('ws/package.json').version),
    ssl: true,
    sslVerStr: process.versions.openssl,
  }),
};

export function libraryInfo({ name, version }: Package): object {
  return { ...LIBRARIES[name]?.(), pkgVer: version };
}
