// The options that both databases have.
import type { OptionTable, Options } from '../../interp/option-tables';

const objectOptions = {
  name: { type: 'string', help: 'The variable whose members replace %s or %v.' },
  skip: { type: 'strings', help: 'Members to leave out.' },
  getSql: { type: 'boolean', default: false, help: 'Return the expanded SQL and do not run it.' },
  defaultNull: { type: 'boolean', default: false, help: 'Create each column with DEFAULT NULL.' },
  noChecks: { type: 'boolean', default: false, help: 'With %v, create no CHECK constraints.' },
  noDefaults: { type: 'boolean', default: false, help: "With %v, do not make the members' values the defaults." },
  noTypes: { type: 'boolean', default: false, help: 'Create columns without types.' },
} as const satisfies OptionTable;

export const queryOptions = {
  blobs: {
    type: 'choice',
    choices: ['text', 'bytes'],
    default: 'text',
    help: 'Give a blob as a string that carries its bytes, or as a Uint8Array.',
  },
  callback: { type: 'function', help: 'Gets each row in turn, and stops the query by returning false.' },
  cdata: { type: 'any', aliases: ['CData'], help: 'A CData, or its name, to fill from the rows or to write.' },
  echo: { type: 'boolean', default: false, help: 'Log the SQL.' },
  exact: {
    type: 'boolean',
    default: false,
    help: 'Give rows as arrays, integers as BigInts and blobs as Uint8Arrays; bind likewise, and only from values.',
  },
  headers: { type: 'boolean', default: false, aliases: ['header'], help: 'Put the column names first.' },
  limit: { type: 'integer', default: 0, min: 0, help: 'The most rows to give; 0 is all.' },
  mapundef: { type: 'boolean', default: false, help: 'Bind undefined as NULL.' },
  mode: {
    type: 'choice',
    choices: ['rows', 'arrays', 'array1d', 'list', 'column', 'json', 'json2', 'html', 'csv', 'insert', 'line', 'tabs', 'none'],
    default: 'rows',
    help: 'The form of the result.',
  },
  nocache: { type: 'boolean', default: false, help: 'Do not keep the compiled statement.' },
  noFormulas: {
    type: 'boolean',
    default: false,
    help: "In csv and tabs, put ' before text that a spreadsheet would run as a formula.",
  },
  nullvalue: { type: 'string', help: 'The text for NULL in the list, column, line, tabs, csv and html modes.' },
  obj: { type: 'options', table: objectOptions, help: 'How %s and %v are expanded.' },
  objName: { type: 'string', help: 'Short for obj.name.' },
  retChanged: { type: 'boolean', default: false, help: 'Return the number of rows changed.' },
  separator: { type: 'string', help: 'What goes between values in the list, column, tabs and csv modes.' },
  table: { type: 'string', help: 'The table that the insert mode names.' },
  typeCheck: {
    type: 'choice',
    choices: ['convert', 'warn', 'error', 'disable'],
    default: 'convert',
    help: 'What to do when a value is not of the type that its bind states.',
  },
  values: { type: 'array', aliases: ['paramVar'], help: 'The values for ? binds.' },
  varName: { type: 'string', help: 'The name of an array variable that holds the values for ? binds.' },
  width: { type: 'array', help: 'The width of each column in the column mode.' },
} as const satisfies OptionTable;

export const connectionOptions = {
  bindWarn: { type: 'boolean', default: false, initOnly: true, help: 'When a bind fails, warn and use NULL.' },
  debug: {
    type: 'flags',
    choices: ['eval', 'delete', 'prepare', 'step'],
    default: [],
    help: 'Operations to trace on standard error.',
  },
  echo: { type: 'boolean', default: false, help: 'Log the SQL of each query and eval.' },
  forceInt: { type: 'boolean', default: true, help: 'Bind whole numbers as integers.' },
  inTransaction: { type: 'boolean', readOnly: true, help: 'Whether a transaction is open.' },
  maxStmts: {
    type: 'integer',
    default: 100,
    min: 0,
    max: 10000,
    aliases: ['stmtCacheMax'],
    help: 'The most compiled queries to keep.',
  },
  name: { type: 'string', default: '', help: 'A label for the connection.' },
  noConfig: { type: 'boolean', default: false, initOnly: true, help: 'Refuse changes by conf().' },
  noJsonConv: { type: 'boolean', default: false, help: 'Do not convert arrays and objects to and from JSON columns.' },
  numStmts: { type: 'integer', readOnly: true, aliases: ['stmtCacheCnt'], help: 'How many compiled queries are kept.' },
  queryOpts: { type: 'options', table: queryOptions, help: 'The default options of query().' },
  udata: { type: 'object', help: "An object for the script's own use." },
} as const satisfies OptionTable;

export type ObjectOptions = Options<typeof objectOptions>;

/** With those of one database alone that the shared code has to know. */
export type QueryOptions = Options<typeof queryOptions> & { noNamedParams?: boolean };

export type ConnectionOptions = Options<typeof connectionOptions>;
