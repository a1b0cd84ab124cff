// What a database must provide. Binds, output modes, options and the statement cache are built on this alone.
import type { Lexicon, Statement } from './sql/scanner';

/** A value as a database takes and gives it. An integer is sent as a BigInt, and may come back as either. */
export type Stored = null | bigint | number | string | Uint8Array;

export interface Column {
  readonly name: string;
  /** What its declared type says that the values stand for. */
  readonly holds: 'boolean' | 'json' | undefined;
}

export interface RowSink {
  /** Whether rows must come one by one, because it may stop early or keeps none of them. */
  readonly streams: boolean;
  /** Called before the rows of each result, even if there are none. */
  start(columns: readonly Column[]): void;
  /** Gives false to stop. */
  add(row: readonly Stored[]): boolean;
}

export interface Prepared<Options = unknown> {
  /** Gives false if the sink stopped it. */
  run(values: Stored[], sink: RowSink, options: Options): boolean;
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

export const ignoringSink: RowSink = { streams: true, start() {}, add: () => true };
