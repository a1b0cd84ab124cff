// Builds the bundle that is loaded into each realm: the runtime, and the shared form of each kind of node.
import { build, transform, type BuildOptions } from 'esbuild';
import { sharedForms } from '../engine/fusing/shared-forms';

const NAMESPACE = 'realmExports';

/** A script whose value is `{runtime, factories}`. */
export async function realmBundle(options: BuildOptions): Promise<string> {
  const entryPoints = ['src/engine/realm-entry.ts'];
  const settings: BuildOptions = { ...options, entryPoints, write: false, metafile: true, format: 'esm' };
  const [{ exports: names }] = Object.values((await build(settings)).metafile!.outputs);
  // Handing the exports over by hand does without esbuild's getters, which each interpreter would have to define.
  const contents = `import { ${names} } from './${entryPoints[0]}'; ${NAMESPACE} = { __proto__: null, ${names} };`;
  const { outputFiles } = await build({
    ...options,
    stdin: { contents, resolveDir: '.' },
    write: false,
    format: 'esm',
  });
  const whole = `let ${NAMESPACE};
    (() => { 'use strict'; ${outputFiles![0].text} })();
    return ((${names}) => {
      const strict = (() => { 'use strict'; return ${sharedForms(false)}; })();
      return { runtime: ${NAMESPACE}, factories: { ...strict, ...${sharedForms(true)} } };
    })(...Object.values(${NAMESPACE}));`;
  return (await transform(`(() => { ${whole} })()`, { minifyWhitespace: true, treeShaking: false })).code;
}
