// What a script's Sqlite or MySql object does, over either driver.
import { types } from 'node:util';
import type { ScriptFunction } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { conf, withOptions, type OptionTable, type Options } from '../../interp/option-tables';
import { write } from '../system/logging';
import { Binder, bindsOf, withLists } from './binds';
import { DatabaseError, type Driver, type RowSink } from './driver';
import { expandObject } from './object-binds';
import type { ConnectionOptions, QueryOptions } from './options';
import { FirstValue, outputFor } from './outputs';
import { statementsOf, writtenText, type Lexicon, type Statement } from './sql/scanner';
import { StatementCache, discard, type CompiledQuery } from './statement-cache';

const ONLY_QUESTION_MARKS = /\?/y;

export abstract class Connection<D extends Driver = Driver, Settings extends ConnectionOptions = ConnectionOptions> {
  protected readonly cache = new StatementCache();
  private savepoints = 0;
  private isClosed = false;

  constructor(
    readonly interp: Interp,
    readonly driver: D,
    private readonly table: OptionTable,
    readonly settings: Settings,
  ) {
    settings.udata ??= interp.engine.runtime.newObject();
  }

  /** The values of the database's own read-only options. */
  protected abstract status(): Partial<Settings>;

  /** Puts changed options into effect. */
  protected abstract apply(next: Settings): void;

  conf(request: string | object | undefined): unknown {
    const { settings, table } = this;
    if (typeof request === 'object' && settings.noConfig) {
      throw new Error('conf() is disabled for set by the noConfig option');
    }
    Object.assign(settings, { inTransaction: this.driver.inTransaction, numStmts: this.cache.size });
    if (request === undefined || (typeof request === 'string' && table[request]?.readOnly)) {
      Object.assign(settings, this.status());
    }
    return conf(table, settings as Options<OptionTable>, request, (next) => {
      this.apply(next as Settings);
      this.cache.trim(next.maxStmts as number);
    });
  }

  eval(sql: string): number {
    const { driver } = this;
    if (this.settings.echo) this.log(`SQL-EVAL: ${sql}`);
    this.trace('eval', 'eval');
    for (const statement of this.statementsOf(sql, driver.syntax)) {
      try {
        this.traceStep(statement);
        driver.execute(statement);
      } catch (error) {
        if (!(error instanceof DatabaseError)) throw error;
        const line = sql.slice(0, statement.offset).split('\n').length;
        throw new DatabaseError(`${error.reason} in statement at line ${line}`, error.code, `${driver.name} error: `);
      }
    }
    return driver.changes;
  }

  query(written: string, given: unknown): unknown {
    const { interp, driver, settings } = this;
    const options = this.queryOptions(given);
    if ((options.cdata ?? null) !== null) {
      if (settings.echo || options.echo) this.log(`SQL-ECHO: ${written}`);
      const { queryStructs } = require('../cdata/query') as typeof import('../cdata/query');
      return queryStructs(this, written, options, (sql) => this.compile(sql, options));
    }
    const name = options.objName ?? options.obj.name;
    const sql = name === undefined ? written : expandObject(interp, written, driver.syntax, { ...options.obj, name });
    if (settings.echo || options.echo) this.log(`SQL-ECHO: ${sql}`);
    if (options.obj.getSql) {
      if (name === undefined) throw new Error("'obj.getSql' can only be used with 'objName'");
      return sql;
    }
    const output = outputFor(interp, options, driver.syntax, !settings.noJsonConv);
    this.run(sql, options, output);
    return options.retChanged ? driver.changes : output.result();
  }

  /** Undefined if there is no row. */
  firstValue(sql: string): unknown {
    const { queryOpts, noJsonConv, echo } = this.settings;
    if (echo) this.log(`SQL-ECHO: ${sql}`);
    const output = new FirstValue(this.interp, queryOpts, !noJsonConv);
    this.run(sql, queryOpts, output);
    return output.result();
  }

  transaction(callback: ScriptFunction, type: string | undefined): void {
    this.atomically(() => {
      if (types.isPromise(this.interp.call(callback))) {
        throw new TypeError('a transaction cannot wait: its callback must not be async');
      }
    }, type);
  }

  /** Commits what `work` did, or undoes it if it throws. Inside another transaction it uses a savepoint. */
  atomically<T>(work: () => T, type?: string): T {
    const { driver, driver: { syntax: { beginnings } } } = this;
    const choices = Object.keys(beginnings);
    if (type !== undefined && !choices.includes(type)) {
      throw new TypeError(`transaction type "${type}" is not one of: ${choices.join(', ')}`);
    }
    const savepoint = driver.inTransaction && `SAVEPOINT jsish_${++this.savepoints}`;
    this.control(savepoint || beginnings[type ?? choices[0]]);
    try {
      const result = work();
      this.control(savepoint ? `RELEASE ${savepoint}` : 'COMMIT');
      return result;
    } catch (error) {
      try {
        if (!this.isClosed && driver.inTransaction) {
          this.control(savepoint ? `ROLLBACK TO ${savepoint}; RELEASE ${savepoint}` : 'ROLLBACK');
        }
      } catch (later) {
        // The database has already undone the transaction or gone away, and the first error says why.
        if (!(later instanceof DatabaseError)) throw later;
      }
      throw error;
    }
  }

  close(): void {
    this.trace('delete', 'delete');
    this.isClosed = true;
    this.driver.close();
  }

  protected statementsOf(sql: string, lexicon: Lexicon): Iterable<Statement> {
    return statementsOf(sql, lexicon);
  }

  private control(sql: string): void {
    if (this.isClosed) throw new Error('the database was closed inside a transaction, which is undone');
    for (const statement of statementsOf(sql, this.driver.syntax)) this.driver.execute(statement);
  }

  private queryOptions(given: unknown): QueryOptions {
    const defaults = this.settings.queryOpts;
    if (given === undefined) return defaults;
    if (typeof given === 'string') return { ...defaults, objName: given };
    if (typeof given === 'function') return { ...defaults, callback: given, mode: 'rows' };
    if (Array.isArray(given)) return { ...defaults, values: given };
    // A callback takes rows, whatever the connection's usual mode is.
    const base = Reflect.get(given as object, 'callback') ? { ...defaults, mode: 'rows' } : defaults;
    return withOptions(this.table.queryOpts.table!, base as Options<OptionTable>, given as object) as QueryOptions;
  }

  private run(sql: string, options: QueryOptions, sink: RowSink): void {
    const { driver, settings, cache } = this;
    const key = options.noNamedParams ? `\0${sql}` : sql;
    const isKept = !options.nocache && sql[0] !== ';';
    const cached = isKept ? cache.take(key) : undefined;
    const isTraced = settings.debug.length > 0;
    if (isTraced) this.trace('prepare', `prepare ${cached ? 'cache-hit' : 'new'}: ${sql}`);
    const query = cached ?? this.compile(sql, options);
    const binder = new Binder(this.interp, driver.syntax, settings, options);
    try {
      for (const each of query) {
        const { values, instants, lists } = binder.bind(each.binds);
        if (isTraced) this.traceStep(each.statement);
        const prepared = lists
          ? driver.prepare(withLists(each.statement, lists))
          : (each.prepared ??= driver.prepare(each.statement));
        try {
          if (!prepared.run(values, sink, options, instants) || this.isClosed) break;
        } finally {
          if (lists) prepared.close?.();
        }
      }
    } finally {
      if (isKept) cache.keep(key, query, settings.maxStmts);
      else discard(query);
    }
  }

  private compile(sql: string, { noNamedParams }: QueryOptions): CompiledQuery {
    const { syntax } = this.driver;
    const statements = [...this.statementsOf(sql, noNamedParams ? { ...syntax, bind: ONLY_QUESTION_MARKS } : syntax)];
    return bindsOf(statements).map((binds, index) => ({ statement: statements[index], binds, prepared: undefined }));
  }

  private log(message: string): void {
    const { caller } = this.interp;
    write(this.interp, 'error', `${caller ? `${caller.file.name}:${caller.line}: ` : ''}info: ${message}\n`);
  }

  private traceStep({ tokens }: Statement): void {
    if (this.settings.debug.includes('step')) this.trace('step', `step: ${writtenText(tokens)}`);
  }

  private trace(operation: string, message: string): void {
    if (this.settings.debug.includes(operation)) write(this.interp, 'error', `DEBUG: ${message}\n`);
  }
}
