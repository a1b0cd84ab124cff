// Builds the small programs that start the embedding API on a host and on a thread.
import { build, type BuildOptions } from 'esbuild';
import { execFileSync } from 'node:child_process';

/** Node finds what can be imported from CommonJS by reading its text, and knows this way of listing it. */
async function exportList(): Promise<string> {
  const { metafile } = await build({ entryPoints: ['src/index.ts'], format: 'esm', metafile: true, write: false });
  return `0 && (module.exports = { ${Object.values(metafile.outputs)[0].exports.join(', ')} });`;
}

export async function buildEmbeddingStarters(forNode: BuildOptions): Promise<void> {
  const starter = (name: string, use: string, footer = ''): Promise<unknown> => {
    const contents = `import { requireCached } from './src/assets/code-cache';
      const entry = requireCached('api-main.js'); ${use}`;
    const stdin = { contents, resolveDir: '.' };
    return build({ ...forNode, outdir: undefined, outfile: `dist/${name}`, stdin, footer: { js: footer } });
  };
  await starter('index.js', 'module.exports = entry.api;', await exportList());
  await starter('embed-thread.js', 'entry.runThread();');
}

/** `env` asks each bundle to save its bytecode. */
export function runEmbeddingSample(env: NodeJS.ProcessEnv): void {
  const sample = `const { Interpreter } = require('./dist');
    new Interpreter().set('f', (a) => a).eval('({ g(n) { return f([n + 1]); } })').g(1);
    new Interpreter().evalModule('');`;
  execFileSync(process.execPath, ['-e', sample], { env });
}
