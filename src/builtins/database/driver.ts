// What a database must provide. Binds, output modes, options and the statement cache are built on this alone.
import { writtenText, type Lexicon, type Statement, type Token } from './sql/scanner';

/** A value as a database takes and gives it. An integer is sent as a BigInt, and may come back as either. */
export type Stored = null | bigint | number | string | Uint8Array;

export interface Column {
  readonly name: string;
  /** What its declared type says that the values stand for. */
  readonly holds: 'boolean' | 'json' | undefined;
  /** Whether its numbers are integers, where the driver does not give all those as BigInts. */
  readonly isInteger?: boolean;
}

export interface RowSink {
  /** Called before the rows of each result, even if there are none. */
  start(columns: readonly Column[]): void;
  /** Gives false to stop. */
  add(row: readonly Stored[]): boolean;
}

/**
 * The places, among a statement's values, of those that stand for an instant; and whether the bind says `timestamp`.
 */
export type Instants = ReadonlyMap<number, boolean>;

export interface Prepared<Options = unknown> {
  /** Gives false if the sink stopped it. */
  run(values: Stored[], sink: RowSink, options: Options, instants?: Instants): boolean;
  close?(): void;
}

export type MomentType = 'date' | 'time' | 'datetime';

/** How one database's SQL is read and written. */
export interface Syntax extends Lexicon {
  /** The column type for each kind of member in an object bind. */
  readonly columnTypes: Readonly<Record<'boolean' | 'number' | 'bigint' | 'string' | 'json' | 'blob' | 'date', string>>;
  /** Whether a column can hold a value of another type than its own. */
  readonly isLooselyTyped: boolean;
  /** The statement that begins each type of transaction. The first is the default. */
  readonly beginnings: Readonly<Record<string, string>>;
  quoteName(name: string): string;
  quoteText(text: string): string;
  writeNumber(value: number): string;
  /** What is stored for a time in milliseconds since 1970. */
  moment(time: number, type: MomentType): Stored;
}

export interface Driver<Options = unknown> {
  /** In lower case, for messages. */
  readonly name: string;
  readonly syntax: Syntax;
  readonly inTransaction: boolean;
  /** How many rows the last write changed. */
  readonly changes: number;
  prepare(statement: Statement): Prepared<Options>;
  /** Runs a statement once, without binds or rows. */
  execute(statement: Statement): void;
  close(): void;
}

/** A failure that the database reported. */
export class DatabaseError extends Error {
  constructor(
    readonly reason: string,
    readonly code: string | undefined,
    prefix = '',
  ) {
    super(prefix + reason);
  }
}

export const ignoringSink: RowSink = { start() {}, add: () => true };

/**
 * A database names a computed column after the expression that it was sent. This gives such names back as they were
 * written.
 */
export function asWritten(tokens: readonly Token[], columns: readonly Column[]): Column[] {
  let next = 0;
  return columns.map((column) => {
    const { name } = column;
    if (!/[?']/.test(name)) return column;
    for (let start = next; start < tokens.length; start++) {
      let end = start;
      let length = 0;
      while (length < name.length && end < tokens.length && name.startsWith(tokens[end].sent, length)) {
        length += tokens[end++].sent.length;
      }
      if (length === name.length) return { ...column, name: writtenText(tokens.slice(start, (next = end))) };
    }
    return column;
  });
}
