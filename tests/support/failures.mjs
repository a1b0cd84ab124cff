// Makes the executable's writes fail half way, and tells what they leave behind.
import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { executable } from './jsish.mjs';

/** Like `jsish`, but no file can grow past 512 bytes for each of `blocks`. */
export function jsishWithoutRoom(args, { blocks = 8, ...options }) {
  const command = ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, executable, ...args];
  return spawnSync('/bin/sh', command, { encoding: 'utf8', timeout: 120_000, ...options });
}

/** The text of every ordinary file under a folder, hidden ones too, by relative path. */
export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => lstatSync(join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'latin1')]));
}
