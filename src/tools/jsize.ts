// Makes the single executable: this Node, with dist/ and the libraries that it loads put inside. The argument names the
// file.
import { build, type BuildOptions } from 'esbuild';
import { execFileSync, spawnSync } from 'node:child_process';
import {
  chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { dependencies } from '../../package.json';

/** The text in Node's binary that postject switches on, from Node's manual. */
const SENTINEL_FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';

/** The embedding API is no use in an executable. */
const programs = readdirSync('dist', { withFileTypes: true })
  .filter((entry) => entry.isFile() && !entry.name.startsWith('index.'))
  .map(({ name }) => name);

/** What the programs `require` from packages, such as `mysql2/promise`. */
function libraryIds(): string[] {
  const text = programs
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join('dist', name), 'utf8'))
    .join('');
  const ids = new Set(Array.from(text.matchAll(/\brequire\("([^"]+)"\)/g), ([, id]) => id));
  return [...ids].filter((id) => Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`)));
}

/** Gives the path of each asset, by name. */
async function bundleInto(outdir: string): Promise<Record<string, string>> {
  const common: BuildOptions & { metafile: true } = {
    bundle: true,
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    outdir,
    metafile: true,
  };
  const results = await Promise.all([
    build({ ...common, entryPoints: { loader: 'src/standalone/loader.ts' }, format: 'iife', globalName: 'loader' }),
    build({
      ...common,
      entryPoints: Object.fromEntries(libraryIds().map((id) => [`libraries/${id}`, require.resolve(id)])),
      alias: { bindings: './src/standalone/sqlite-addon.ts' },
    }),
  ]);
  return Object.fromEntries([
    ...results.flatMap(({ metafile }) => Object.keys(metafile.outputs)).map((path) => [relative(outdir, path), path]),
    ...programs.map((name) => [name, join('dist', name)]),
    ['sqlite.node', require.resolve('better-sqlite3/build/Release/better_sqlite3.node')],
  ]);
}

/** Both steps chatter even when all is well. */
function quietNode(...args: string[]): void {
  const { status, output } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(output.join(''));
}

async function makeExecutable(target: string, work: string): Promise<void> {
  const assets = await bundleInto(work);
  const [main, output, settings] = ['main.js', 'blob', 'sea.json'].map((name) => join(work, name));
  writeFileSync(main, `${readFileSync(assets['loader.js'])}\nloader.load('launch.js');`);
  writeFileSync(settings, JSON.stringify({ main, output, assets, disableExperimentalSEAWarning: true }));
  quietNode('--experimental-sea-config', settings);
  const draft = `${target}.part`;
  const codesign = (...args: string[]): unknown =>
    process.platform === 'darwin' && execFileSync('codesign', [...args, draft]);
  copyFileSync(process.execPath, draft);
  chmodSync(draft, 0o755);
  codesign('--remove-signature');
  const flags = ['--sentinel-fuse', SENTINEL_FUSE, '--macho-segment-name', 'NODE_SEA'];
  quietNode(require.resolve('postject/dist/cli.js'), draft, 'NODE_SEA_BLOB', output, ...flags);
  codesign('--sign', '-');
  renameSync(draft, target);
}

const work = mkdtempSync(join(tmpdir(), 'jsize-'));
makeExecutable(process.argv[2] ?? 'jsize', work)
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  })
  .finally(() => rmSync(work, { recursive: true }));
