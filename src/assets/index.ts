// The files that the build makes and the program reads at run time. They are in dist/, or inside the single executable.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { basename, join } from 'node:path';
import { getRawAsset, isSea } from 'node:sea';
import type { Worker, WorkerOptions } from 'node:worker_threads';

/** Bundles run from dist/ itself; tests also load this file from src/. */
const folder = basename(__dirname) === 'assets' ? join(__dirname, '..', '..', 'dist') : __dirname;

export const isSingleExecutable = isSea();

/** The file that users run as `jsish`. */
export const executablePath = isSingleExecutable ? process.execPath : join(folder, '..', 'bin', 'jsish');

export function assetPath(name: string): string {
  return join(folder, name);
}

export function readAsset(name: string): Buffer {
  return isSingleExecutable ? Buffer.from(getRawAsset(name) as ArrayBuffer) : readFileSync(assetPath(name));
}

let lent = Buffer.alloc(0);

/** The bytes last only until the next call. Touching fresh memory for each file would slow start-up. */
export function borrowAsset(name: string): Buffer {
  if (isSingleExecutable) return readAsset(name);
  const descriptor = openSync(assetPath(name), 'r');
  const { size } = fstatSync(descriptor);
  if (size > lent.length) lent = Buffer.allocUnsafeSlow(size * 2);
  const count = readSync(descriptor, lent);
  closeSync(descriptor);
  return lent.subarray(0, count);
}

/** Runs one of the bundles, such as `hub.js`, on a new thread. */
export function startWorker(name: string, options: WorkerOptions = {}): Worker {
  const threads = require('node:worker_threads') as typeof import('node:worker_threads');
  if (!isSingleExecutable) return new threads.Worker(assetPath(name), options);
  return new threads.Worker(`${readAsset('loader.js')}\nloader.load(${JSON.stringify(name)});`, {
    ...options,
    eval: true,
  });
}
