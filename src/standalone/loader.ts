// Runs the bundles inside the single executable, where Node's `require` knows only Node's own modules.
// It is the first code on every thread there.
import { isBuiltin } from 'node:module';
import { getAsset } from 'node:sea';
import { compileFunction } from 'node:vm';

const loaded = new Map<string, { exports: unknown }>();

function requireAsset(id: string): unknown {
  if (isBuiltin(id)) return require(id);
  return load(id.startsWith('./') ? `${id.slice(2)}.js` : `libraries/${id}.js`);
}

/** Runs a CommonJS bundle once, and gives its exports. */
export function load(name: string): unknown {
  let module = loaded.get(name);
  if (!module) {
    const run = compileFunction(getAsset(name, 'utf8'), ['module', 'exports', 'require', '__dirname'], {
      filename: `jsish:${name}`,
    });
    module = { exports: {} };
    run(module, module.exports, requireAsset, '/');
    loaded.set(name, module);
  }
  return module.exports;
}
