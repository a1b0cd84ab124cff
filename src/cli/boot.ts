// The first code on the script's thread. It loads the two parts of the shell (see tools/shell-bundles.ts) through the code
// cache, which `require` would not use.
import { compileAsset } from '../assets/code-cache';

const linked: Record<string, () => unknown> = {};

function requireLinked(id: string): unknown {
  if (!id.startsWith('linked:')) return require(id);
  if (!linked[id]) load('shell-rest.js');
  return linked[id]();
}

function load(name: string): void {
  compileAsset(name, `jsish:${name}`).runInThisContext()(requireLinked, __dirname, linked);
}

load('shell-main.js');
