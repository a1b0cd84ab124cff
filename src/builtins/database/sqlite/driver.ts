// The driver over better-sqlite3.
import Database from 'better-sqlite3';
import type { Interp } from '../../../interp/interp';
import { DatabaseError, ignoringSink, type Driver, type Prepared, type RowSink, type Stored } from '../driver';
import { enclosed } from '../sql/literals';
import { solidTokens, tokensOf, unquoted, type Statement, type Token } from '../sql/scanner';
import type { Additions } from './additions';
import type { Hooks } from './hooks';
import { databasePath, fileExpression, isOnDisk, pathOf } from './paths';
import { LenientCompiler, isUnexplained, unresolvedText } from './quoted-strings';
import { ResultColumns } from './result-columns';
import { countRowByRow, isMalformedText, keepBytesOfLiterals, withMalformedText } from './rewrites';
import { StockSettings } from './stock-settings';
import { StoredText, mayBeMalformed } from './stored-text';
import { sqliteSyntax } from './syntax';

type Native = Database.Statement<Stored[], Stored[]>;

const RESULT_CODES = `OK ERROR INTERNAL PERM ABORT BUSY LOCKED NOMEM READONLY INTERRUPT IOERR CORRUPT NOTFOUND FULL
  CANTOPEN PROTOCOL EMPTY SCHEMA TOOBIG CONSTRAINT MISMATCH MISUSE NOLFS AUTH FORMAT RANGE NOTADB`.split(/\s+/);

/** Failures that lie with the file, and so should name it. */
const FILE_FAILURES = /^SQLITE_(NOTADB|CORRUPT|FULL|IOERR)/;
const PROCESS_PRAGMA = /\b(?:temp_store_directory|data_store_directory|(?:soft|hard)_heap_limit)\b/i;
/** What must be able to come before the file is first read. */
const OPENING_PRAGMA = /^(?:locking_mode|busy_timeout)$/i;
const PRAGMA_FUNCTION = /^pragma_/i;
const QUERY_VERBS = new Set(['SELECT', 'WITH', 'VALUES']);
const SCHEMA_VERBS = new Set(['CREATE', 'ALTER', 'DROP', 'DETACH', 'ROLLBACK']);

/** What to do about a failure, by its code or its message. */
const ADVICE: Readonly<Record<string, string>> = {
  SQLITE_READONLY_DIRECTORY: ' (its folder is read-only: if nothing else writes to the file, use the immutable option)',
  'no query solution': ' (the key or index that it needs may have an unknown collation)',
};

const mentions = ({ tokens }: Statement, word: RegExp): boolean =>
  tokens.some(({ kind, text }) => kind === 'word' && word.test(text));

export class SqliteDriver implements Driver {
  readonly name = 'sqlite';
  readonly syntax = sqliteSyntax;
  /** The result code of the last statement. */
  errorCode = 0;
  database!: Database.Database;
  private compiler!: LenientCompiler;
  private stockSettings!: StockSettings;
  private resultColumns!: ResultColumns;
  private counter: Native | undefined;
  /** Goes up when statements should be compiled again, since a double-quoted string might now name a column. */
  private schemaAge = 0;
  /** The results that callbacks are in the middle of, and whether each has been interrupted. */
  private readonly reading = new Map<Iterator<Stored[]>, boolean>();
  private readonly rereading = new Map<Iterator<Stored[]>, StoredText>();

  constructor(
    private readonly interp: Interp,
    database: Database.Database,
    readonly hooks: Hooks,
    private readonly additions: Additions,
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
    this.database = database.unsafeMode();
    this.stockSettings = new StockSettings(database);
    this.compiler = new LenientCompiler(database);
    this.resultColumns = new ResultColumns(database);
    this.counter = undefined;
  }

  prepare(statement: Statement): Prepared {
    const { verb } = statement;
    const file = fileExpression(statement);
    if (file) return { run: (values) => this.runWithFile(statement, file, values) };
    if (verb === 'VACUUM') {
      return { run: (values, sink) => this.vacuuming(statement, () => this.runUnkept(statement, values, sink)) };
    }
    if (verb === 'PRAGMA' || verb === 'EXPLAIN') {
      return { run: (values, sink) => this.runUnkept(statement, values, sink) };
    }
    keepBytesOfLiterals(statement);
    const run = this.runnerOf(statement);
    return {
      run: (values, sink) => {
        this.stockSettings.settle();
        if (!values.some(isMalformedText)) return run(values, sink);
        const [adapted, bytes] = withMalformedText(statement, values);
        return this.runnerOf(adapted)(bytes, sink);
      },
    };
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
    for (const rows of this.reading.keys()) rows.return?.();
    for (const stored of this.rereading.values()) stored.close();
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

  private runnerOf(statement: Statement): (values: Stored[], sink: RowSink) => boolean {
    const { verb, tokens } = statement;
    const changesSchema = SCHEMA_VERBS.has(verb);
    let native: Native | undefined;
    let age = 0;
    return (values, sink) => {
      if (!native || age !== this.schemaAge) {
        for (const token of tokens) if (token.text[0] === '"') token.sent = token.text;
        native = this.compile(tokens);
        age = this.schemaAge;
      }
      if (changesSchema) this.schemaAge++;
      try {
        const isWanted = this.runNative(native, statement, values, sink);
        if (verb === 'DETACH') this.stockSettings.filesChanged();
        return isWanted;
      } catch (error) {
        const isMendable = unresolvedText(error) !== undefined || (verb === 'ALTER' && isUnexplained(error));
        if (!(error instanceof Database.SqliteError) || !isMendable) throw this.failure(error);
        if (verb === 'ALTER') return this.reporting(() => (this.compiler.alter(tokens), true));
        if (mentions(statement, PRAGMA_FUNCTION)) this.compiler.mendViews();
        // Otherwise SQLite compiled it again before starting, against a schema that it had read afresh.
        native = this.compile(tokens);
        return this.reporting(() => this.runNative(native!, statement, values, sink));
      }
    };
  }

  private failure(error: unknown, prefix?: string): unknown {
    const isReentered = error instanceof TypeError && error.message.includes('busy executing');
    if (isReentered) return new Error('an SQL function cannot use its own connection');
    if (!(error instanceof Database.SqliteError)) return error;
    const { message, code } = error;
    const { database } = this;
    this.errorCode = RESULT_CODES.indexOf(code.split('_')[1]);
    const file = FILE_FAILURES.test(code) && !database.memory ? `: "${pathOf(database)}"` : '';
    return new DatabaseError(message + file + (ADVICE[code] ?? ADVICE[message] ?? ''), code, prefix);
  }

  private compile(tokens: readonly Token[]): Native {
    // SQLite would run the text before it, which may be a DELETE without its WHERE.
    if (tokens.some(({ text }) => text.includes('\0'))) {
      throw new SyntaxError('PREPARE: the SQL has a null character: bind such text instead');
    }
    const prepare = (): Database.Statement => {
      try {
        return this.compiler.prepare(tokens);
      } catch (error) {
        if ((error as DatabaseError).code !== 'SQLITE_ERROR_MISSING_COLLSEQ' || !countRowByRow(tokens)) throw error;
        return this.compiler.prepare(tokens);
      }
    };
    const native = this.reporting(prepare, 'PREPARE: ') as Native;
    return native.reader ? native.raw().safeIntegers() : native;
  }

  /** Some pragmas do their work while they are compiled. */
  private runUnkept(statement: Statement, values: Stored[], sink: RowSink): boolean {
    const pragma = statement.tokens.find(({ text }) => PROCESS_PRAGMA.test(text));
    if (pragma) this.interp.rights.demand('process', `PRAGMA ${pragma.text}`);
    this.resultColumns.forget();
    if (!mentions(statement, OPENING_PRAGMA)) this.stockSettings.settle();
    return this.reporting(() => this.runNative(this.compile(statement.tokens), statement, values, sink));
  }

  /**
   * The file's name may be any expression. It is worked out first, so that only a vetted path reaches the statement.
   */
  private runWithFile(statement: Statement, [start, end]: [number, number], values: Stored[]): boolean {
    const { tokens, verb } = statement;
    const expression = tokens.slice(start, end);
    const solid = solidTokens(expression);
    const used = solid.filter(({ kind }) => kind === 'bind').length;
    const asText =
      solid.length === 1 && solid[0].kind === 'word'
        ? tokensOf(enclosed(solid[0].text, "'"), sqliteSyntax)
        : expression;
    const [path] =
      this.reporting(() =>
        this.compile([...tokensOf('SELECT ', sqliteSyntax), ...asText]).get(...values.slice(0, used)),
      ) ?? [];
    if (typeof path !== 'string') throw new DatabaseError(`${verb} needs the name of a file`, 'SQLITE_MISUSE');
    const access = verb === 'ATTACH' && this.database.readonly ? 'read' : 'write';
    const vetted = isOnDisk(path) ? databasePath(this.interp, path, access) : path;
    const sent = [...tokens.slice(0, start), ...tokensOf(' ? ', sqliteSyntax), ...tokens.slice(end)];
    const run = (): boolean =>
      this.runUnkept({ ...statement, tokens: sent }, [vetted, ...values.slice(used)], ignoringSink);
    if (verb === 'VACUUM') return this.vacuuming(statement, run, vetted);
    this.resultColumns.hasAttached = true;
    run();
    this.stockSettings.filesChanged();
    return true;
  }

  private vacuuming({ tokens }: Statement, run: () => boolean, target?: string): boolean {
    try {
      return run();
    } catch (error) {
      if (unresolvedText(error) === undefined) throw error;
    }
    const { vacuum, vacuumInto } = require('./vacuum') as typeof import('./vacuum');
    const [, second] = solidTokens(tokens);
    const schema = second && second.text.toUpperCase() !== 'INTO' ? unquoted(second) : 'main';
    this.errorCode = 0;
    const equip = (copy: Database.Database): void => this.additions.equip(copy);
    if (target === undefined) this.reporting(() => vacuum(this.database, schema));
    else if (isOnDisk(target)) this.reporting(() => vacuumInto(this.database, schema, target, equip));
    return true;
  }

  private runNative(native: Native, statement: Statement, values: Stored[], sink: RowSink): boolean {
    this.errorCode = 0;
    const isWanted = this.hooks.areSet
      ? this.hooks.around(native, statement, values, () => this.step(native, statement, values, sink))
      : this.step(native, statement, values, sink);
    this.additions.loadRequested(this.database);
    return isWanted;
  }

  /** The columns are asked for after the first step, which is when SQLite notices a changed schema. */
  private step(native: Native, statement: Statement, values: Stored[], sink: RowSink): boolean {
    if (!native.reader) {
      // It frees one page at each step, and the library's `run` takes only the first.
      const isStepwise = statement.verb === 'PRAGMA' && mentions(statement, /^incremental_vacuum$/i);
      if (isStepwise) this.database.exec(native.source);
      else native.run(...values);
      return true;
    }
    // A write is always finished, so that a failure to commit it is seen. A pragma may have to start again.
    const isReadWhole = !native.readonly || native.source.search(/\bpragma_/i) >= 0;
    const rows = isReadWhole ? native.all(...values).values() : native.iterate(...values);
    let stored: StoredText | undefined;
    if (native.readonly) this.reading.set(rows, false);
    try {
      let next = rows.next();
      sink.start(this.resultColumns.of(native, statement.tokens, !isReadWhole && !next.done));
      for (let index = 0; !next.done; next = rows.next(), index++) {
        if (mayBeMalformed(next.value)) {
          (stored ??= this.storedText(native, statement, values, rows)).mend(next.value, index);
        }
        if (!sink.add(next.value) || !this.database.open) return false;
        if (this.reading.get(rows)) throw new Database.SqliteError('interrupted', 'SQLITE_INTERRUPT');
      }
      return true;
    } finally {
      this.reading.delete(rows);
      this.rereading.delete(rows);
      rows.return?.();
      stored?.close();
    }
  }

  private storedText(
    native: Native,
    { verb, tokens }: Statement,
    values: Stored[],
    rows: Iterator<Stored[]>,
  ): StoredText {
    const isRepeatable = native.readonly && QUERY_VERBS.has(verb) && !this.additions.areCalledBy(tokens);
    const stored = new StoredText(native, values, isRepeatable);
    this.rereading.set(rows, stored);
    return stored;
  }
}
