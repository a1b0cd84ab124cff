// Makes better-sqlite3's addon the one for the Node that runs this, as each major version of Node needs its own.
// Every one that has been seen is kept, so going back is quick.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';

const { version } = require('better-sqlite3/package.json') as { version: string };
const ADDON = 'node_modules/better-sqlite3/build/Release/better_sqlite3.node';
const kept = (moduleVersion: string): string => `node_modules/.cache/sqlite-${version}-${moduleVersion}.node`;

const isNode24 = process.versions.node.startsWith('24.');

/** See no-cleanup-hooks.h. */
const wouldAbort = (): boolean => isNode24 && readFileSync(ADDON).includes('RemoveEnvironmentCleanupHook');

function place(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  // A running program may have the old file mapped.
  rmSync(to, { force: true });
  copyFileSync(from, to);
}

/** The module version that the addon was made for, which Node names when it refuses one. */
function currentModuleVersion(): string | undefined {
  try {
    process.dlopen({ exports: {} }, realpathSync(ADDON));
    return process.versions.modules;
  } catch (error) {
    return /NODE_MODULE_VERSION (\d+)/.exec((error as Error).message)?.[1];
  }
}

/** Headers are beside a Node that was unpacked, and in a package of their own under npm's `node`. */
function headersFolder(): string | undefined {
  const home = join(realpathSync(process.execPath), '..', '..');
  const inner = join(home, 'node_modules');
  const packages = existsSync(inner) ? readdirSync(inner).map((name) => join(inner, name)) : [];
  return [home, ...packages].find((folder) => existsSync(join(folder, 'include/node/node.h')));
}

function rebuild(): void {
  const headers = headersFolder();
  const env = {
    ...process.env,
    PATH: dirname(process.execPath) + delimiter + process.env.PATH,
    ...(isNode24 && {
      CXXFLAGS: `${process.env.CXXFLAGS ?? ''} -include "${resolve(__dirname, 'no-cleanup-hooks.h')}"`,
    }),
    ...(headers && { npm_config_nodedir: headers, npm_package_config_node_gyp_nodedir: headers }),
  };
  if (spawnSync('npm', ['rebuild', 'better-sqlite3'], { stdio: 'inherit', env }).status !== 0) process.exit(1);
}

const current = currentModuleVersion();
const wanted = process.versions.modules;
if (current !== wanted) {
  if (current) place(ADDON, kept(current));
  if (existsSync(kept(wanted))) place(kept(wanted), ADDON);
  else rebuild();
}
if (wouldAbort()) rebuild();
