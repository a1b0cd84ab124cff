// onTrace, onProfile, onCommit and onRollback. The library has no hooks, so they are called around each statement.
import type Database from 'better-sqlite3';
import type { ScriptFunction } from '../../../interp/declarations';
import { DatabaseError, type Stored } from '../driver';
import { literal } from '../sql/literals';
import { writtenText, type Statement } from '../sql/scanner';
import type { SqliteOptions } from './options';
import { sqliteSyntax } from './syntax';

const WRITES = new Set(['INSERT', 'REPLACE', 'UPDATE', 'DELETE', 'WITH', 'CREATE', 'DROP', 'ALTER']);

export class Hooks {
  /** How many have thrown. */
  failures = 0;
  /** What a hook runs on its own connection calls no hooks. */
  private isCalling = false;

  constructor(
    private readonly settings: SqliteOptions,
    private readonly callWithDatabase: (hook: ScriptFunction, args: unknown[]) => unknown,
  ) {}

  get areSet(): boolean {
    const { onTrace, onProfile, onCommit, onRollback } = this.settings;
    return (onTrace ?? onProfile ?? onCommit ?? onRollback) !== undefined && !this.isCalling;
  }

  around<T>(native: Database.Statement, statement: Statement, values: readonly Stored[], run: () => T): T {
    const { onTrace, onProfile } = this.settings;
    const { tokens } = statement;
    let index = 0;
    if (onTrace) {
      this.call(
        onTrace,
        tokens.map(({ kind, text }) => (kind === 'bind' ? literal(values[index++], sqliteSyntax) : text)).join(''),
      );
    }
    const start = process.hrtime.bigint();
    const result = this.watchingTransaction(native, statement, run);
    this.call(onProfile, writtenText(tokens), Number(process.hrtime.bigint() - start));
    return result;
  }

  private watchingTransaction<T>({ database, readonly }: Database.Statement, { verb }: Statement, run: () => T): T {
    const { onCommit, onRollback } = this.settings;
    const wasOpen = database.inTransaction;
    const commitsItself = !wasOpen && !readonly && WRITES.has(verb);
    // A lone write gets a transaction of its own, so that onCommit can still refuse it.
    const isWrapped = commitsItself && onCommit !== undefined;
    let result: T;
    try {
      if (isWrapped) database.exec('BEGIN');
      if (wasOpen && (verb === 'COMMIT' || verb === 'END')) this.askToCommit(database);
      result = run();
      if (isWrapped) this.askToCommit(database).exec('COMMIT');
    } catch (error) {
      if (isWrapped && database.inTransaction) database.exec('ROLLBACK');
      if ((wasOpen || commitsItself) && !database.inTransaction) this.call(onRollback);
      throw error;
    }
    if (wasOpen && !database.inTransaction) {
      this.call(verb === 'ROLLBACK' ? onRollback : verb === 'RELEASE' ? onCommit : undefined);
    }
    return result;
  }

  private askToCommit(database: Database.Database): Database.Database {
    try {
      if (this.call(this.settings.onCommit)) {
        throw new DatabaseError('constraint failed: onCommit refused the commit', 'SQLITE_CONSTRAINT');
      }
      return database;
    } catch (error) {
      if (database.inTransaction) database.exec('ROLLBACK');
      throw error;
    }
  }

  private call(hook: ScriptFunction | undefined, ...args: unknown[]): unknown {
    this.isCalling = true;
    try {
      return hook && this.callWithDatabase(hook, args);
    } catch (error) {
      this.failures++;
      throw error;
    } finally {
      this.isCalling = false;
    }
  }
}
