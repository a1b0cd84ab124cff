// Bundles the script's thread, or the embedding API, in two parts, which assets/linker.ts links: what every run needs,
// and the rest. Even code that never runs takes time to read.
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { relative } from 'node:path';

interface Program {
  readonly entry: string;
  /** Code to run once the entry has been loaded as `entry`. */
  readonly start: string;
  readonly minifying: BuildOptions;
}

const SHELL: Program = { entry: 'src/cli/shell.ts', start: 'entry.runShell();', minifying: { minify: true } };
/** Loaded at first use like the others, but most scripts use it. */
const COMMON = 'src/builtins/console/index.ts';

type Inputs = Metafile['inputs'];

/** The modules that loading `roots` loads. A `require` waits until it is called. */
function loadedBy(inputs: Inputs, roots: string[]): Set<string> {
  const loaded = new Set(roots);
  for (const path of loaded) {
    for (const each of inputs[path].imports) {
      if (each.kind === 'import-statement' && !each.external) loaded.add(each.path);
    }
  }
  return loaded;
}

/** The modules of one part that the other part asks for. */
function wantedFrom(inputs: Inputs, isInPart: (path: string) => boolean): string[] {
  const asked = Object.entries(inputs).flatMap(([path, { imports }]) => (isInPart(path) ? [] : imports));
  return [
    ...new Set(
      asked
        .filter(({ path, external }) => !external && isInPart(path) && !path.endsWith('.json'))
        .map(({ path }) => path),
    ),
  ];
}

function leaveToLinker(inputs: Inputs, paths: string[]): Plugin {
  return {
    name: 'leave-to-linker',
    setup: (bundler) => bundler.onResolve({ filter: /./ }, ({ importer, path: written }) => {
      const found = inputs[relative('.', importer).replaceAll('\\', '/')]?.imports.find(
        ({ original }) => original === written,
      );
      return found && paths.includes(found.path) ? { path: `linked:${found.path}`, external: true } : undefined;
    }),
  };
}

/** What code reads from the result of a `require` is not known. */
function isRequired(inputs: Inputs, path: string): boolean {
  return Object.values(inputs).some(({ imports }) =>
    imports.some((each) => each.path === path && each.kind === 'require-call'),
  );
}

/**
 * The exports that code reads of each linked module. Offering no others lets esbuild drop what the first part does not
 * use.
 */
function namesImported(moduleCode: string): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (const [, list, path] of moduleCode.matchAll(/^import \{([^}]*)\} from "linked:(.*)";/gm)) {
    names.set(path, new Set([...(names.get(path) ?? []), ...list.match(/(?<=^\s*|,\s*)\w+/g)!]));
  }
  return names;
}

/** Gives the text of each part: a function of `require`, `__dirname` and the table to which it adds its modules. */
export async function shellBundles(
  options: BuildOptions, { entry, start, minifying } = SHELL,
): Promise<{ main: string; rest: string }> {
  const { inputs } = (await build({ ...options, entryPoints: [entry], write: false, metafile: true })).metafile;
  const early = loadedBy(inputs, [entry, COMMON]);
  const fromMain = wantedFrom(inputs, (path) => early.has(path));
  const fromRest = wantedFrom(inputs, (path) => !early.has(path));
  const bundle = async (lines: string[], others: string[], form = minifying): Promise<string> => {
    const stdin = { contents: lines.join('\n'), resolveDir: '.' };
    return (
      await build({
        ...options,
        ...form,
        stdin,
        plugins: [leaveToLinker(inputs, others), ...(options.plugins ?? [])],
        write: false,
      })
    ).outputFiles[0].text;
  };
  const restLines = fromRest.map((path) => `linked['linked:${path}'] = () => require('./${path}');`);
  const imported = namesImported(await bundle(restLines, fromMain, { format: 'esm' }));
  const mainLines = fromMain.map((path, index) => {
    const members = [...(imported.get(path) ?? [])].map((name) => `${name}: m${index}.${name}`);
    const offered = isRequired(inputs, path) ? `m${index}` : `({ ${members.join()} })`;
    return `import * as m${index} from './${path}'; linked['linked:${path}'] = () => ${offered};`;
  });
  const wrapped = (code: string): string => `(function (require, __dirname, linked) {"use strict";${code}})`;
  return {
    main: wrapped(await bundle([...mainLines, `import * as entry from './${entry}'; ${start}`], fromRest)),
    rest: wrapped(await bundle(restLines, fromMain)),
  };
}
