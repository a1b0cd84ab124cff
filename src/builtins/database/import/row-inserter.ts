// Inserts rows many to a statement, since a call of the library costs more than SQLite's work for a row.
import { DatabaseError, ignoringSink, type Prepared, type Stored } from '../driver';
import { statementsOf } from '../sql/scanner';
import type { SqliteDriver } from '../sqlite/driver';
import type { ImportPlan } from './import-plan';
import type { ImportOptions } from './options';
import { problemAt } from './source';

const VALUES_AT_ONCE = 500;

export class RowInserter {
  private readonly values: Stored[] = [];
  private readonly lines: number[] = [];
  private readonly rowsAtOnce: number;
  private readonly one: Prepared;
  private readonly many: Prepared;

  constructor(
    private readonly driver: SqliteDriver,
    private readonly plan: ImportPlan,
    conflict: ImportOptions['conflict'],
  ) {
    const { quoteName } = driver.syntax;
    const { table, columns } = plan;
    const insert = (resolution: string, count: number): Prepared => {
      const rows = new Array(count).fill(`(${columns.map(() => '?')})`);
      const target = `${quoteName(table.name)}(${columns.map(({ name }) => quoteName(name))})`;
      const [statement] = statementsOf(`INSERT OR ${resolution} INTO ${target} VALUES${rows}`, driver.syntax);
      return driver.prepare(statement);
    };
    this.rowsAtOnce = this.isWatched() ? 1 : Math.ceil(VALUES_AT_ONCE / columns.length);
    this.one = insert(conflict, 1);
    // A batch that fails must leave nothing, so that its rows can be tried singly to find the line.
    this.many = insert(conflict === 'FAIL' || conflict === 'ROLLBACK' ? 'ABORT' : conflict, this.rowsAtOnce);
  }

  add(row: readonly Stored[], line: number): void {
    const { values, lines } = this;
    // Each batch is written over the last, which saves growing the array again.
    const start = lines.length * row.length;
    for (let index = 0; index < row.length; index++) values[start + index] = row[index];
    if (lines.push(line) < this.rowsAtOnce) return;
    if (this.rowsAtOnce === 1 || !this.insertedTogether()) this.finish();
    lines.length = 0;
  }

  /** Inserts the rows that are waiting. */
  finish(): void {
    const width = this.plan.columns.length;
    this.lines.forEach((line, index) => {
      try {
        this.one.run(this.values.slice(index * width, (index + 1) * width), ignoringSink, undefined);
      } catch (error) {
        if (!(error instanceof DatabaseError)) throw error;
        throw Object.assign(problemAt(this.plan.path, line, error.reason), { code: error.code });
      }
    });
  }

  private insertedTogether(): boolean {
    try {
      return this.many.run(this.values, ignoringSink, undefined);
    } catch (error) {
      if (error instanceof DatabaseError && this.driver.inTransaction) return false;
      throw error;
    }
  }

  /** Whether a hook, a trigger or a virtual table could tell a batch from single rows. */
  private isWatched(): boolean {
    const watchers = `SELECT 1 FROM (SELECT * FROM sqlite_schema UNION ALL SELECT * FROM sqlite_temp_schema)
      WHERE tbl_name = :name COLLATE NOCASE AND type = 'trigger'
      UNION ALL SELECT 1 FROM pragma_table_list(:name) WHERE type != 'table' OR schema NOT IN ('main', 'temp')`;
    const { driver, plan: { table: { name } } } = this;
    return driver.hooks.areSet || driver.reporting(() => driver.database.prepare(watchers).get({ name })) !== undefined;
  }
}
