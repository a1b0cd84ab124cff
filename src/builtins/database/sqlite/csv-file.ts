// The rows of a CSV or TSV file, with the lines on which they start.
import { Parser, type CsvError } from 'csv-parse';
import type { Files } from '../../../vfs/files';
import type { ImportOptions } from './options';
import { textChunks, type Chunks } from './text-chunks';

export interface Row {
  readonly fields: string[];
  readonly line: number;
}

const MAX_ROW_BYTES = 64 * 2 ** 20;
const SAMPLE_ROWS = 30;
const LINE_END = /\r\n|\n|\r/g;
/** Excel's way of stating the separator, on a line before the rest. */
const SEPARATOR_LINE = /^"?sep=(.)"?(?:\r\n|\n|\r)/i;

const PROBLEMS: Readonly<Record<string, string>> = {
  CSV_QUOTE_NOT_CLOSED: 'a quote is never closed',
  CSV_INVALID_CLOSING_QUOTE: 'a quoted field must end at its closing quote; write a quote inside it twice',
  INVALID_OPENING_QUOTE: 'a field that holds a quote must be quoted whole, with that quote written twice',
  CSV_MAX_RECORD_SIZE: `the row is longer than the limit of ${MAX_ROW_BYTES / 2 ** 20} MiB; is a quote never closed?`,
};

/** The library's stream, driven by hand so that no turn of the event loop is needed. */
class BlockingParser extends Parser {
  private records: string[][] = [];

  override push(record: string[] | null): boolean {
    if (record) this.records.push(record);
    return true;
  }

  /** Null ends the input. */
  feed(text: string | null): { records: string[][]; error: CsvError | undefined } {
    let error: CsvError | undefined;
    const done = (failure?: Error | null): void => void (error = (failure as CsvError | null) ?? undefined);
    this.records = [];
    if (text === null) this._flush(done);
    else this._transform(Buffer.from(text), 'utf8', done);
    return { records: this.records, error };
  }
}

function* withoutLines(chunks: Iterable<string>, count: number): Generator<string | null> {
  let left = count;
  let rest = '';
  for (const chunk of chunks) {
    rest += chunk;
    // A carriage return at the end of a piece may be half of a line ending.
    for (let end; left > 0 && (end = /\r\n|\n|\r(?!$)/.exec(rest)); left--) rest = rest.slice(end.index + end[0].length);
    if (left > 0) continue;
    yield rest;
    rest = '';
  }
  yield null;
}

export class CsvFile {
  private readonly chunks: Chunks<string>;
  private readonly skipped: number;
  private readonly separator: string;
  /** Whether a space follows each separator, as it does in the header. */
  private readonly isSpaced: boolean = false;

  /** `columnCount` is that of the table, if it exists. */
  constructor(files: Files, readonly path: string, options: ImportOptions, columnCount: number) {
    if (options.separator === '') throw new Error('option "separator" must not be empty');
    this.chunks = textChunks(files, path, options.encoding);
    const [start = ''] = this.chunks();
    if (start.includes('\0')) throw new Error(`${path} is not a text file: save it as CSV`);
    const stated = SEPARATOR_LINE.exec(start)?.[1];
    this.skipped = Math.max(options.skip, stated ? 1 : 0);
    this.separator = options.separator ?? stated ?? this.guessSeparator(options.csv, columnCount);
    const [header] = options.headers && this.separator !== '\t' ? this.rows() : [];
    this.isSpaced = header?.fields.length > 1 && header.fields.slice(1).every((field) => field.startsWith(' '));
  }

  problem(line: number, message: string): Error {
    return new Error(`${this.path} line ${line}: ${message}`);
  }

  /** Blank rows are left out. */
  *rows(separator = this.separator): Generator<Row> {
    const parser = new BlockingParser({
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      ltrim: this.isSpaced,
      relax_column_count: true,
      // Files with tabs are often written without any quoting.
      relax_quotes: separator === '\t',
      max_record_size: MAX_ROW_BYTES,
    });
    let line = this.skipped + 1;
    for (const text of withoutLines(this.chunks(), this.skipped)) {
      const { records, error } = parser.feed(text);
      for (const fields of records) {
        if (fields.some((field) => field.trim() !== '')) yield { fields, line };
        line += fields.reduce((count, field) => count + (field.match(LINE_END)?.length ?? 0), 1);
      }
      if (error) throw this.problem(line, PROBLEMS[error.code] ?? error.message);
    }
  }

  /** The best separator cuts the most of the first rows alike, and into as many fields as the table has columns. */
  private guessSeparator(csv: boolean | undefined, columnCount: number): string {
    if (csv === false) return '\t';
    const candidates = (csv ?? /\.csv$/i.test(this.path)) ? [',', ';', '\t', '|'] : ['\t', ',', ';', '|'];
    if (columnCount === 1) return candidates[0];
    const scores = candidates.map((separator) => {
      const widths = this.sampleWidths(separator);
      const width = widths.find((each) => each > 1);
      const alike = widths.filter((each) => each === width).length;
      return alike * 2 < widths.length ? 0 : alike && alike + (width === columnCount ? SAMPLE_ROWS : 0) + (1 - 1 / width!);
    });
    return candidates[scores.indexOf(Math.max(...scores))];
  }

  private sampleWidths(separator: string): number[] {
    const widths: number[] = [];
    try {
      for (const { fields } of this.rows(separator)) if (widths.push(fields.length) === SAMPLE_ROWS) break;
    } catch {
      // Quotes make no sense with the wrong separator. With the right one, the fault is reported when the rows are read.
    }
    return widths;
  }
}
