// Finds, reads and prepares the source files of one interpreter.
import { dirname } from 'node:path';
import { MAX_SOURCE_BYTES } from '../syntax/decode';
import { declaredDialect, dialectOfName } from '../syntax/dialect';
import { SourceFile, type Dialect } from '../syntax/source-file';
import { decodeSource } from '../syntax/encoding-detection';
import { SYS_FOLDER } from '../vfs/files';
import type { Interp } from './interp';

/** Changes a file's text before it is parsed. It should keep each line where it is. */
export type Preprocessor = (file: SourceFile) => string;

const urls = (): typeof import('node:url') => require('node:url');

export class Sources {
  readonly preprocessors: Preprocessor[] = [];

  constructor(private readonly interp: Interp) {}

  /** `fallback` is the dialect if neither the text nor the `dialect` option gives one; by default it goes by the name. */
  fromText(name: string, text: string, fallback: Dialect = dialectOfName(name)): SourceFile {
    const forced = name.startsWith(`${SYS_FOLDER}/`) ? undefined : this.interp.options.dialect;
    const dialect = declaredDialect(text) ?? forced ?? fallback;
    const asWritten = new SourceFile(name, text, dialect);
    return Object.assign(this.preprocessors.reduce((file, change) => new SourceFile(name, change(file), dialect), asWritten), { asWritten });
  }

  fromBytes(name: string, bytes: Uint8Array): SourceFile {
    return this.fromText(name, decodeSource(name, bytes));
  }

  read(path: string): SourceFile {
    return this.fromBytes(path, this.interp.files.read(path, MAX_SOURCE_BYTES));
  }

  resolveModule(specifier: string, importer: SourceFile): string {
    if (specifier.startsWith('file:')) return this.interp.files.realPath(urls().fileURLToPath(specifier));
    if (!/^\.{0,2}\//.test(specifier)) throw new Error(`cannot import "${specifier}": a module is named by a path, such as "./${specifier}.mjs"`);
    return this.interp.files.realPath(specifier.startsWith('/') ? specifier : `${dirname(importer.name)}/${specifier}`);
  }

  describeModule(name: string): Record<string, string> {
    return { url: urls().pathToFileURL(name).href, filename: name, dirname: dirname(name) };
  }
}
