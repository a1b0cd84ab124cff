// The driver over mysql2, whose connection lives on the I/O hub. Each call blocks until the hub answers.
import type { Interp } from '../../../interp/interp';
import { Remote } from '../../../io/hub';
import {
  DatabaseError, asWritten, ignoringSink,
  type Driver, type Instants, type Prepared, type RowSink, type Stored, type Syntax,
} from '../driver';
import { isWord, sentText, writtenText, type Statement } from '../sql/scanner';
import { SessionZone } from './instants';
import { loginOf, whyLoginFailed } from './login';
import type { MySqlOptions, MySqlQueryOptions } from './options';
import { ServerStatus, type Batch, type Failure, type Outcome } from './protocol';
import type { MySqlSession } from './service';
import { mysqlSyntax, syntaxWithoutEscapes, withBytesAsHex } from './syntax';

/** The numbers that MySQL's own client gives to failures that the server cannot report. */
const ClientError = { cannotConnect: 2003, gone: 2006, lostInQuery: 2013 } as const;
/** The server says this just before it hangs up. */
const PARTING_ERRORS = new Set([1053, 1153, 1927, 4031]);

/** Not every statement can be prepared. Others than these are sent as text, unless they have binds. */
const PREPARABLE = new Set(['SELECT', 'INSERT', 'REPLACE', 'UPDATE', 'DELETE', 'WITH', 'CALL', '(']);

/** Others may change the session's time zone or a table's columns. */
const KEEPS_SESSION = /^(SELECT|INSERT|REPLACE|UPDATE|DELETE|WITH|START|COMMIT|ROLLBACK|SAVEPOINT|RELEASE|SHOW)$/;
const WRITES = new Set(['INSERT', 'REPLACE', 'UPDATE', 'DELETE']);

export class MySqlDriver implements Driver<MySqlQueryOptions> {
  readonly name = 'mysql';
  outcome: Outcome = { affectedRows: 0, insertId: 0n, info: '', warnings: 0 };
  lastRowid = 0n;
  /** Of the last statement, if it failed. */
  failure: Failure | undefined;
  failureCount = 0;
  private remote: Remote<MySqlSession> | undefined;
  private status = 0;
  private isClosed = false;
  /** The batches read so far of a result that the server is still sending. */
  private unfinished: Batch[] | undefined;
  private readonly zone = new SessionZone((sql) => this.ask(sql));
  private readonly password: string | undefined;

  constructor(
    private readonly interp: Interp,
    private readonly settings: MySqlOptions,
  ) {
    this.password = settings.password;
    settings.password = undefined;
    this.connect('connect');
  }

  get syntax(): Syntax {
    return this.status & ServerStatus.noBackslashEscapes ? syntaxWithoutEscapes : mysqlSyntax;
  }

  /** A transaction that was lost with the connection counts as open until the script rolls it back. */
  get inTransaction(): boolean {
    return (this.status & ServerStatus.inTransaction) !== 0;
  }

  get changes(): number {
    return this.outcome.affectedRows;
  }

  connect(action: string): void {
    const { interp, settings } = this;
    interp.rights.demand('network', 'MySql');
    const login = loginOf(interp.files, settings, this.password);
    this.disconnect();
    this.zone.forget();
    this.status = 0;
    try {
      this.remote = new Remote<MySqlSession>('mysql', login);
    } catch (error) {
      const failure = error as Failure;
      const reason = whyLoginFailed(failure);
      const errno = failure.sqlState === undefined ? ClientError.cannotConnect : failure.errno;
      throw this.failed({ ...failure, errno, message: `${action} to ${login.host}:${login.port} failed: ${reason}` });
    }
    this.refreshStatus();
  }

  prepare(statement: Statement): Prepared<MySqlQueryOptions> {
    const { tokens, verb } = statement;
    const sql = sentText(tokens.map((token) => withBytesAsHex(token, this.syntax)));
    const isPrepared = PREPARABLE.has(verb) || tokens.some(({ kind }) => kind === 'bind');
    const runWith = (values: Stored[], sink: RowSink, options: MySqlQueryOptions, back?: string): boolean => {
      const { prefetch, maxString, exact, blobs } = options;
      const batches = this.start(sql, isPrepared ? values : undefined, exact || blobs === 'bytes');
      if (prefetch) this.readAhead();
      if (back) this.ask(`SET time_zone = ${this.syntax.quoteText(back)}`);
      const adapted: RowSink = {
        start: (columns) => sink.start(asWritten(tokens, columns)),
        add: (row) => sink.add(maxString > 0 ? withinLength(row, maxString) : row),
      };
      return this.conclude(statement, batches, adapted);
    };
    const run = (given: Stored[], sink: RowSink, options: MySqlQueryOptions, instants?: Instants): boolean => {
      if (!instants) return runWith(given, sink, options);
      const { values, detour } = this.zone.apply(tokens, given, instants);
      if (detour) this.ask(`SET time_zone = '${detour.offset}'`);
      return runWith(values, sink, options, detour?.back);
    };
    return { run, close: () => this.remote?.post('unprepare', sql) };
  }

  execute(statement: Statement): void {
    const sql = writtenText(statement.tokens.map((token) => withBytesAsHex(token, this.syntax)));
    this.conclude(statement, this.start(sql), ignoringSink);
  }

  /** The first row of a query of our own. */
  firstRow(sql: string): Stored[] {
    return this.ownRows(sql)[0] ?? [];
  }

  reset(): void {
    this.firstRow('DO 0');
    this.zone.forget();
    const failure = this.remote!.request('reset');
    if (failure) throw this.failed(failure);
    this.firstRow('SET NAMES utf8mb4');
  }

  close(): void {
    this.isClosed = true;
    this.disconnect();
  }

  /** It leaves the script's counts as they were. */
  private ownRows(sql: string): Stored[][] {
    this.readAhead();
    const { outcome } = this;
    const rows: Stored[][] = [];
    this.deliver(this.start(sql), { ...ignoringSink, add: (row) => rows.push([...row]) > 0 });
    this.outcome = outcome;
    return rows;
  }

  /** For what may well fail, as when a name is not that of a table. Only a lost connection is an error. */
  private ask(sql: string): Stored[][] {
    const { failure, failureCount } = this;
    try {
      return this.ownRows(sql);
    } catch (error) {
      if (!this.remote) throw error;
      Object.assign(this, { failure, failureCount });
      return [];
    }
  }

  /** Gives the rows of one of the script's statements to `sink`. */
  private conclude({ verb, tokens }: Statement, batches: Batch[], sink: RowSink): boolean {
    if (!KEEPS_SESSION.test(verb)) this.zone.forget();
    if (WRITES.has(verb) && tokens.some((token) => isWord(token, 'RETURNING'))) this.countReturned(verb, batches);
    return this.deliver(batches, sink, verb === 'SELECT' || verb === 'WITH');
  }

  /** The server sends rows in place of its counts. They are read first, as a callback may run other statements. */
  private countReturned(verb: string, batches: Batch[]): void {
    this.readAhead();
    const { tally, failure, outcome } = batches.at(-1)!;
    if (!tally || failure || outcome) return;
    const hasInserted = tally.rows > 0 && (verb === 'INSERT' || verb === 'REPLACE');
    const insertId = BigInt(String(hasInserted ? (tally.firstId ?? this.firstRow('SELECT LAST_INSERT_ID()')[0]) : 0));
    this.outcome = { affectedRows: tally.rows, insertId, info: '', warnings: 0 };
    if (insertId) this.lastRowid = insertId;
  }

  private disconnect(): void {
    this.unfinished?.push({ items: [], isLast: true, failure: { message: 'the connection was closed' }, status: 0 });
    this.unfinished = undefined;
    this.remote?.close();
    this.remote = undefined;
  }

  /** A statement is sent a second time only if the server has certainly not run it. */
  private start(sql: string, values?: Stored[], wantsBytes = false): Batch[] {
    this.readAhead();
    this.failure = undefined;
    this.interp.stdio.flush();
    let batch = this.remote?.request('start', sql, values, wantsBytes);
    if (!batch || batch.wasUnsent) {
      if (this.recover(sql)) return this.received([], { items: [], isLast: true, status: 0 });
      batch = this.remote!.request('start', sql, values, wantsBytes);
    }
    return this.received([], batch);
  }

  /**
   * Connects again if it may. Gives true if the statement only gives up a lost transaction, and so has nothing left to
   * do.
   */
  private recover(sql: string): boolean {
    const gone = (advice: string): DatabaseError =>
      this.failed({ errno: ClientError.gone, message: `the connection to the server is lost${advice}` });
    this.disconnect();
    if (this.inTransaction && /^ROLLBACK(\s+WORK)?\s*$/i.test(sql)) return true;
    if (this.inTransaction) throw gone(', and with it the open transaction: run ROLLBACK or call reconnect()');
    if (!this.settings.reconnect) throw gone(': call reconnect(), or set the reconnect option');
    this.connect('reconnect');
    return false;
  }

  private received(batches: Batch[], batch: Batch): Batch[] {
    const { failure, outcome, isLast } = batch;
    batches.push(batch);
    this.unfinished = isLast ? undefined : batches;
    if (!isLast) return batches;
    if (outcome) this.outcome = outcome;
    if (outcome?.insertId) this.lastRowid = outcome.insertId;
    if (!failure) this.status = batch.status;
    else if (failure.fatal || PARTING_ERRORS.has(failure.errno!)) this.disconnect();
    // An error carries no status, and may have ended the transaction.
    else if (this.inTransaction) this.refreshStatus();
    return batches;
  }

  private refreshStatus(): void {
    const { failure, status } = this.remote!.request('start', 'DO 0', undefined);
    if (!failure) this.status = status;
  }

  /**
   * The server takes no statement while it is sending a result, so one made in a callback has to keep the rest in
   * memory.
   */
  private readAhead(): void {
    while (this.unfinished) this.received(this.unfinished, this.remote!.request('next'));
  }

  private deliver(batches: Batch[], sink: RowSink, isRead = false): boolean {
    const take = (item: Batch['items'][number]): boolean => {
      if (Array.isArray(item)) return sink.add(item) && !this.isClosed;
      sink.start(item.columns);
      return true;
    };
    let last: Batch;
    let isWanted: boolean;
    try {
      do {
        if (batches.length === 0) this.received(batches, this.remote!.request('next'));
        last = batches.shift()!;
        isWanted = last.items.every(take);
      } while (isWanted && !last.isLast);
    } finally {
      if (this.unfinished === batches) this.received(batches, this.remote!.request('skipRest', isRead));
    }
    // Even when its rows are not wanted, the statement may be a write that failed.
    const { failure } = batches.at(-1) ?? last;
    if (failure && !this.isClosed) throw this.failed(failure.fatal ? lostInQuery(failure) : failure);
    return isWanted;
  }

  private failed(failure: Failure): DatabaseError {
    this.failure = failure;
    this.failureCount++;
    return new DatabaseError(failure.message, failure.code);
  }
}

function lostInQuery({ code }: Failure): Failure {
  const message = 'the connection to the server was lost during the statement, which may or may not have run';
  return { code, errno: ClientError.lostInQuery, message };
}

function withinLength(row: readonly Stored[], most: number): readonly Stored[] {
  if (row.every((value) => ((value as string | null)?.length ?? 0) <= most)) return row;
  throw new RangeError(`a value is longer than maxString, which is ${most}`);
}
