// Loads a program that is bundled in two parts (see tools/shell-bundles.ts) through the code cache, which `require`
// would not use.
import { compileAsset } from './code-cache';

/**
 * Runs `NAME-main.js`, and gives the table to which the parts add their modules. `NAME-rest.js` is loaded at first
 * need.
 */
export function loadParts(name: string): Record<string, () => unknown> {
  const linked: Record<string, () => unknown> = {};
  // Builtins `require` what they need at each call, and the bundles ask for one module from many places.
  const loaded = new Map<string, unknown>();

  function find(id: string): unknown {
    if (!id.startsWith('linked:')) return require(id);
    if (!linked[id]) load(`${name}-rest.js`);
    return linked[id]();
  }

  function requireLinked(id: string): unknown {
    return loaded.get(id) ?? loaded.set(id, find(id)).get(id);
  }

  function load(part: string): void {
    compileAsset(part, `jsish:${part}`).runInThisContext()(requireLinked, __dirname, linked);
  }

  load(`${name}-main.js`);
  return linked;
}
