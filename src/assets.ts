// The files that the build puts in dist/ and the program reads at run time.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** Bundles run from dist/ itself; tests also load this file from src/. */
const folder = basename(__dirname) === 'src' ? join(__dirname, '..', 'dist') : __dirname;

export function assetPath(name: string): string {
  return join(folder, name);
}

export function readAsset(name: string): Buffer {
  return readFileSync(assetPath(name));
}
