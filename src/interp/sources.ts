// Finds, reads and prepares the source files of one interpreter.
import { dirname } from 'node:path';
import type { ModuleFinder, ModuleSource, ModuleType } from '../engine/modules/loading';
import { exporting } from '../engine/modules/value-module';
import { MAX_SOURCE_BYTES } from '../syntax/decode';
import { declaredDialect, dialectOfName, isInNodeModules, isTypeScriptName } from '../syntax/dialect';
import { decodeSource } from '../syntax/encoding-detection';
import { SourceError, SourceFile, type Dialect } from '../syntax/source-file';
import { SYS_FOLDER, type Files } from '../vfs/files';

/** Changes a file's text before it is parsed. It should keep each line where it is. */
export type Preprocessor = (file: SourceFile) => string;

/** Answers `import`. Giving undefined leaves the question to the next loader, and in the end to the file system. */
export interface ModuleLoader {
  /** A name for the module. Equal names are one module, which is loaded once. */
  resolve(specifier: string, importer: SourceFile): string | undefined;
  load(name: string, type: ModuleType): ModuleSource | undefined;
}

interface SourcesOwner {
  readonly options: { readonly dialect?: Dialect; readonly scriptFile?: string };
  readonly files: Files;
  toScript(value: unknown): unknown;
}

const urls = (): typeof import('node:url') => require('node:url');
const typeScript = (): typeof import('../syntax/typescript') => require('../syntax/typescript');

export class Sources implements ModuleFinder {
  readonly preprocessors: Preprocessor[] = [];
  /** Asked in order, so a host puts its own first. */
  readonly loaders: ModuleLoader[] = [];
  /** The path of each file that has been read as code or JSON, whether or not it could be parsed. */
  readonly filesRead = new Set<string>();

  constructor(private readonly owner: SourcesOwner) {}

  /**
   * `fallback` is the dialect if neither the text nor the `dialect` option gives one; by default it goes by the name.
   */
  fromText(name: string, text: string, fallback: Dialect = dialectOfName(name)): SourceFile {
    const forced = name.startsWith(`${SYS_FOLDER}/`) || isInNodeModules(name) ? undefined : this.owner.options.dialect;
    const dialect = declaredDialect(text) ?? forced ?? fallback;
    const asWritten = new SourceFile(name, text, dialect);
    const prepared = this.preprocessors.reduce(
      (file, change) => new SourceFile(name, change(file), dialect),
      asWritten,
    );
    prepared.asWritten = asWritten;
    return isTypeScriptName(name) ? typeScript().withoutTypes(prepared) : prepared;
  }

  fromBytes(name: string, bytes: Uint8Array): SourceFile {
    return this.fromText(name, decodeSource(name, bytes));
  }

  read(path: string): SourceFile {
    return this.fromText(path, this.readText(path));
  }

  /** The script's value for a JSON file. */
  readJson(name: string, text = this.readText(name)): unknown {
    try {
      return this.owner.toScript(JSON.parse(text));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const [, problem, position = 0] = /^([^]*?)(?: at position (\d+).*)?$/.exec(error.message)!;
      throw new SourceError(problem, new SourceFile(name, text, 'standard'), Number(position));
    }
  }

  resolveModule(specifier: string, importer: SourceFile): string {
    const found = this.ask((loader) => loader.resolve(specifier, importer));
    if (found !== undefined) return found;
    const { files } = this.owner;
    if (specifier.startsWith('file:')) return files.realPath(urls().fileURLToPath(specifier));
    if (!/^\.{0,2}\//.test(specifier)) {
      throw new Error(`cannot import "${specifier}" without the builtins for packages`);
    }
    return files.realPath(specifier.startsWith('/') ? specifier : `${dirname(importer.name)}/${specifier}`);
  }

  readModule(name: string, type: ModuleType): ModuleSource {
    const source = this.ask((loader) => loader.load(name, type));
    if (source && !(source instanceof SourceFile)) return source;
    if (type === 'json' || name.endsWith('.json')) {
      return exporting({ default: this.readJson(name, source?.asWritten.text) });
    }
    return source ?? this.read(name);
  }

  describeModule(name: string): Record<string, string | boolean> {
    if (!/^[/<]/.test(name)) return { url: name };
    return { url: urls().pathToFileURL(name).href, filename: name, dirname: dirname(name), main: this.isMain(name) };
  }

  private isMain(name: string): boolean {
    const { files, options: { scriptFile } } = this.owner;
    if (scriptFile === undefined) return name.startsWith('<');
    try {
      return files.realPath(scriptFile) === name;
    } catch {
      return scriptFile === name;
    }
  }

  private readText(path: string): string {
    this.filesRead.add(path);
    return decodeSource(path, this.owner.files.read(path, MAX_SOURCE_BYTES));
  }

  private ask<T>(question: (loader: ModuleLoader) => T | undefined): T | undefined {
    for (const loader of this.loaders) {
      const answer = question(loader);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
}
