// TypeScript: Sucrase takes out the types and writes out enums and parameter properties, keeping each line in its
// place.
import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';
import { transform, type Options, type Transform } from 'sucrase';
import { SourceError, TranslatedFile, type SourceFile } from './source-file';
import { keepingNamespaces } from './typescript-namespaces';

function sourceMapOf({ name, text }: SourceFile, options: Options): TraceMap {
  const { sourceMap } = transform(text, { ...options, filePath: name, sourceMapOptions: { compiledFilename: name } });
  return new TraceMap({ ...sourceMap!, version: 3 });
}

function transformed(file: SourceFile, kind: Transform): SourceFile {
  const options: Options = { transforms: [kind], disableESTransforms: true, preserveDynamicImport: true };
  let map: TraceMap | undefined;
  try {
    return new TranslatedFile(file, transform(file.text, options).code, ({ line, column }) =>
      (originalPositionFor((map ??= sourceMapOf(file, options)), { line, column: column - 1 }).column ?? 0) + 1);
  } catch (error) {
    const { message, pos = 0 } = error as Error & { pos?: number };
    throw new SourceError(message.replace(/ \(\d+:\d+\)$/, ''), file, pos);
  }
}

/** Throws a SourceError. In a `.cts` file, `import` and `export` become CommonJS. */
export function withoutTypes(file: SourceFile): SourceFile {
  const stripped = keepingNamespaces(file, (each) => transformed(each, 'typescript'));
  return file.name.endsWith('.cts') ? transformed(stripped, 'imports') : stripped;
}
