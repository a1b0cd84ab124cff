// The Sqlite command.
import type { ClassDeclaration, ScriptFunction } from '../../../interp/declarations';
import { refusedMethod, sharedMethods } from '../commands';
import { ENCODINGS } from '../import/encodings';
import { importOptions, type ImportOptions } from '../import/options';
import { SqliteConnection } from './connection';
import { NO_HOOK, sqliteOptions, type SqliteOptions } from './options';
import { MEMORY } from './paths';

const importing = (): typeof import('../import') => require('../import');

export const sqlite: ClassDeclaration<SqliteConnection> = {
  name: 'Sqlite',
  help: 'A connection to an SQLite database.',
  construct: {
    signature: '(file:null|string=void, options:object=void):userobj',
    help: 'Open or create a database file. With no file, the database is in memory.',
    options: sqliteOptions,
    run: ({ interp }, file: string | null | undefined, options: SqliteOptions) =>
      new SqliteConnection(interp, file ?? MEMORY, options),
  },
  methods: {
    ...sharedMethods(sqliteOptions),
    backup: {
      signature: "(file:string, dbname:string='main'):void",
      help: 'Copy the database to a file, replacing what that held.',
      run: ({ self }, file: string, schema: string = 'main') => self.backup(file, schema),
    },
    collate: refusedMethod('collate', '(name:string, callback:function):void', NO_HOOK),
    filename: {
      signature: "(name:string='main'):string",
      help: 'The file of the main or an attached database; empty if it is in memory.',
      run: ({ self }, schema: string = 'main') => self.filename(schema),
    },
    func: {
      signature: '(name:string, callback:function, numArgs:number=void):void',
      help: 'Define a function that SQL can call.',
      run: ({ self }, name: string, callback: ScriptFunction, count?: number) => self.func(name, callback, count),
    },
    import: {
      signature: '(table:string, file:string, options:object=void):number',
      help: 'Load a CSV, JSON or xlsx file into a table, all or nothing. Returns the rows read, counting a header.',
      options: importOptions,
      run: ({ self }, table: string, file: string, options: ImportOptions) =>
        importing().importFile(self, table, file, options),
    },
    importEncodings: {
      signature: '():array',
      help: 'The encodings that import can read.',
      run: () => ENCODINGS,
    },
    interrupt: {
      signature: '():void',
      help: 'From a row callback, make the queries in progress fail.',
      run: ({ self }) => self.driver.interrupt(),
    },
    previewImport: {
      signature: '(table:string, file:string, options:object=void):object',
      help: 'What import would do, with nothing written: the columns, the first rows as stored, the count and notes.',
      options: importOptions,
      run: ({ self }, table: string, file: string, options: ImportOptions) =>
        importing().previewImport(self, table, file, options),
    },
    restore: {
      signature: "(file:string, dbname:string='main'):void",
      help: 'Replace the contents of the database with those of a file.',
      run: ({ self }, file: string, schema: string = 'main') => self.restore(file, schema),
    },
  },
  free: (self) => self.close(),
};
