// Says what to do about `import`, `export` and `await` where they are not allowed. Acorn names only its own options.
import { SourceError, type SourceFile } from './source-file';

const MODULE_ONLY = /^(?:'import' and 'export' may appear only with|Cannot use 'import\.meta')/;

/** What a module could have had. */
export class NeedsModule extends SourceError {}

/** How to get code that is in `file` run as a module. */
function moduleAdvice({ name, dialect }: SourceFile): string {
  if (name.startsWith('<')) return 'start jsish with --js';
  const advice = 'give this file the ending .mjs, or run it with jsish --js';
  return dialect === 'jsi' ? `${advice}. A module is standard JavaScript` : advice;
}

export function awaitAdvice(file: SourceFile | undefined): string {
  return `await is not defined here. It needs an async function, or a module${file ? `: ${moduleAdvice(file)}` : ''}`;
}

function wrongImport({ file, offset }: SourceError): SourceError {
  const word = /^(?:import\s*\.meta|\w+)/.exec(file.text.slice(offset))![0];
  const inJsi = file.dialect === 'jsi' && word === 'import' ? '; jsi code has require(name) and import(path)' : '';
  return new NeedsModule(`${word} needs a module: ${moduleAdvice(file)}${inJsi}`, file, offset);
}

/** In a script `await` is an ordinary name, so the parser fails on what follows it. */
function awaitBefore({ file: { text }, offset }: SourceError): number | undefined {
  const before = text.slice(0, offset).trimEnd();
  if (/\bfor$/.test(before.slice(-4)) && text.startsWith('await', offset)) return offset;
  return /(?:^|[^\w$.])await$/.test(before.slice(-6)) ? before.length - 'await'.length : undefined;
}

/**
 * A script's syntax error, in better words if there are any. `errorWithAwait` parses it again with top-level `await`.
 */
export function withModuleAdvice(error: SourceError, errorWithAwait: () => SourceError | undefined): SourceError {
  if (error.file.isEvaluated) return error;
  if (MODULE_ONLY.test(error.message)) return wrongImport(error);
  const at = awaitBefore(error);
  if (at === undefined) return error;
  const isAtTop = (errorWithAwait()?.offset ?? Infinity) > error.offset;
  if (isAtTop) return new NeedsModule(`top-level await needs a module: ${moduleAdvice(error.file)}`, error.file, at);
  return new SourceError('await needs the function around it to be declared async', error.file, at);
}
