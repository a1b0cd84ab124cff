// Sqlite's import and previewImport. A reader gives the rows of a file, a plan makes them values, and they go into a
// table in one transaction.
import Database from 'better-sqlite3';
import { Progress } from '../../../io/progress';
import type { Stored } from '../driver';
import { statementsOf } from '../sql/scanner';
import type { SqliteConnection } from '../sqlite/connection';
import { toExactValue } from '../values';
import { affinityOf } from './column-plan';
import { ImportPlan, type Table } from './import-plan';
import type { ImportOptions } from './options';
import { RowInserter } from './row-inserter';

const PREVIEW_ROWS = 20;

function tableNamed({ driver }: SqliteConnection, name: string): Table {
  // In a STRICT table, ANY is what no type is elsewhere.
  const sql = `SELECT name, iif(type = 'ANY' AND (SELECT strict FROM pragma_table_list(:name)), '', type) AS type
    FROM pragma_table_info(:name)`;
  return { name, columns: driver.reporting(() => driver.database.prepare(sql).all({ name })) as Table['columns'] };
}

function withPlan<T>(
  connection: SqliteConnection,
  table: string,
  path: string,
  options: ImportOptions,
  use: (plan: ImportPlan) => T,
): T {
  const { files, stdio } = connection.interp;
  const progress = new Progress(stdio);
  try {
    return use(new ImportPlan(files, path, tableNamed(connection, table), options, progress));
  } finally {
    progress.end();
  }
}

function createTable({ driver }: SqliteConnection, { table, columns }: ImportPlan): void {
  const { quoteName } = driver.syntax;
  const definitions = columns.map(({ name, type }) => `${quoteName(name)} ${type}`.trimEnd());
  const [statement] = statementsOf(`CREATE TABLE ${quoteName(table.name)}(${definitions.join(', ')})`, driver.syntax);
  driver.execute(statement);
}

export function importFile(connection: SqliteConnection, table: string, path: string, options: ImportOptions): number {
  const { interp, driver } = connection;
  const load = (plan: ImportPlan): [count: number, notes: string[]] => {
    if (plan.table.columns.length === 0) createTable(connection, plan);
    const inserter = new RowInserter(driver, plan, options.conflict);
    const count = plan.eachRow('Importing', (values, line) => inserter.add(values, line));
    inserter.finish();
    return [count + Number(plan.hasHeaderRow), plan.notes];
  };
  return connection.atomically(() => {
    const [count, notes] = withPlan(connection, table, path, options, load);
    for (const note of notes) {
      if (options.onNote) interp.call(options.onNote, [note]);
      else interp.warn(`${path}: ${note}`);
    }
    return count;
  });
}

/** SQLite itself applies the types of the columns. */
function asStored({ columns }: ImportPlan, rows: readonly Stored[][]): Stored[][] {
  const scratch = new Database(':memory:');
  try {
    scratch.exec(`CREATE TABLE t(${columns.map(({ type }, index) => `c${index} ${affinityOf(type)}`)})`);
    const insert = scratch.prepare(`INSERT INTO t VALUES(${columns.map(() => '?')})`);
    for (const row of rows) insert.run(row);
    return scratch.prepare('SELECT * FROM t').raw().safeIntegers().all() as Stored[][];
  } finally {
    scratch.close();
  }
}

export function previewImport(
  connection: SqliteConnection,
  table: string,
  path: string,
  options: ImportOptions,
): object {
  return withPlan(connection, table, path, options, (plan) => {
    const first: Stored[][] = [];
    const rowCount = plan.eachRow('Checking', (values) => first.length < PREVIEW_ROWS && first.push([...values]));
    return {
      ...plan.source.layout,
      isNewTable: plan.table.columns.length === 0,
      resemblesExport: plan.source.resemblesExport?.() ?? false,
      columns: plan.columns.map(({ name, type }) => ({ name, type })),
      rows: asStored(plan, first).map((row) => row.map((value) => toExactValue(connection.interp, value))),
      rowCount,
      notes: plan.notes,
    };
  });
}
