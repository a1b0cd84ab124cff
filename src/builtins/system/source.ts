// `source` and `import`: running another file.
import { join } from 'node:path';
import { variableScope } from '../../engine/builder/hoisting';
import { Abort } from '../../engine/embedder';
import type { RunOptions } from '../../engine/engine';
import type { Commands } from '../../interp/declarations';
import { perInterp, type Interp } from '../../interp/interp';
import type { OptionTable, Options } from '../../interp/option-tables';
import { parse } from '../../syntax/parse';
import { formatToRun } from '../npm/formats';
import { frameAtLevel } from './levels';
import { writeLog } from './logging';
import { actingAsMain, currentScriptFolder, sourcedFiles } from './script-files';

const sourceOptions = {
  autoIndex: {
    type: 'boolean',
    aliases: ['auto'],
    help: "Add the autoload.jsi beside the file, if there is one, to the interpreter's autoFiles.",
  },
  debug: { type: 'integer', min: 0, help: 'Above 0, the same as trace.' },
  exists: { type: 'boolean', help: 'Skip a file that does not exist.' },
  global: { type: 'boolean', help: "Run the file in the global scope rather than the caller's." },
  import: { type: 'boolean', help: 'Run the file in a scope of its own.' },
  isMain: { type: 'boolean', help: 'Make isMain() true in the file.' },
  level: {
    type: 'integer',
    min: 0,
    help: 'Run the file in the scope of this level of the call stack; 1 is the top level.',
  },
  noError: { type: 'boolean', help: 'Ignore any error in the file.' },
  noEval: { type: 'boolean', help: "Only check the file's syntax." },
  once: { type: 'boolean', help: 'Skip a file that has run already. The default is debugOpts.includeOnce.' },
  trace: { type: 'boolean', help: 'Log the name of each file. The default is debugOpts.includeTrace.' },
} as const satisfies OptionTable;

export type SourceOptions = Partial<Options<typeof sourceOptions>>;

const commonJs = (): typeof import('../npm/commonjs') => require('../npm/commonjs');
const waiting = (): typeof import('../npm/waiting') => require('../npm/waiting');

const nesting = perInterp(() => ({ depth: 0 }));
/** What each imported file exported, by its path, for a later import with `once`. */
const exportsByFile = perInterp(() => new Map<string, unknown>());

/** A relative name is looked for beside the calling script, then in the current folder. */
function find(interp: Interp, name: string): string {
  const beside = /^[/~]/.test(name) ? name : join(currentScriptFolder(interp), name);
  return interp.files.isFile(beside) ? beside : name;
}

function placeToRun(interp: Interp, { import: isImport, global, level }: SourceOptions): RunOptions {
  if (isImport) return { kind: 'scoped' };
  if (global && level) throw new TypeError('source takes the option global or level, not both');
  const frame = global ? undefined : level ? frameAtLevel(interp, level).frame : interp.caller;
  // A module's scope is closed, so what it sources becomes global.
  const scope = frame && variableScope(frame.within.scope);
  return scope && scope.code.kind !== 'module' ? { kind: 'eval', within: frame.within } : { kind: 'script' };
}

/** Adds the autoload.jsi beside a script, if there is one, to `autoFiles`. */
export function addAutoloadBeside(interp: Interp, path: string): void {
  const index = join(path, '../autoload.jsi');
  const { autoFiles } = interp.options;
  if (!autoFiles.includes(index) && interp.files.isFile(index)) autoFiles.push(index);
}

function run(interp: Interp, path: string, options: SourceOptions): unknown {
  const file = interp.sources.read(path);
  const format = formatToRun(interp, file, false);
  if (options.noEval) return void parse(file, { module: format === 'module' });
  if (options.autoIndex) addAutoloadBeside(interp, path);
  if (format === 'script') return interp.run(file, placeToRun(interp, options));
  return format === 'module'
    ? waiting().runModuleNow(interp, file).namespace
    : commonJs().commonJsOf(interp).run(path, file);
}

/** Gives what the file returns or exports; for an ES module, its namespace. */
export function sourceFile(interp: Interp, name: string, options: SourceOptions = {}): unknown {
  const { debugOpts, maxIncDepth } = interp.options;
  const { once = debugOpts.includeOnce, trace = debugOpts.includeTrace || options.debug! > 0 } = options;
  const found = find(interp, name);
  if (!interp.files.stat(found)) {
    if (options.exists || options.noError) return undefined;
    throw new Error(`cannot source "${name}": no such file`);
  }
  const path = interp.files.realPath(found);
  if (trace) writeLog(interp, `INFO: sourcing: ${name}${once ? ' <ONCE>' : ''}`);
  if (once && sourcedFiles(interp).includes(path)) return options.import ? exportsByFile(interp).get(path) : undefined;
  const state = nesting(interp);
  if (state.depth >= maxIncDepth) {
    throw new RangeError(`max source depth exceeded: more than ${maxIncDepth} nested files (see maxIncDepth)`);
  }
  state.depth++;
  if (options.isMain) actingAsMain(interp).add(path);
  try {
    const result = run(interp, path, options);
    if (options.import) exportsByFile(interp).set(path, result);
    return result;
  } catch (error) {
    if (!options.noError || error instanceof Abort || error === interp.engine.runtime.ABORT) throw error;
    return undefined;
  } finally {
    state.depth--;
    if (options.isMain) actingAsMain(interp).delete(path);
  }
}

export const sourceCommands = {
  source: {
    signature: '(val:string|array, options:object=void)',
    help: "Run a file, or each of a list, in the caller's scope, and give what the last one returns.",
    options: sourceOptions,
    run({ interp }, names: string | unknown[], options: SourceOptions) {
      let result: unknown;
      for (const name of typeof names === 'string' ? [names] : names) {
        if (typeof name !== 'string') throw new TypeError(`source expected file names, but got ${interp.typeOf(name)}`);
        result = sourceFile(interp, name, options);
      }
      return result;
    },
  },
  import: {
    signature: '(file:string, options:object=void)',
    help: 'Run a file in a scope of its own, and give what it exports.',
    options: sourceOptions,
    run: ({ interp }, name: string, options: SourceOptions) => sourceFile(interp, name, { ...options, import: true }),
  },
} satisfies Commands;
