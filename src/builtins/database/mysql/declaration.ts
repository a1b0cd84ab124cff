// The MySql command.
import type { ClassDeclaration } from '../../../interp/declarations';
import { refusedMethod, sharedMethods } from '../commands';
import { toPlain } from '../values';
import { MySqlConnection } from './connection';
import { mysqlOptions, type MySqlOptions } from './options';

export const mysql: ClassDeclaration<MySqlConnection> = {
  name: 'MySql',
  help: 'A connection to a MySQL or MariaDB server.',
  construct: {
    signature: '(options:object=void):userobj',
    help: 'Connect and log in.',
    options: mysqlOptions,
    run: ({ interp }, options: MySqlOptions) => new MySqlConnection(interp, options),
  },
  methods: {
    ...sharedMethods(mysqlOptions),
    affectedRows: {
      signature: '():number',
      help: 'How many rows the last statement without a result changed.',
      run: ({ self }) => self.driver.changes,
    },
    errorNo: {
      signature: '():number',
      help: "The number of the last statement's error; 0 if it succeeded.",
      run: ({ self }) => self.driver.failure?.errno ?? 0,
    },
    errorState: {
      signature: '():string',
      help: 'The SQLSTATE of the last statement; "00000" if it succeeded.',
      run: ({ self: { driver: { failure } } }) => (failure ? failure.sqlState || 'HY000' : '00000'),
    },
    func: refusedMethod(
      'func',
      '(name:string, callback:function, numArgs:number=void):void',
      'the MySQL server cannot call scripts; use CREATE FUNCTION, or work on the rows in a callback',
    ),
    info: { signature: '():object', help: 'Describe the server and the connection.', run: ({ self }) => self.info() },
    lastQuery: {
      signature: '():string',
      help: "The server's summary of the last write, such as its rows matched and changed, if it gave one.",
      run: ({ self }) => self.driver.outcome.info || undefined,
    },
    lastRowid: {
      signature: '():number',
      help: 'The last AUTO_INCREMENT value that an insert made.',
      run: ({ self }) => toPlain(self.driver.lastRowid),
    },
    ping: {
      signature: '(noError:boolean=false):number',
      help: "Return 0 if the server answers. Otherwise throw, or with noError return the error's number.",
      run: ({ self }, noError: boolean = false) => self.ping(noError),
    },
    reconnect: {
      signature: '():void',
      help: 'Close the connection and make a new one.',
      run: ({ self }) => self.driver.connect('reconnect'),
    },
    reset: {
      signature: '():number',
      help: "Undo any open transaction, drop the session's variables and temporary tables, and return 0.",
      run: ({ self }) => (self.driver.reset(), 0),
    },
  },
  free: (self) => self.close(),
};
