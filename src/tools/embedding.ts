// Builds what a Node program loads: the API's two bundles, and the small programs that start it on a host and on a
// thread.
import { build, type BuildOptions } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { shellBundles } from './shell-bundles';

/** Node finds what can be imported from CommonJS by reading its text, and knows this way of listing it. */
async function exportList(): Promise<string> {
  const { metafile } = await build({ entryPoints: ['src/index.ts'], format: 'esm', metafile: true, write: false });
  return `0 && (module.exports = { ${Object.values(metafile.outputs)[0].exports.join(', ')} });`;
}

/** Names are not shortened, as hosts see those of classes. */
const API = {
  entry: 'src/embed/bundle.ts',
  start: 'linked.entry = () => entry;',
  minifying: { minifyWhitespace: true, minifySyntax: true },
};

export async function buildEmbedding(
  forNode: BuildOptions,
  writePart: (path: string, code: string) => void,
): Promise<void> {
  const starter = (name: string, use: string, footer = ''): Promise<unknown> => {
    const contents = `import { loadParts } from './src/assets/linker'; const entry = loadParts('api').entry(); ${use}`;
    return build({
      ...forNode,
      outdir: undefined,
      outfile: `dist/${name}`,
      stdin: { contents, resolveDir: '.' },
      footer: { js: footer },
    });
  };
  await starter('index.js', 'module.exports = entry.api;', await exportList());
  await starter('embed-thread.js', 'entry.runThread();');
  for (const [part, code] of Object.entries(await shellBundles(forNode, API))) writePart(`dist/api-${part}.js`, code);
}

/** `env` asks each bundle to save its bytecode. */
export function runEmbeddingSample(env: NodeJS.ProcessEnv): void {
  const sample = `const { Interpreter } = require('./dist');
    new Interpreter().set('f', (a) => a).eval('({ g(n) { return f([n + 1]); } })').g(1);
    new Interpreter().evalModule('');`;
  execFileSync(process.execPath, ['-e', sample], { env });
}
