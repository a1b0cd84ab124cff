// What the page asks of jsish, and what it gets back. relay.jsi and worker.jsi are the other end.

export type ValueType = 'null' | 'integer' | 'real' | 'text' | 'blob';

/** A value with its storage class. Numbers travel as text, so none is rounded, and blobs as hex. */
export interface Cell {
  readonly type: ValueType;
  readonly text: string;
  /** The bytes in a blob. */
  readonly size?: number;
  /** `text` is only the start of the value. */
  readonly cut?: boolean;
}

export interface Column {
  readonly name: string;
  readonly type: string;
  readonly notNull: boolean;
  readonly defaultSql: string | null;
  /** Its place in the primary key, from 1, or 0. */
  readonly keyPlace: number;
  readonly generated: boolean;
}

export interface ForeignKey {
  readonly from: readonly string[];
  readonly table: string;
  readonly to: readonly string[];
  readonly onUpdate: string;
  readonly onDelete: string;
}

export interface Index {
  readonly name: string;
  /** Null stands for an expression. */
  readonly columns: readonly (string | null)[];
  readonly unique: boolean;
  readonly partial: boolean;
  /** It comes from a UNIQUE or PRIMARY KEY constraint. */
  readonly automatic: boolean;
}

export interface SchemaObject {
  readonly type: 'table' | 'view' | 'index' | 'trigger';
  readonly name: string;
  /** The table that an index or trigger is on. */
  readonly table: string;
  readonly sql: string;
}

/** A table or a view. */
export interface Relation extends SchemaObject {
  /** Such as `virtual`, `shadow`, `without rowid` and `strict`. */
  readonly traits: readonly string[];
  readonly columns: readonly Column[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly indexes: readonly Index[];
  readonly editable: boolean;
  /** Why it cannot be read, as when a view's table is gone. */
  readonly problem?: string;
}

export interface Schema {
  readonly path: string;
  readonly readonly: boolean;
  readonly bytes: number;
  readonly version: string;
  readonly journalMode: string;
  readonly encoding: string;
  readonly keywords: readonly string[];
  readonly functions: readonly string[];
  readonly relations: readonly Relation[];
  /** Indexes and triggers. */
  readonly attachments: readonly SchemaObject[];
}

export interface Sort {
  readonly column: string;
  readonly descending: boolean;
}

/** Some rows of a table, in some order. */
export interface Selection {
  readonly table: string;
  readonly search?: string;
  readonly filters?: readonly (readonly [column: string, condition: string])[];
  readonly sort?: Sort;
}

export interface Rows {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** There are further rows. */
  readonly more: boolean;
}

/** The values that single out one row: its rowid, or its primary key. */
export type RowKey = readonly Cell[];

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface StatementResult extends Rows, Span {
  readonly changes: number;
  readonly milliseconds: number;
}

export interface RunResult {
  readonly results: readonly StatementResult[];
  /** How many statements ran. Only the last few have results. */
  readonly count: number;
  readonly failure?: Span & { readonly message: string };
  readonly inTransaction: boolean;
}

export interface PlanStep {
  readonly id: number;
  readonly parent: number;
  readonly detail: string;
}

export interface HistoryEntry {
  readonly sql: string;
  readonly time: number;
}

export type ExportFormat = 'csv' | 'spreadsheet' | 'json' | 'sql';

/** How to read the uploaded file. An empty separator or encoding is detected. */
export interface CsvImport {
  readonly table: string;
  readonly headers: boolean;
  readonly skip: number;
  readonly separator: string;
  readonly encoding: string;
}

type Empty = Record<string, never>;

/** Each request's parameters and result. The export requests send their text in chunks first. */
export interface Requests {
  schema: [Empty, Schema];
  rows: [Selection & { offset: number; limit: number }, Rows & { keys: readonly RowKey[] }];
  count: [Selection, number];
  cell: [{ table: string; key: RowKey; column: string }, Cell];
  update: [{ table: string; key: RowKey; column: string; value: Cell }, null];
  insert: [{ table: string; values: readonly (readonly [string, Cell])[] }, null];
  remove: [{ table: string; keys: readonly RowKey[] }, null];
  alter: [{ sql: string }, null];
  run: [{ sql: string }, RunResult];
  plan: [{ sql: string }, readonly PlanStep[]];
  exportTable: [Selection & { format: ExportFormat }, null];
  exportQuery: [{ sql: string; format: ExportFormat }, null];
  exportDatabase: [Empty, null];
  upload: [{ hex: string; first: boolean }, null];
  previewImport: [CsvImport, Rows];
  importUpload: [CsvImport, number];
  history: [{ add?: string; clear?: boolean }, readonly HistoryEntry[]];
}

export type Method = keyof Requests;

export type Outgoing = { id: number; method: Method; params: object } | { id: number; signal: 'cancel' | 'next' };

export interface Incoming {
  readonly id: number;
  readonly chunk?: string;
  readonly error?: string;
  readonly result?: unknown;
}
