// TypeScript: Sucrase takes out the types and writes out enums and parameter properties, keeping each line in its place.
import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';
import { transform, type Options } from 'sucrase';
import { SourceError, TranslatedFile, type SourceFile } from './source-file';

function optionsFor({ name }: SourceFile): Options {
  const transforms: Options['transforms'] = name.endsWith('.cts') ? ['typescript', 'imports'] : ['typescript'];
  return { transforms, disableESTransforms: true, preserveDynamicImport: true };
}

function javaScriptOf(file: SourceFile): string {
  try {
    return transform(file.text, optionsFor(file)).code;
  } catch (error) {
    const { message, pos = 0 } = error as Error & { pos?: number };
    throw new SourceError(message.replace(/ \(\d+:\d+\)$/, ''), file, pos);
  }
}

function sourceMapOf(file: SourceFile): TraceMap {
  const options = { ...optionsFor(file), filePath: file.name, sourceMapOptions: { compiledFilename: file.name } };
  return new TraceMap({ ...transform(file.text, options).sourceMap!, version: 3 });
}

/** Throws a SourceError. */
export function withoutTypes(file: SourceFile): SourceFile {
  let map: TraceMap | undefined;
  return new TranslatedFile(file, javaScriptOf(file), ({ line, column }) =>
    (originalPositionFor((map ??= sourceMapOf(file)), { line, column: column - 1 }).column ?? 0) + 1);
}
