// The methods that Sqlite and MySql share.
import type { Command, Commands, ScriptFunction } from '../../interp/declarations';
import type { OptionTable } from '../../interp/option-tables';
import type { Connection } from './connection';
import { isComplete } from './sql/scanner';

/** A method of Jsi that cannot be had here, and says why. */
export function refusedMethod(name: string, signature: string, reason: string): Command<Connection> {
  return {
    signature,
    help: `Not supported: ${reason}.`,
    run() {
      throw new Error(`${name} is not supported: ${reason}`);
    },
  };
}

export function sharedMethods(table: OptionTable): Commands<Connection> {
  return {
    close: {
      signature: '():void',
      help: 'Close the connection, undoing any open transaction.',
      run: ({ interp, self }) => interp.objects.close(self),
    },
    complete: {
      signature: '(sql:string):boolean',
      help: 'Whether the text ends with a whole statement and its semicolon.',
      run: ({ self }, sql: string) => isComplete(sql, self.driver.syntax),
    },
    conf: {
      signature: '(options:string|object=void)',
      help: 'Get or change options.',
      options: table,
      checksOwnOptions: true,
      run: ({ self }, request?: string | object) => self.conf(request),
    },
    eval: {
      signature: '(sql:string):number',
      help: 'Run statements without binds or results, and return how many rows the last write changed.',
      aliases: ['exec'],
      run: ({ self }, sql: string) => self.eval(sql),
    },
    exists: {
      signature: '(sql:string):boolean',
      help: 'Whether the query gives a row.',
      run: ({ self }, sql: string) => self.firstValue(sql) !== undefined,
    },
    onecolumn: {
      signature: '(sql:string)',
      help: 'The first value of the first row, or undefined if there is no row.',
      aliases: ['oncolumn'],
      run: ({ self }, sql: string) => self.firstValue(sql),
    },
    query: {
      signature: '(sql:string, options:function|string|array|object=void)',
      help: 'Run SQL with binds. The second argument is a row callback, the object for %s, the values for ?, or options.',
      options: table.queryOpts.table,
      checksOwnOptions: true,
      run: ({ self }, sql: string, options?: unknown) => self.query(sql, options),
    },
    transaction: {
      signature: '(callback:function, type:string=void):void',
      help: 'Call a function in a transaction, which is undone if the function throws.',
      run: ({ self }, callback: ScriptFunction, type?: string) => self.transaction(callback, type),
    },
  };
}
