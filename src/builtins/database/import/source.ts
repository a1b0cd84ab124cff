// What the reader of each format gives to an import.

/** As a database stores it: an integer is a BigInt. */
export type Cell = null | string | bigint | number;

export interface Row {
  readonly cells: Cell[];
  /** Where it starts in the file. */
  readonly line: number;
}

/** What was found out about the file, for a preview. */
export interface Layout {
  readonly format: 'csv' | 'json' | 'jsonl' | 'xlsx';
  readonly encoding?: string;
  readonly separator?: string;
  readonly sheet?: string;
  readonly sheets?: readonly string[];
}

export interface Source {
  readonly layout: Layout;
  /** Whether the format tells numbers from text. Otherwise each cell is text or null. */
  readonly isTyped: boolean;
  /** The column names, if the format has them apart from the rows. */
  readonly names?: readonly string[];
  readonly notes?: readonly string[];
  /** Each call starts again at the first row. */
  rows(): Iterable<Row>;
  /** Whether the `exact` option suits the file. */
  resemblesExport?(): boolean;
}

export const MAX_ROW_LENGTH = 64 * 2 ** 20;

export const problemAt = (path: string, line: number, text: string): Error =>
  new Error(`${path} line ${line}: ${text}`);

/** A value from the file, for a message. */
export function shown(cell: Cell): string {
  return typeof cell === 'string' ? JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}...` : cell) : String(cell);
}
