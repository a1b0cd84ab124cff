// Chooses the reader for a file.
import type { Files } from '../../../vfs/files';
import { CsvFile } from './csv-file';
import { JsonFile } from './json-file';
import type { ImportOptions } from './options';
import type { Source } from './source';
import { byteChunks, textFile, type TextFile } from './text-chunks';

const ZIP_START = 'PK\x03\x04';
const JSON_ROWS = /^\s*(?:\{\s*"(?:[^"\\\n]|\\.){0,1000}"\s*:|\[\s*[{[])/;
const JSON_LIST = /^\s*\[\s*(?:["\d].*)?\]\s*$/s;

/** The options that only some formats have. */
const FORMAT_OPTIONS: readonly [name: keyof ImportOptions, formats: readonly string[]][] = [
  ['csv', ['csv']],
  ['separator', ['csv']],
  ['encoding', ['csv', 'json', 'jsonl']],
  ['sheet', ['xlsx']],
];

function isJson({ path, chunks }: TextFile, options: ImportOptions, columns: readonly string[]): boolean {
  if (options.format) return options.format !== 'csv';
  if (options.csv !== undefined || options.separator !== undefined) return false;
  const [start = ''] = chunks();
  // A table of one column may be meant to take each line whole.
  if (columns.length === 1 && !options.headers && /^\{.*\}\s*$/m.test(start) && !start.includes(`"${columns[0]}"`)) {
    return false;
  }
  if (JSON_ROWS.test(start) || /\.(json|jsonl|ndjson)$/i.test(path)) return true;
  return JSON_LIST.test(start) && !/\.[ct]sv$/i.test(path);
}

function readerOf(files: Files, path: string, options: ImportOptions, columns: readonly string[]): Source {
  const bytes = byteChunks(files, path);
  const [first] = bytes();
  if (options.format ? options.format === 'xlsx' : first?.toString('latin1', 0, 4) === ZIP_START) {
    return new (require('./workbook') as typeof import('./workbook')).Workbook(path, bytes, options);
  }
  const file = textFile(path, bytes, options.encoding);
  return isJson(file, options, columns) ? new JsonFile(file, options) : new CsvFile(file, options, columns.length);
}

/** `columns` are those of the table, if it exists. */
export function openSource(files: Files, path: string, options: ImportOptions, columns: readonly string[]): Source {
  const source = readerOf(files, path, options, columns);
  const { format } = source.layout;
  const [unfit] = FORMAT_OPTIONS.find(([name, formats]) => options[name] && !formats.includes(format)) ?? [];
  if (unfit) throw new Error(`option "${unfit}" does not apply to ${path}, which is ${format}`);
  return source;
}
