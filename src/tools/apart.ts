// Large libraries that few runs need are bundled apart, because even code that never runs takes time to read.
import { build, type BuildOptions, type Plugin } from 'esbuild';

const FILES: Record<string, string> = {
  'sucrase': 'apart-sucrase',
  '@jridgewell/trace-mapping': 'apart-trace-mapping',
  'cjs-module-lexer': 'apart-cjs-module-lexer',
};

export const leaveApart: Plugin = {
  name: 'leave-apart',
  setup: (bundler) => bundler.onResolve({ filter: /^[^.]/ }, ({ path }) =>
    (Object.hasOwn(FILES, path) ? { path: `./${FILES[path]}`, external: true } : undefined)),
};

export function buildApart(options: BuildOptions): Promise<unknown> {
  const entryPoints = Object.entries(FILES).map(([name, out]) => ({ in: require.resolve(name), out }));
  return build({ ...options, entryPoints, minify: true, plugins: [] });
}
