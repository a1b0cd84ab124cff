// Builds the bundle that is loaded into each realm.
import { build, type BuildOptions } from 'esbuild';

/** A script whose value is `{runtime, factories}`. It runs once for each interpreter, so it does without esbuild's export getters. */
export async function realmBundle(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({ ...options, entryPoints: ['src/engine/realm-entry.ts'], format: 'esm', write: false });
  const [, code, names] = /^([^]*)\bexport \{([^}]*)\};\s*$/.exec(outputFiles[0].text)!;
  // Copies of node factories find the runtime's exports by name.
  const renamed = / as (\w+)/.exec(names);
  if (renamed) throw new Error(`the realm's bundle has two things named ${renamed[1]}`);
  const runtime = names.replace(/\bfactories,/, '');
  return `(() => {\n"use strict";\n${code}return { factories, runtime: { __proto__: null,${runtime}} };\n})()`;
}
