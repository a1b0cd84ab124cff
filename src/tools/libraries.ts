// Bundles each src/libraries/NAME/index.ts as dist/library-NAME.js, a function body for interp/libraries.ts.
import { build, type Plugin } from 'esbuild';
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const ROOT = resolve('src/libraries');

/** A script may have a `Map` of its own by the time a library loads, so these names are bound to the standard ones. */
const STANDARD = 'Object, Array, Date, RegExp, Map, Set, Promise, ArrayBuffer, DataView, Uint8Array';
const PRELUDE = `"use strict"; const { ${STANDARD} } = __standard; var exports = module.exports; {`;

/** An import of another library's folder is left for run time, so that a realm has one copy of each. */
const shareLibraries = (names: string[]): Plugin => ({
  name: 'share-libraries',
  setup: (bundler) => bundler.onResolve({ filter: /^\./ }, ({ resolveDir, path, kind }) => {
    const folder = resolve(resolveDir, path);
    const isLibrary = kind !== 'entry-point' && dirname(folder) === ROOT && names.includes(basename(folder));
    return isLibrary ? { path: basename(folder), external: true } : undefined;
  }),
});

export async function buildLibraries(): Promise<void> {
  const names = readdirSync(ROOT).filter((name) => existsSync(join(ROOT, name, 'index.ts')));
  await Promise.all(names.map((name) => build({
    entryPoints: { [`library-${name}`]: join(ROOT, name, 'index.ts') },
    // Its exports take the place of the globals of those names, in the packages that the library bundles.
    inject: [join(ROOT, name, 'globals.ts')].filter(existsSync),
    outdir: 'dist',
    bundle: true,
    platform: 'browser',
    format: 'cjs',
    target: 'node20',
    minifyWhitespace: true,
    logLevel: 'warning',
    banner: { js: PRELUDE },
    footer: { js: '}' },
    plugins: [shareLibraries(names)],
  })));
}
