// Compiles a bundle with the bytecode that V8 made of it during the build, which saves much of the start-up time.
// V8 checks the cache itself, and compiles from source if another version of Node made it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { borrowAsset } from '.';

/** The build names its output folder here, for one sample run. */
const saveIn = process.env.JSISH_SAVE_CODE_CACHE;

export function compileAsset(name: string, filename: string): Script {
  const cacheName = `${name}.cache`;
  const script = new Script(borrowAsset(name).toString('latin1'), {
    filename,
    cachedData: saveIn ? undefined : borrowAsset(cacheName),
  });
  // At exit, the cache also holds the functions that the run has used.
  if (saveIn) process.on('exit', () => writeFileSync(join(saveIn, cacheName), script.createCachedData()));
  return script;
}

/** Runs a bundle that the build has wrapped as a function. Node's own `require` would not use the cache. */
export function requireCached<Exports>(name: string): Exports {
  const module = { exports: {} };
  // Builtins `require` what they need at each call, and Node's takes a microsecond even for a module that it has.
  const loaded = new Map<string, unknown>();
  const requireOnce = (id: string): unknown => loaded.get(id) ?? loaded.set(id, require(id)).get(id);
  compileAsset(name, `jsish:${name}`).runInThisContext()(module, requireOnce, __dirname);
  return module.exports as Exports;
}
