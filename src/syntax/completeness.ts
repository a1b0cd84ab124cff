// Tells code that is wrong from code that is only unfinished.
import { parse, type ParseOptions } from './parse';
import { SourceError, type SourceFile } from './source-file';

export function syntaxErrorIn(file: SourceFile, options?: ParseOptions): SourceError | undefined {
  try {
    parse(file, options);
    return undefined;
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

/** Whether further lines could make the code whole. */
export function needsMore(file: SourceFile, options?: ParseOptions): boolean {
  const error = syntaxErrorIn(file, options);
  if (!error) return false;
  const canSpanLines =
    file.dialect === 'jsi' ? /^Unterminated (template|comment|string)/ : /^Unterminated (template|comment)/;
  return canSpanLines.test(error.message) || error.offset >= file.text.trimEnd().length;
}
