// The rows of a CSV or TSV file.
import { csvRows, type CsvStyle } from './csv-parser';
import { exportedNumber } from './numbers';
import type { ImportOptions } from './options';
import type { Cell, Layout, Row, Source } from './source';
import type { TextFile } from './text-chunks';

const SAMPLE_ROWS = 30;
const UNLIKE = 'unlike an export';
const TELLTALE = 'only in an export';
const GROUPED = 'a number with commas';
/** Excel's way of stating the separator, on a line before the rest. */
const SEPARATOR_LINE = /^"?sep=(.)"?(?:\r\n|\n|\r)/i;

const isFilled = (cells: readonly Cell[]): boolean => cells.some((cell) => cell !== null && String(cell).trim() !== '');
const plainCell = (text: string): Cell => text || null;
const exactCell = (text: string, isQuoted: boolean): Cell =>
  isQuoted ? text : (exportedNumber(text) ?? plainCell(text));

function kindInExport(text: string, isQuoted: boolean): Cell {
  const number = exportedNumber(text);
  if (isQuoted && /^[g-z]\w*$/i.test(text)) return UNLIKE;
  if (isQuoted) return /^[-+]?[\d.]*$/.test(text) ? TELLTALE : /^-?\d[\d.,]*$/.test(text) ? GROUPED : 'string';
  if (number !== undefined) return typeof number;
  return /^-?\d+\.\d+$|^\s|\s$|"/.test(text) ? UNLIKE : text ? 'string' : null;
}

function* withoutLines(chunks: Iterable<string>, count: number): Generator<string> {
  let left = count;
  let rest = '';
  for (const chunk of chunks) {
    rest += chunk;
    // A carriage return at the end of a piece may be half of a line ending.
    for (let end; left > 0 && (end = /\r\n|\n|\r(?!$)/.exec(rest)); left--) {
      rest = rest.slice(end.index + end[0].length);
    }
    if (left > 0) continue;
    yield rest;
    rest = '';
  }
}

export class CsvFile implements Source {
  readonly layout: Layout;
  readonly isTyped: boolean;
  private readonly skipped: number;
  private readonly style: CsvStyle;

  /** `columnCount` is that of the table, if it exists. */
  constructor(private readonly file: TextFile, options: ImportOptions, columnCount: number) {
    const { exact, headers, skip } = options;
    if (!/^[^"\r\n]+$/.test(options.separator ?? ',')) {
      throw new Error('option "separator" must not be empty, nor hold a quote or a line break');
    }
    const [start = ''] = file.chunks();
    if (start.includes('\0') && !exact) throw new Error(`${file.path} is not a text file: save it as CSV`);
    const stated = exact ? undefined : SEPARATOR_LINE.exec(start)?.[1];
    this.skipped = Math.max(skip, stated ? 1 : 0);
    const separator = options.separator ?? stated ?? this.guessSeparator(options.csv, columnCount);
    const [header] = headers && separator !== '\t' && !exact ? this.filledRows(separator) : [];
    const isSpaced = header?.cells.length > 1 && header.cells.slice(1).every((cell) => String(cell).startsWith(' '));
    this.style = { separator, isSpaced, cellOf: exact ? exactCell : plainCell };
    this.isTyped = exact;
    this.layout = { format: 'csv', encoding: file.encoding, separator };
  }

  rows(): Iterable<Row> {
    return this.isTyped ? this.allRows(this.style) : this.filledRows(this.style.separator, this.style.isSpaced);
  }

  /**
   * An export has commas and CRLF, quotes no plain word, and writes each number in one way. So may a spreadsheet's
   * file: where its columns mix kinds, or group thousands, only quotes that nothing else would write settle it.
   */
  resemblesExport(): boolean {
    const { encoding, hasByteOrderMark, chunks } = this.file;
    const [start = ''] = chunks();
    if (encoding !== 'utf-8' || hasByteOrderMark || this.style.separator !== ',' || !start.includes('\r\n')) {
      return false;
    }
    const kinds: Cell[] = [];
    let isMixed = false;
    let hasTelltale = false;
    let isHeader = true;
    for (const { cells } of this.allRows({ separator: ',', isSpaced: false, cellOf: kindInExport })) {
      if (cells.includes(UNLIKE)) return false;
      hasTelltale ||= cells.includes(TELLTALE);
      const differs = (kind: Cell, at: number): boolean => kind !== null && (kinds[at] ??= kind) !== kind;
      if (!isHeader) isMixed ||= cells.includes(GROUPED) || cells.some(differs);
      isHeader = false;
    }
    return hasTelltale || !isMixed;
  }

  private allRows(style: CsvStyle): Iterable<Row> {
    const { file, skipped } = this;
    return csvRows(file.path, withoutLines(file.chunks(), skipped), style, skipped + 1);
  }

  private filledRows(separator: string, isSpaced = false): Iterable<Row> {
    return this.allRows({ separator, isSpaced, cellOf: plainCell, isWanted: isFilled });
  }

  /** The best separator cuts the most of the first rows alike, and into as many fields as the table has columns. */
  private guessSeparator(csv: boolean | undefined, columnCount: number): string {
    if (csv === false) return '\t';
    const candidates = (csv ?? /\.csv$/i.test(this.file.path)) ? [',', ';', '\t', '|'] : ['\t', ',', ';', '|'];
    if (columnCount === 1) return candidates[0];
    const scores = candidates.map((separator) => {
      const widths = this.sampleWidths(separator);
      const width = widths.find((each) => each > 1);
      const alike = widths.filter((each) => each === width).length;
      if (width === undefined) return 0;
      // Short rows differ, but a separator that is in every line is still better than none.
      if (alike * 2 < widths.length) return widths[0] > 1 ? 1 - 1 / width : 0;
      return alike + (width === columnCount ? SAMPLE_ROWS : 0) + (1 - 1 / width);
    });
    return candidates[scores.indexOf(Math.max(...scores))];
  }

  private sampleWidths(separator: string): number[] {
    const widths: number[] = [];
    try {
      for (const { cells } of this.filledRows(separator)) if (widths.push(cells.length) === SAMPLE_ROWS) break;
    } catch {
      // Quotes make no sense with the wrong separator. With the right one, the fault is reported when rows are read.
    }
    return widths;
  }
}
