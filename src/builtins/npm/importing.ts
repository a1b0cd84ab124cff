// `import` of packages, CommonJS, JSON and the modules that jsish supplies.
import { dirname } from 'node:path';
import type { Value } from '../../engine/frame';
import type { ModuleSource, ModuleType } from '../../engine/modules/loading';
import { exporting, type Exports } from '../../engine/modules/value-module';
import type { Interp } from '../../interp/interp';
import type { SourceFile } from '../../syntax/source-file';
import { scriptPath } from '../system/script-files';
import { commonJsOf } from './commonjs';
import { formatToLoad } from './formats';
import { resolverOf } from './resolver';
import { EMPTY_MODULE, isSuppliedName } from './supplied-names';

/** In a module's name, what parts its path from a query, which makes it another module. No path has it. */
const QUERY_MARK = '\0';

/** A specifier is a URL, with escapes and a query, unless a file has that very name. */
export function resolveImport(interp: Interp, specifier: string, { name }: SourceFile): string {
  const folder = name.startsWith('<') ? interp.files.cwd : dirname(scriptPath(interp, name));
  const resolve = (text: string): string => resolverOf(interp).resolve(text, folder, 'import');
  const [, place, query] = /^(.[^?#]*)?(.*)$/s.exec(specifier)!;
  if (specifier.startsWith('file:')) return resolve(place) + (query && QUERY_MARK + query);
  try {
    return resolve(specifier);
  } catch (error) {
    if (!/^[./].*[%?#]/.test(specifier)) throw error;
    return resolve(decodeURIComponent(place)) + (query && QUERY_MARK + query);
  }
}

/** `default` is the whole value, and its properties are the other exports. */
function exportsOf(value: Value, hasEveryName = false): Exports {
  const members: Value = Object(value) === value ? value : Object.create(null);
  return {
    names: [...new Set(['default', ...Object.keys(members)])],
    has: (name) => hasEveryName || name === 'default' || name in members,
    get: (name) => (name === 'default' ? value : members[name]),
  };
}

/** The names that can be told from the text of a CommonJS file, and of those whose exports it passes on. */
function namesInText(interp: Interp, file: SourceFile, seen = new Set([file.name])): string[] {
  try {
    const { exports, reexports } = (require('cjs-module-lexer') as typeof import('cjs-module-lexer')).parse(file.text);
    const others = reexports.map((specifier) => resolverOf(interp).resolve(specifier, dirname(file.name), 'require'));
    const unseen = others.filter((path) => !isSuppliedName(path) && !seen.has(path) && seen.add(path));
    return [...exports, ...unseen.flatMap((path) => namesInText(interp, interp.sources.read(path), seen))];
  } catch {
    // Running the file tells what is wrong with it.
    return [];
  }
}

export function loadImport(interp: Interp, name: string, type: ModuleType): ModuleSource | undefined {
  const [path] = name.split(QUERY_MARK);
  const commonJs = commonJsOf(interp);
  if (path.endsWith('.json')) return exporting({ default: commonJs.load(path) });
  if (type === 'json') return undefined;
  if (isSuppliedName(path) || path.endsWith('.node')) {
    const exports = exportsOf(commonJs.load(path), path === EMPTY_MODULE);
    return { foreseenNames: () => exports.names, run: () => exports };
  }
  const file = interp.sources.read(path);
  if (formatToLoad(interp, file, 'import') === 'module') return file;
  return { foreseenNames: () => namesInText(interp, file), run: () => exportsOf(commonJs.run(path, file)) };
}

/** Has the next `import` or `require` of these files read them afresh. Modules that imported them keep the old ones. */
export function forgetModules(interp: Interp, isStale: (path: string) => boolean): void {
  interp.engine.modules.forget((name) => isStale(name.split(QUERY_MARK)[0]));
  commonJsOf(interp).forget(isStale);
  resolverOf(interp).forget();
}
