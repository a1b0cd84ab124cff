// Parses the files that are checked, and those that they load.
import { dirname, join } from 'node:path';
import { formatToRun } from '../builtins/npm/formats';
import type { Interp } from '../interp/interp';
import { isModuleName } from '../syntax/dialect';
import { NeedsModule } from '../syntax/module-syntax';
import { parse } from '../syntax/parse';
import { SourceError, SourceFile, TranslatedFile } from '../syntax/source-file';
import type { Program } from '../syntax/tree';
import { scriptFunction, type Callee } from './callees';
import { stringOf } from './literals';
import { Script } from './script';

function parsesAsJsi({ name, text }: SourceFile): boolean {
  try {
    return Boolean(parse(new SourceFile(name, text, 'jsi')));
  } catch {
    return false;
  }
}

function programOf(file: SourceFile): Program {
  if (isModuleName(file.name)) return parse(file, { module: true });
  try {
    return parse(file);
  } catch (error) {
    if (!(error instanceof SourceError) || file.dialect === 'jsi') throw error;
    // Any standard file may be imported as a module.
    if (error instanceof NeedsModule) return parse(file, { module: true });
    if (!parsesAsJsi(file)) throw error;
    throw new SourceError(`${error.message}; if this is a Jsi script, start it with "use jsi"`, file, error.offset);
  }
}

const COMMONJS_START = '(function (exports, require, module) {';

/** CommonJS is the body of a function. */
function wrapped(file: SourceFile): SourceFile {
  const text = `${COMMONJS_START}${file.text.replace(/^#!/, '//')}\n})`;
  return new TranslatedFile(file, text, ({ line, column }) => (line === 1 ? column - COMMONJS_START.length : column));
}

/** Throws a SourceError, or an Error if the file cannot be read. */
export function readScript(interp: Interp, path: string): Script {
  const written = interp.sources.read(path);
  const file = formatToRun(interp, written, true) === 'commonjs' ? wrapped(written) : written;
  return new Script(file, programOf(file));
}

/** The files beside a script that it names to `source` or `require`. */
function loadedPaths({ files }: Interp, script: Script): string[] {
  const folder = dirname(script.file.name);
  return script.nodes.flatMap((node) => {
    const name = node.type === 'CallExpression' ? stringOf(node.arguments[0]) : undefined;
    if (node.type !== 'CallExpression' || !name) return [];
    const command = script.globalName(node.callee);
    const places = command === 'source' ? [name] : command === 'require' ? [`${name}.jsi`, `${name}/${name}.jsi`] : [];
    const paths = places.map((each) => (each.startsWith('/') ? each : join(folder, each)));
    return paths.find((each) => files.isFile(each)) ?? [];
  });
}

interface Offer {
  readonly names: readonly (readonly [string, Callee | null])[];
  readonly loads: readonly string[];
}

/** Remembers what each file declares at its top level, as many scripts may load one. */
export class LoadedFiles {
  private readonly offers = new Map<string, Offer>();

  constructor(private readonly interp: Interp) {}

  /** What the script gets from the files that it loads, and from those that they load. */
  namesFor(script: Script): Map<string, Callee | null> {
    const { files } = this.interp;
    const names = new Map<string, Callee | null>();
    const paths = new Set(loadedPaths(this.interp, script).map((path) => files.realPath(path)));
    for (const path of paths) {
      const offer = this.offers.get(path) ?? this.offers.set(path, this.offerOf(path)).get(path)!;
      for (const [name, callee] of offer.names) names.set(name, names.has(name) ? null : callee);
      for (const further of offer.loads) paths.add(files.realPath(further));
    }
    return names;
  }

  private offerOf(path: string): Offer {
    let script: Script;
    try {
      script = readScript(this.interp, path);
    } catch {
      // Its faults are reported when it is itself checked.
      return { names: [], loads: [] };
    }
    const names = (script.nodes[0] as Program).body.flatMap((statement): Offer['names'] => {
      if (statement.type === 'FunctionDeclaration') return [[statement.id.name, scriptFunction(script, statement)!]];
      if (statement.type !== 'VariableDeclaration') return [];
      return statement.declarations.map(({ id }) => [script.textOf(id), null]);
    });
    return { names, loads: loadedPaths(this.interp, script) };
  }
}
