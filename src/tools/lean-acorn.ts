// Bundles acorn without its checker of regular expressions (see syntax/regexp-checks.ts), whose tables every start would build.
import type { Plugin } from 'esbuild';
import { readFileSync } from 'node:fs';

const CHECKER = /^var scriptValuesAddedInUnicode = [^]*?(?=^\/\/ Object type used to represent tokens)/m;

export const leanAcorn: Plugin = {
  name: 'lean-acorn',
  setup: (bundler) => bundler.onLoad({ filter: /[\\/]acorn\.mjs$/ }, ({ path }) => {
    const whole = readFileSync(path, 'utf8');
    if (!CHECKER.test(whole)) throw new Error(`${path} has changed: its checker of regular expressions was not found`);
    return { contents: whole.replace(CHECKER, '') };
  }),
};
