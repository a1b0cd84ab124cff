// Bundles the script's thread in two parts, which cli/boot.ts links: what every run needs, and the rest.
// Even code that never runs takes time to read.
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { relative } from 'node:path';

const ENTRY = 'src/cli/shell.ts';
/** Loaded at first use like the others, but most scripts use it. */
const COMMON = 'src/builtins/console/index.ts';

type Inputs = Metafile['inputs'];

/** The modules that loading `roots` loads. A `require` waits until it is called. */
function loadedBy(inputs: Inputs, roots: string[]): Set<string> {
  const loaded = new Set(roots);
  for (const path of loaded) for (const each of inputs[path].imports) if (each.kind === 'import-statement' && !each.external) loaded.add(each.path);
  return loaded;
}

/** The modules of one part that the other part asks for. */
function wantedFrom(inputs: Inputs, isInPart: (path: string) => boolean): string[] {
  const asked = Object.entries(inputs).flatMap(([path, { imports }]) => (isInPart(path) ? [] : imports));
  return [...new Set(asked.filter(({ path, external }) => !external && isInPart(path) && !path.endsWith('.json')).map(({ path }) => path))];
}

function leaveToLinker(inputs: Inputs, paths: string[]): Plugin {
  return {
    name: 'leave-to-linker',
    setup: (bundler) => bundler.onResolve({ filter: /./ }, ({ importer, path: written }) => {
      const found = inputs[relative('.', importer).replaceAll('\\', '/')]?.imports.find(({ original }) => original === written);
      return found && paths.includes(found.path) ? { path: `linked:${found.path}`, external: true } : undefined;
    }),
  };
}

/** Gives the text of each part: a function of `require`, `__dirname` and the table to which it adds its modules. */
export async function shellBundles(options: BuildOptions): Promise<{ main: string; rest: string }> {
  const { inputs } = (await build({ ...options, entryPoints: [ENTRY], write: false, metafile: true })).metafile;
  const early = loadedBy(inputs, [ENTRY, COMMON]);
  const fromMain = wantedFrom(inputs, (path) => early.has(path));
  const fromRest = wantedFrom(inputs, (path) => !early.has(path));
  const bundle = async (lines: string[], others: string[]): Promise<string> => {
    const stdin = { contents: lines.join('\n'), resolveDir: '.' };
    const { outputFiles } = await build({ ...options, stdin, plugins: [leaveToLinker(inputs, others)], minify: true, write: false });
    return `(function (require, __dirname, linked) {"use strict";${outputFiles[0].text}})`;
  };
  const offered = fromMain.map((path, index) => `import * as m${index} from './${path}'; linked['linked:${path}'] = () => m${index};`);
  return {
    main: await bundle([...offered, `import { runShell } from './${ENTRY}'; runShell();`], fromRest),
    rest: await bundle(fromRest.map((path) => `linked['linked:${path}'] = () => require('./${path}');`), fromMain),
  };
}
