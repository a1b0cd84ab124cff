// The options of `new Sqlite` and its queries.
import type { Option, OptionTable, Options } from '../../../interp/option-tables';
import { connectionOptions } from '../options';

export const NO_HOOK = 'the SQLite library used here (better-sqlite3) does not offer it';

const missingHook = (help: string) => ({ type: 'function', help, unsupported: NO_HOOK }) as const satisfies Option;

export const sqliteOptions = {
  ...connectionOptions,
  changeCnt: { type: 'integer', readOnly: true, help: 'How many rows the last write changed.' },
  changeCntAll: {
    type: 'integer',
    readOnly: true,
    help: 'How many rows have been changed since the database was opened.',
  },
  errCnt: { type: 'integer', readOnly: true, help: 'How many times a hook has thrown.' },
  errorCode: {
    type: 'integer',
    readOnly: true,
    help: "SQLite's result code for the last statement; 0 if it succeeded.",
  },
  immutable: {
    type: 'boolean',
    default: false,
    initOnly: true,
    help: 'Read a file that nothing can change, without locks: as in a read-only folder.',
  },
  lastInsertId: { type: 'any', readOnly: true, help: 'The rowid of the last row inserted.' },
  load: { type: 'boolean', default: false, help: 'Allow load_extension() in SQL. Safe interpreters may not.' },
  maxRegexCache: {
    type: 'integer',
    default: 100,
    min: -1,
    help: 'The most compiled REGEXP patterns to keep; -1 is all.',
  },
  mutex: {
    type: 'choice',
    choices: ['default', 'none', 'full'],
    default: 'default',
    initOnly: true,
    help: 'Locking between threads. All are equally safe, as a connection never leaves its thread.',
  },
  noCreate: {
    type: 'boolean',
    default: false,
    initOnly: true,
    aliases: ['nocreate'],
    help: 'Fail if the file does not exist.',
  },
  onAuth: missingHook('Vets each operation.'),
  onBusy: { ...missingHook('Called while the file is locked.'), unsupported: `${NO_HOOK}; use the timeout option` },
  onCommit: { type: 'function', help: 'Called as (db) before each commit, which a true result turns into a rollback.' },
  onNeedCollate: missingHook('Called for an unknown collation.'),
  onProfile: { type: 'function', help: 'Called as (db, sql, nanoseconds) after each statement.' },
  onProgress: missingHook('Called during long statements.'),
  onRollback: { type: 'function', help: 'Called as (db) after each rollback.' },
  onTrace: { type: 'function', help: 'Called as (db, sql) before each statement, with its values written in.' },
  onUpdate: missingHook('Called for each row changed.'),
  onWalHook: missingHook('Called after each commit to the write-ahead log.'),
  progressSteps: { type: 'integer', default: 0, help: 'How often onProgress is called.', unsupported: NO_HOOK },
  readonly: { type: 'boolean', default: false, initOnly: true, help: 'Open for reading only.' },
  sortCnt: { type: 'integer', help: 'Sorts in the last statement.', unsupported: NO_HOOK },
  stepCnt: { type: 'integer', help: 'Table scan steps in the last statement.', unsupported: NO_HOOK },
  timeout: { type: 'integer', default: 0, min: 0, max: 2 ** 31 - 1, help: 'Milliseconds to wait for a locked file.' },
  version: { type: 'object', readOnly: true, help: 'The version of SQLite.' },
  vfs: { type: 'string', initOnly: true, help: "SQLite's file layer, such as unix-dotfile." },
} as const satisfies OptionTable;

export type SqliteOptions = Options<typeof sqliteOptions>;
