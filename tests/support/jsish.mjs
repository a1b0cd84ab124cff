// Runs the built executable, as a user would.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const executable = join(root, 'bin', 'jsish');

let scratch;

/** A new folder that holds `files`, given by relative path. It is removed when the test process ends. */
export function folderWith(files = {}) {
  if (!scratch) {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'jsish-test-')));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Gives `{status, stdout, stderr}`. The options are spawnSync's. */
export function jsish(args, options = {}) {
  return spawnSync(process.execPath, [executable, ...args], { encoding: 'utf8', timeout: 120_000, maxBuffer: 1 << 28, ...options });
}

export function startJsish(args, options = {}) {
  return spawn(process.execPath, [executable, ...args], options);
}

/** Runs `source` as the file `name`, in a new folder that also holds `files`. */
export function runScript(source, { name = 'main.jsi', files = {}, args = [], ...options } = {}) {
  const cwd = folderWith({ ...files, [name]: source });
  return { cwd, ...jsish([name, ...args], { cwd, ...options }) };
}
