// The columns of a statement's result. Asking for them costs as much as a small query, so they are remembered for as
// long as the schema stays as it is.
import type Database from 'better-sqlite3';
import { asWritten, type Column } from '../driver';
import type { Token } from '../sql/scanner';

type Statement = Pick<Database.Statement, 'columns'>;

const holds = (type: string): Column['holds'] =>
  /^bool/i.test(type) ? 'boolean' : /^charjson/i.test(type) ? 'json' : undefined;

export class ResultColumns {
  private known = new WeakMap<Statement, { readonly version: unknown; readonly columns: readonly Column[] }>();
  private versionReader: Database.Statement | undefined;
  /** Only the main file's version is read, so nothing is remembered once another has been attached. */
  hasAttached = false;

  constructor(private readonly database: Database.Database) {}

  /** For after a pragma, some of which change how columns are named. */
  forget(): void {
    this.known = new WeakMap();
  }

  /** While a statement `isReading`, no other program can change the schema under it. */
  of(native: Statement, tokens: readonly Token[], isReading: boolean): readonly Column[] {
    const mayRemember = isReading && !this.hasAttached;
    const known = mayRemember ? this.known.get(native) : undefined;
    if (known && known.version === this.schemaVersion()) return known.columns;
    const described = native.columns();
    const columns = asWritten(tokens, described.map(({ name, type }) => ({ name, holds: holds(type ?? '') })));
    // Reading the version must take no lock that the statement lacks. And one that is rolled back may come again.
    if (mayRemember && described.some(({ database }) => database === 'main') && !this.database.inTransaction) {
      this.known.set(native, { version: this.schemaVersion(), columns });
    }
    return columns;
  }

  private schemaVersion(): unknown {
    return (this.versionReader ??= this.database.prepare('PRAGMA schema_version').pluck()).get();
  }
}
