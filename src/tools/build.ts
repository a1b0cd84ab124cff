// Builds dist/: the realm's bundle, the programs of each thread, their code cache, and the Sys zip.
import AdmZip from 'adm-zip';
import { build, type BuildOptions } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { buildApart, leaveApart } from './apart';
import { realmBundle } from './build-realm';
import { buildEmbeddingStarters, runEmbeddingSample } from './embedding';
import { guardFirstUse } from './first-use';
import { buildLibraries } from './libraries';
import { webTypes } from './web-types';

const common: BuildOptions = { bundle: true, target: 'node20', logLevel: 'warning', outdir: 'dist' };

/** Libraries that only some scripts need stay outside the bundles, to be loaded at first use. */
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: Record<string, string> };
const external = Object.keys(dependencies);
const forNode: BuildOptions = { ...common, platform: 'node', external, plugins: [leaveApart] };

/** Every run parses these from their text. */
const starters = { launch: 'src/cli/launch.ts', shell: 'src/cli/boot.ts' };

const programs = {
  services: 'src/cli/services.ts',
  hub: 'src/services/hub-thread.ts',
  thread: 'src/builtins/interp/thread.ts',
};

/** For code-cache.ts, which reads a byte for each character. esbuild leaves others in regular expressions. */
function writeAscii(path: string, code: string): void {
  writeFileSync(path, code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`));
}

async function buildRealm(): Promise<void> {
  writeAscii('dist/realm.js', await realmBundle(common));
}

function buildPrograms(): Promise<unknown> {
  return Promise.all([
    build({ ...forNode, entryPoints: programs }),
    buildEmbeddingStarters(forNode),
    buildApart(forNode),
    buildCached('shell-main.js', 'src/cli/shell.ts', { minify: true }),
    // Hosts see the names of classes, so names are not shortened.
    buildCached('api-main.js', 'src/embed/bundle.ts', {
      minifyWhitespace: true,
      minifySyntax: true,
      plugins: [leaveApart, guardFirstUse],
    }),
    build({ ...forNode, entryPoints: starters, minify: true, external: ['./services'] }),
  ]);
}

/** For `requireCached`. */
async function buildCached(name: string, entry: string, options: BuildOptions): Promise<void> {
  const { outputFiles } = await build({ ...forNode, ...options, entryPoints: [entry], write: false });
  writeAscii(`dist/${name}`, `(function (module, require, __dirname) {"use strict";${outputFiles![0].text}})`);
}

/** Runs sample scripts, at whose end each bundle that they loaded saves its bytecode. */
function buildCodeCache(): void {
  const plain =
    'function f(n:number) { for (let i = 0; i < n; i++) if (i) puts(i, [{a: `${i}`}].length); return n; } var x = f(2) + 1;';
  const env = { ...process.env, JSISH_SAVE_CODE_CACHE: 'dist' };
  const sample = 'dist/sample.jsi';
  writeFileSync(sample, plain);
  runEmbeddingSample(env);
  execFileSync(process.execPath, ['bin/jsish', sample], { env });
  rmSync(sample);
}

/** Writes jsish.d.ts, and the part of it that `jsish --types` cannot work out from the commands. */
function buildScriptTypes(): void {
  const printed = (...args: string[]): string =>
    execFileSync(process.execPath, ['bin/jsish', ...args], { encoding: 'utf8' });
  const globalNames = printed('--js', '-e', 'Object.getOwnPropertyNames(globalThis).join()').trim().split(',');
  writeFileSync('dist/web-types.json', JSON.stringify(webTypes(globalNames)));
  writeFileSync('dist/jsish.d.ts', printed('--types'));
}

/** Zips lib/. A page's TypeScript and CSS go in as the bundle of its `page/main.ts`. */
async function buildSys(): Promise<void> {
  const files = readdirSync('lib', { recursive: true, encoding: 'utf8' })
    .sort()
    .filter((name) => statSync(join('lib', name)).isFile());
  const zip = new AdmZip();
  for (const name of files) {
    if (!/\.(ts|css)$|^tsconfig\.json$/.test(name)) zip.addFile(name, readFileSync(join('lib', name)));
  }
  const entryPoints = files.filter((name) => name.endsWith('/page/main.ts')).map((name) => join('lib', name));
  const pages = await build({
    ...common,
    entryPoints,
    target: 'es2022',
    outdir: 'lib',
    outbase: 'lib',
    minify: true,
    write: false,
  });
  for (const { path, contents } of pages.outputFiles) zip.addFile(relative('lib', path), Buffer.from(contents));
  writeFileSync('dist/sys.zip', zip.toBuffer());
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const built = Promise.all([buildRealm(), buildPrograms(), buildSys(), buildLibraries()]);
built.then(buildCodeCache).then(buildScriptTypes).catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
