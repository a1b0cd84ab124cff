// Reads zips, also one at the end of another file.
import type AdmZip from 'adm-zip';
import { constants } from 'node:fs';
import type { ArchiveEntry } from './archive';

export function zipEntries(bytes: Buffer): ArchiveEntry[] {
  const Zip = require('adm-zip') as typeof AdmZip;
  return new Zip(bytes, { noSort: true }).getEntries().map((entry) => ({
    name: entry.entryName,
    mode: entry.isDirectory ? constants.S_IFDIR | 0o555 : constants.S_IFREG | 0o444,
    size: entry.header.size,
    mtimeMs: entry.header.time.getTime(),
    read: () => entry.getData(),
  }));
}
