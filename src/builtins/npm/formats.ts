// Whether a file is a plain script, an ES module or CommonJS.
import { dirname } from 'node:path';
import type { Interp } from '../../interp/interp';
import { isInNodeModules, isModuleName } from '../../syntax/dialect';
import { NeedsModule } from '../../syntax/module-syntax';
import { parse } from '../../syntax/parse';
import type { SourceFile } from '../../syntax/source-file';
import { scriptPath } from '../system/script-files';
import { manifestsOf } from './manifests';

export type Format = 'script' | 'module' | 'commonjs';

/** These spare most files a second parse. A match in a comment or a string costs only that. */
const MAY_IMPORT_OR_EXPORT = /(?:^|[;}/])[ \t]*(?:import|export)(?:\s*["'{*]|\s+[^\s(])|\bimport\s*\.\s*meta\b/m;
const MAY_AWAIT = /\bawait\b/;

const MENTIONS_COMMONJS = /\b(?:exports|__dirname|__filename)\b|\brequire\s*[.(]/;
/** What would fail or do nothing in a plain script, unless the script looks before it leaps or has its own. */
const NEEDS_COMMONJS = /\brequire\.(?:main|resolve|cache)\b|\b__(?:dir|file)name\b|^[ \t]*exports\./m;
const MANAGES_WITHOUT = /\b(?:typeof (?:module|require)|(?:typeof|var|let|const) (?:exports|__dirname|__filename))\b/;

const mayBeModule = ({ name, text }: SourceFile): boolean =>
  MAY_IMPORT_OR_EXPORT.test(text) || (!isInNodeModules(name) && MAY_AWAIT.test(text));

function needsModule(file: SourceFile): boolean {
  try {
    parse(file);
    return false;
  } catch (error) {
    return error instanceof NeedsModule;
  }
}

function formatByEnding(name: string): Format | undefined {
  return isModuleName(name) ? 'module' : /\.c[jt]s$/.test(name) ? 'commonjs' : undefined;
}

function isInModulePackage(interp: Interp, path: string): boolean {
  return manifestsOf(interp).around(dirname(path))?.type === 'module';
}

/**
 * For the main script and for `source`. A `.js` file stays a script, whose variables are global, if it can run as one.
 */
export function formatToRun(interp: Interp, file: SourceFile, isMain: boolean): Format {
  const { name, text, dialect } = file;
  const byEnding = formatByEnding(name);
  if (byEnding || dialect === 'jsi' || name.startsWith('<')) return byEnding ?? 'script';
  const isTypeScript = name.endsWith('.ts');
  const mayHaveModules = (): boolean =>
    isTypeScript || isInNodeModules(name) || isInModulePackage(interp, scriptPath(interp, name));
  if (mayBeModule(file) && mayHaveModules() && needsModule(file)) return 'module';
  if (!isMain) return 'script';
  return isInNodeModules(name) || (NEEDS_COMMONJS.test(text) && !MANAGES_WITHOUT.test(text)) ? 'commonjs' : 'script';
}

/** For `import` and `require`. The file's name is its real path. */
export function formatToLoad(interp: Interp, file: SourceFile, by: 'import' | 'require'): Format {
  const { name, text, dialect } = file;
  const byEnding = formatByEnding(name);
  if (byEnding) return byEnding;
  if (dialect === 'jsi' && !name.endsWith('.js')) return by === 'import' ? 'module' : 'script';
  if (isInModulePackage(interp, name) || (mayBeModule(file) && needsModule(file))) return 'module';
  return by === 'require' || isInNodeModules(name) || MENTIONS_COMMONJS.test(text) ? 'commonjs' : 'module';
}
