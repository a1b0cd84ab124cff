// Cuts CSV text into rows. It is ours because it must tell a quoted field from a bare one, and because the libraries
// that can do so take several times as long as SQLite takes to store the rows.
import { MAX_ROW_LENGTH, problemAt, type Cell, type Row } from './source';

export interface CsvStyle {
  readonly separator: string;
  /** Whether spaces after a separator are passed over. */
  readonly isSpaced: boolean;
  /** The cell for a field. */
  cellOf(text: string, isQuoted: boolean): Cell;
  /** Without it, there is a row for each line, even a blank one. */
  isWanted?(cells: readonly Cell[]): boolean;
}

const [LINE_FEED, RETURN, SPACE, QUOTE] = Buffer.from('\n\r "');
const LINE_END = /\r\n|\n|\r/g;
/** In place of a position: the text ran out, and more is to come. */
const NEEDS_MORE = -1;
const BARE = -2;

class CsvParser {
  private text = '';
  private at = 0;
  private isLast = false;
  /** The line ends inside the quoted fields of this row. */
  private innerLines = 0;

  constructor(
    private readonly path: string,
    private readonly style: CsvStyle,
    private line: number,
  ) {}

  get unread(): number {
    return this.text.length - this.at;
  }

  feed(more: string, isLast: boolean): void {
    if (this.unread > MAX_ROW_LENGTH) {
      throw this.problem(
        `the row is longer than the limit of ${MAX_ROW_LENGTH / 2 ** 20} MiB; is a quote never closed?`,
      );
    }
    // Joining makes one flat string, which is quicker to scan than the result of `+`.
    this.text = [this.text.slice(this.at), more].join('');
    this.at = 0;
    this.isLast = isLast;
  }

  /** Undefined if the text so far holds no whole row. */
  nextRow(): Row | undefined {
    const { text, style, style: { separator, isSpaced } } = this;
    const { length } = text;
    const mark = separator.charCodeAt(0);
    const cells: Cell[] = [];
    if (this.at >= length) return undefined;
    this.innerLines = 0;
    for (let at = this.at; ; at += separator.length) {
      if (isSpaced) while (at < length && text.charCodeAt(at) === SPACE) at++;
      const quotedEnd = at < length && text.charCodeAt(at) === QUOTE ? this.quotedField(at, cells) : BARE;
      if (quotedEnd === NEEDS_MORE) return undefined;
      if (quotedEnd === BARE) {
        const start = at;
        for (; at < length; at++) {
          const code = text.charCodeAt(at);
          if (code === mark && (separator.length === 1 || text.startsWith(separator, at))) break;
          if (code <= RETURN && isLineEnd(code)) break;
        }
        cells.push(style.cellOf(text.slice(start, at), false));
      } else {
        at = quotedEnd;
      }
      if (at >= length || isLineEnd(text.charCodeAt(at))) return this.endRow(cells, at);
    }
  }

  private endRow(cells: Cell[], at: number): Row | undefined {
    const { text, line } = this;
    // A carriage return at the end of a piece may be half of a line ending.
    if (at + 1 >= text.length && !this.isLast) return undefined;
    this.at = at + (text.startsWith('\r\n', at) ? 2 : 1);
    this.line += 1 + this.innerLines;
    return { cells, line };
  }

  /** Adds the cell, and gives the place of the separator or line end after it. */
  private quotedField(start: number, cells: Cell[]): number {
    const { text, isLast, style, style: { separator } } = this;
    let closing = text.indexOf('"', start + 1);
    let hasQuotes = false;
    for (; closing >= 0 && text[closing + 1] === '"'; hasQuotes = true) closing = text.indexOf('"', closing + 2);
    if (closing < 0 && isLast) throw this.problem('a quote is never closed');
    let end = closing + 1;
    while (text[end] === ' ' && !text.startsWith(separator, end)) end++;
    if (closing < 0 || (end + separator.length > text.length && !isLast)) return NEEDS_MORE;
    if (end < text.length && !isLineEnd(text.charCodeAt(end)) && !text.startsWith(separator, end)) {
      // Files with tabs are often written without any quoting.
      if (separator === '\t') return BARE;
      throw this.problem('a quoted field must end at its closing quote; write a quote inside it twice');
    }
    const inner = text.slice(start + 1, closing);
    if (inner.includes('\n') || inner.includes('\r')) this.innerLines += inner.match(LINE_END)!.length;
    cells.push(style.cellOf(hasQuotes ? inner.replaceAll('""', '"') : inner, true));
    return end;
  }

  private problem(message: string): Error {
    return problemAt(this.path, this.line, message);
  }
}

function isLineEnd(code: number): boolean {
  return code === LINE_FEED || code === RETURN;
}

export function* csvRows(path: string, chunks: Iterable<string>, style: CsvStyle, firstLine: number): Generator<Row> {
  const parser = new CsvParser(path, style, firstLine);
  const { isWanted = () => true } = style;
  let waiting = '';
  for (const chunk of chunks) {
    waiting += chunk;
    // A long row is read again from its start, so wait until there is twice as much of it.
    if (waiting.length < parser.unread) continue;
    parser.feed(waiting, false);
    waiting = '';
    for (let row; (row = parser.nextRow()); ) if (isWanted(row.cells)) yield row;
  }
  parser.feed(waiting, true);
  for (let row; (row = parser.nextRow()); ) if (isWanted(row.cells)) yield row;
}
