// A module that fails while it loads stays failed, for every interpreter of the process. So that a runaway recursion
// cannot bring that about, each `require` of our own code first asks for room on the stack, until it has succeeded.
import type { Plugin } from 'esbuild';
import { relative, resolve } from 'node:path';

const namespace = 'first-use';
const SOURCES = resolve('src');
const LOADING_KIB = 128;

export const guardFirstUse: Plugin = {
  name: namespace,
  setup(bundler) {
    bundler.onResolve({ filter: /^\./, namespace: 'file' }, async ({ path, kind, importer, resolveDir }) => {
      if (kind !== 'require-call' || !importer.startsWith(SOURCES)) return undefined;
      const found = await bundler.resolve(path, { kind: 'import-statement', resolveDir });
      return found.external || found.errors.length > 0 ? undefined : { path: relative(SOURCES, found.path), namespace };
    });
    bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `require('./syntax/spare-stack').demandSpareStack(${LOADING_KIB});
        module.exports = require(${JSON.stringify(`./${path}`)});`,
      resolveDir: SOURCES,
    }));
  },
};
