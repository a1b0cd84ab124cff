// The first code on the script's thread. It loads the two parts of the shell (see tools/shell-bundles.ts) through the code
// cache, which `require` would not use.
import { compileAsset } from '../assets/code-cache';

const linked: Record<string, () => unknown> = {};

/** Builtins `require` what they need at each call, and the bundles ask for one module from many places. */
const loaded = new Map<string, unknown>();

function find(id: string): unknown {
  if (!id.startsWith('linked:')) return require(id);
  if (!linked[id]) load('shell-rest.js');
  return linked[id]();
}

function requireLinked(id: string): unknown {
  return loaded.get(id) ?? loaded.set(id, find(id)).get(id);
}

function load(name: string): void {
  compileAsset(name, `jsish:${name}`).runInThisContext()(requireLinked, __dirname, linked);
}

load('shell-main.js');
