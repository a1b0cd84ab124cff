// Builds what a Node program loads: the API's bundle, and the small programs that start it on a host and on a thread.
import { build, type BuildOptions } from 'esbuild';
import { execFileSync } from 'node:child_process';

const BOOT = "import { loadBundle } from './src/embed/boot';";

/** Node finds what can be imported from CommonJS by reading its text, and knows this way of listing it. */
async function exportList(): Promise<string> {
  const { metafile } = await build({ entryPoints: ['src/index.ts'], format: 'esm', metafile: true, write: false });
  return `0 && (module.exports = { ${Object.values(metafile.outputs)[0].exports.join(', ')} });`;
}

/** Writes the starters, and gives the text of the bundle. Names are kept, as hosts see those of classes. */
export async function buildEmbedding(forNode: BuildOptions): Promise<string> {
  const starter = (name: string, contents: string, footer = ''): Promise<unknown> => build({
    ...forNode, outdir: undefined, outfile: `dist/${name}`, stdin: { contents, resolveDir: '.' }, footer: { js: footer },
  });
  const [bundle] = await Promise.all([
    build({ ...forNode, entryPoints: ['src/embed/bundle.ts'], minifyWhitespace: true, minifySyntax: true, write: false }),
    starter('index.js', `${BOOT} module.exports = loadBundle().api;`, await exportList()),
    starter('embed-thread.js', `${BOOT} loadBundle().runThread(require('node:worker_threads').workerData);`),
  ]);
  return `(function (require, __dirname, module) {${bundle.outputFiles[0].text}\n})`;
}

/** `env` asks each bundle to save its bytecode. */
export function runEmbeddingSample(env: NodeJS.ProcessEnv): void {
  const sample = "new (require('./dist').Interpreter)().set('f', (a) => a).eval('({ g(n) { return f([n + 1]); } })').g(1)";
  execFileSync(process.execPath, ['-e', sample], { env });
}
