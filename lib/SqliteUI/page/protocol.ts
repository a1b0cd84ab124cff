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

export interface RowKey {
  /** The values that single out the row: its rowid, or its primary key. */
  readonly cells: readonly Cell[];
  /** A digest of all its values. A request on the row is refused once this is out of date. */
  readonly version: string;
}

export interface Page extends Rows {
  /** Null where rows cannot be told apart, as in a view. */
  readonly keys: readonly (RowKey | null)[];
  /** For each column that is a foreign key, the name of the row that each of its values refers to. */
  readonly labels: readonly (readonly (string | null)[] | null)[];
}

export interface CommonValue {
  readonly cell: Cell;
  readonly count: number;
  readonly label?: string | null;
}

/** What it takes to put a row back. `was` and `is` are its versions; null stands for no row. */
export interface ChangedRow {
  readonly table: string;
  readonly key: readonly Cell[];
  readonly was: string | null;
  readonly is: string | null;
  readonly values: readonly (readonly [column: string, was: Cell])[];
}

/** Null if the change cannot be undone. */
export type Changes = readonly ChangedRow[] | null;

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** SQL from the editor, with the place and value of each :name in it. */
export interface Query {
  readonly sql: string;
  readonly inputs: readonly (Span & { readonly value: Cell })[];
}

export interface SavedQuery {
  readonly name: string;
  readonly sql: string;
  /** What was typed for each :name. */
  readonly inputs: readonly (readonly [name: string, typed: string])[];
}

export interface StatementResult extends Rows {
  readonly sql: string;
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

/** How to read the uploaded file, as the options of Sqlite.import. Empty text leaves a choice to jsish. */
export interface ImportChoices {
  readonly table: string;
  readonly headers: boolean;
  readonly skip: number;
  readonly separator: string;
  readonly encoding: string;
  readonly decimalMark: string;
  readonly nullvalue: string;
  readonly sheet: string;
  readonly ragged: boolean;
  readonly exact: boolean;
  readonly types: readonly (readonly [column: string, type: string])[];
}

export type ImportFormat = 'csv' | 'json' | 'jsonl' | 'xlsx';

/** The rows are the first few, as they would be stored. */
export interface ImportPreview extends Rows {
  readonly types: readonly string[];
  readonly rowCount: number;
  readonly notes: readonly string[];
  readonly format: ImportFormat;
  readonly encoding?: string;
  readonly separator?: string;
  readonly sheet?: string;
  readonly sheets?: readonly string[];
  /** It is written as "CSV, values unchanged" is. */
  readonly resemblesExport: boolean;
}

type Empty = Record<string, never>;

/** Without `isConfirmed`, a request that would lose something answers with a warning, and changes nothing. */
type Risky<Params> = Params & { table: string; isConfirmed: boolean };

/** Each request's parameters and result. The export requests send their text in chunks first. */
export interface Requests {
  schema: [Empty, Schema];
  rows: [Selection & { offset: number; limit: number }, Page];
  count: [Selection, number];
  commonest: [Selection & { column: string }, { distinct: number; values: readonly CommonValue[] }];
  selectionSql: [Selection, string];
  cell: [{ table: string; key: RowKey; column: string }, Cell];
  update: [Risky<{ key: RowKey; column: string; value: Cell }>, Changes];
  insert: [Risky<{ values: readonly (readonly [string, Cell])[] }>, Changes];
  remove: [Risky<{ keys: readonly RowKey[] }>, Changes];
  undo: [{ rows: readonly ChangedRow[] }, null];
  alter: [{ sql: string }, null];
  rebuild: [Risky<{ was: string; definition: string }>, null];
  run: [Query, RunResult];
  runFile: [Empty, RunResult];
  plan: [Query, readonly PlanStep[]];
  exportTable: [Selection & { format: ExportFormat }, null];
  exportQuery: [Query & { format: ExportFormat }, null];
  exportDatabase: [Empty, null];
  /** The first piece comes with the file's name. */
  upload: [{ hex: string; name?: string }, null];
  discardUpload: [Empty, null];
  previewImport: [ImportChoices, ImportPreview];
  importUpload: [ImportChoices, null];
  history: [{ add?: string; clear?: boolean }, readonly HistoryEntry[]];
  savedQueries: [{ save?: SavedQuery; remove?: string }, readonly SavedQuery[]];
}

export type Method = keyof Requests;

export type Outgoing =
  | { id: number; method: Method; params: object }
  | { id: number; signal: 'cancel' | 'next' };

export interface Incoming {
  readonly id: number;
  readonly chunk?: string;
  readonly error?: string;
  readonly isWarning?: boolean;
  readonly result?: unknown;
}
