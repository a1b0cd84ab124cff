// The driver over better-sqlite3.
import Database from 'better-sqlite3';
import type { Interp } from '../../../interp/interp';
import { DatabaseError, asWritten, ignoringSink, type Column, type Driver, type Prepared, type RowSink, type Stored } from '../driver';
import { enclosed } from '../sql/literals';
import { tokensOf, type Statement, type Token } from '../sql/scanner';
import type { Hooks } from './hooks';
import { databasePath, fileExpression, isOnDisk } from './paths';
import { LenientCompiler, unresolvedText } from './quoted-strings';
import { sqliteSyntax } from './syntax';

type Native = Database.Statement<Stored[], Stored[]>;

const RESULT_CODES = `OK ERROR INTERNAL PERM ABORT BUSY LOCKED NOMEM READONLY INTERRUPT IOERR CORRUPT NOTFOUND FULL CANTOPEN PROTOCOL EMPTY
  SCHEMA TOOBIG CONSTRAINT MISMATCH MISUSE NOLFS AUTH FORMAT RANGE NOTADB`.split(/\s+/);

/** Failures that lie with the file, and so should name it. */
const FILE_FAILURES = /^SQLITE_(NOTADB|CORRUPT|FULL|IOERR)/;
const PROCESS_PRAGMA = /\b(?:temp_store_directory|data_store_directory|(?:soft|hard)_heap_limit)\b/i;
const SCHEMA_VERBS = new Set(['CREATE', 'ALTER', 'DROP', 'DETACH', 'ROLLBACK']);

function columnsOf(native: Native, tokens: readonly Token[]): Column[] {
  const holds = (type: string): Column['holds'] => (/^bool/i.test(type) ? 'boolean' : /^charjson/i.test(type) ? 'json' : undefined);
  return asWritten(tokens, native.columns().map(({ name, type }) => ({ name, holds: holds(type ?? '') })));
}

export class SqliteDriver implements Driver {
  readonly name = 'sqlite';
  readonly syntax = sqliteSyntax;
  /** The result code of the last statement. */
  errorCode = 0;
  database!: Database.Database;
  private compiler!: LenientCompiler;
  private counter: Native | undefined;
  /** Goes up when statements should be compiled again, since a double-quoted string might now name a column. */
  private schemaAge = 0;
  /** The results that callbacks are in the middle of, and whether each has been interrupted. */
  private readonly reading = new Map<Iterator<Stored[]>, boolean>();

  constructor(
    private readonly interp: Interp,
    database: Database.Database,
    readonly hooks: Hooks,
  ) {
    this.use(database);
  }

  get inTransaction(): boolean {
    return this.database.inTransaction;
  }

  get isReading(): boolean {
    return this.reading.size > 0;
  }

  get changes(): number {
    return Number(this.counts()[0]);
  }

  counts(): [changes: bigint, allChanges: bigint, lastRowid: bigint] {
    this.counter ??= this.compile(tokensOf('SELECT changes(), total_changes(), last_insert_rowid()', sqliteSyntax));
    return this.counter.get() as [bigint, bigint, bigint];
  }

  /** Takes on a newly opened database, with the defaults of stock SQLite. */
  use(database: Database.Database): void {
    // Unsafe mode lets a row callback write.
    database.unsafeMode().pragma('foreign_keys = OFF');
    this.database = database;
    this.compiler = new LenientCompiler(database);
    this.counter = undefined;
  }

  prepare(statement: Statement): Prepared {
    const { verb, tokens } = statement;
    const file = fileExpression(statement);
    if (file) return { run: (values) => this.runWithFile(statement, file, values) };
    if (verb === 'PRAGMA' || verb === 'EXPLAIN') return { run: (values, sink) => this.runUnkept(statement, values, sink) };
    const changesSchema = SCHEMA_VERBS.has(verb);
    let native: Native | undefined;
    let age = 0;
    const run = (values: Stored[], sink: RowSink): boolean => {
      if (!native || age !== this.schemaAge) {
        for (const token of tokens) if (token.kind === 'quoted') token.sent = token.text;
        native = this.compile(tokens);
        age = this.schemaAge;
      }
      if (changesSchema) this.schemaAge++;
      try {
        return this.runNative(native, statement, values, sink);
      } catch (error) {
        if (unresolvedText(error) === undefined) throw this.failure(error);
        if (verb === 'ALTER') return this.reporting(() => (this.compiler.alter(tokens), true));
        // SQLite compiled it again before starting, against a schema that it had read afresh.
        native = this.compile(tokens);
        return this.reporting(() => this.runNative(native!, statement, values, sink));
      }
    };
    return { run };
  }

  execute(statement: Statement): void {
    const bind = statement.tokens.find(({ kind }) => kind === 'bind');
    if (bind) throw new DatabaseError(`eval does not bind ${bind.text} (query does)`, 'SQLITE_MISUSE');
    this.prepare(statement).run([], ignoringSink, undefined);
  }

  interrupt(): void {
    for (const rows of this.reading.keys()) this.reading.set(rows, true);
  }

  close(): void {
    for (const rows of this.reading.keys()) rows.return!();
    this.database.close();
  }

  /** Runs calls of the library, and words their failure for the script. */
  reporting<T>(run: () => T, prefix?: string): T {
    try {
      return run();
    } catch (error) {
      throw this.failure(error, prefix);
    }
  }

  private failure(error: unknown, prefix?: string): unknown {
    const isReentered = error instanceof TypeError && error.message.includes('busy executing');
    if (isReentered) return new Error('an SQL function cannot use its own connection');
    if (!(error instanceof Database.SqliteError)) return error;
    const { message, code } = error;
    const { name, memory } = this.database;
    this.errorCode = RESULT_CODES.indexOf(code.split('_')[1]);
    return new DatabaseError(FILE_FAILURES.test(code) && !memory ? `${message}: "${name}"` : message, code, prefix);
  }

  private compile(tokens: readonly Token[]): Native {
    // SQLite would run the text before it, which may be a DELETE without its WHERE.
    if (tokens.some(({ text }) => text.includes('\0'))) throw new SyntaxError('PREPARE: the SQL has a null character: bind such text instead');
    const native = this.reporting(() => this.compiler.prepare(tokens), 'PREPARE: ') as Native;
    return native.reader ? native.raw().safeIntegers() : native;
  }

  /** Some pragmas do their work while they are compiled. */
  private runUnkept(statement: Statement, values: Stored[], sink: RowSink): boolean {
    const pragma = statement.tokens.find(({ text }) => PROCESS_PRAGMA.test(text));
    if (pragma) this.interp.rights.demand('process', `PRAGMA ${pragma.text}`);
    return this.reporting(() => this.runNative(this.compile(statement.tokens), statement, values, sink));
  }

  /** The file's name may be any expression. It is worked out first, so that only a vetted path reaches the statement. */
  private runWithFile(statement: Statement, [start, end]: [number, number], values: Stored[]): boolean {
    const { tokens, verb } = statement;
    const expression = tokens.slice(start, end);
    const solid = expression.filter(({ kind }) => kind !== 'blank');
    const used = solid.filter(({ kind }) => kind === 'bind').length;
    const asText = solid.length === 1 && solid[0].kind === 'word' ? tokensOf(enclosed(solid[0].text, "'"), sqliteSyntax) : expression;
    const [path] = this.reporting(() => this.compile([...tokensOf('SELECT ', sqliteSyntax), ...asText]).get(...values.slice(0, used))) ?? [];
    if (typeof path !== 'string') throw new DatabaseError(`${verb} needs the name of a file`, 'SQLITE_MISUSE');
    const access = verb === 'ATTACH' && this.database.readonly ? 'read' : 'write';
    const vetted = isOnDisk(path) ? databasePath(this.interp, path, access) : path;
    const sent = [...tokens.slice(0, start), ...tokensOf(' ? ', sqliteSyntax), ...tokens.slice(end)];
    return this.runUnkept({ ...statement, tokens: sent }, [vetted, ...values.slice(used)], ignoringSink);
  }

  private runNative(native: Native, statement: Statement, values: Stored[], sink: RowSink): boolean {
    this.errorCode = 0;
    if (!this.hooks.areSet) return this.step(native, statement, values, sink);
    return this.hooks.around(native, statement, values, () => this.step(native, statement, values, sink));
  }

  /** The columns are asked for after the first step, which is when SQLite notices a changed schema. */
  private step(native: Native, { tokens }: Statement, values: Stored[], sink: RowSink): boolean {
    if (!native.reader) {
      native.run(...values);
      return true;
    }
    // A write is always finished, so that a failure to commit it is seen.
    if (!native.readonly) {
      const rows = native.all(...values);
      sink.start(columnsOf(native, tokens));
      return rows.every((row) => sink.add(row) && this.database.open);
    }
    const rows = native.iterate(...values);
    this.reading.set(rows, false);
    try {
      let next = rows.next();
      sink.start(columnsOf(native, tokens));
      for (; !next.done; next = rows.next()) {
        if (!sink.add(next.value)) return false;
        if (this.reading.get(rows)) throw new Database.SqliteError('interrupted', 'SQLITE_INTERRUPT');
      }
      return true;
    } finally {
      this.reading.delete(rows);
      rows.return!();
    }
  }
}
