// Sqlite.import: the rows of a CSV or TSV file, put into a table in one transaction.
import { DatabaseError, ignoringSink } from '../driver';
import { statementsOf, type Statement } from '../sql/scanner';
import type { SqliteConnection } from './connection';
import { CsvFile, type Row } from './csv-file';
import type { ImportOptions } from './options';
import { sqliteSyntax } from './syntax';

const { quoteName } = sqliteSyntax;

/** From the narrowest. A number counts only if nothing that was written is lost: "007" and "+1" stay text. */
const COLUMN_TYPES: readonly [name: string, suits: (text: string) => boolean][] = [
  ['INTEGER', (text) => /^(0|-?[1-9]\d{0,18})$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)],
  ['REAL', (text) => /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]\d\d?)?$/.test(text) && (text.replace(/[eE].*|\D/g, '').length <= 15 || isShortest(text))],
  ['TEXT', () => true],
];

const isShortest = (text: string): boolean => String(Number(text)) === text;
const statementOf = (sql: string): Statement => [...statementsOf(sql, sqliteSyntax)][0];
const folded = (name: string): string => name.toLowerCase();

class Import {
  private readonly existing: string[];
  private readonly file: CsvFile;

  constructor(
    private readonly connection: SqliteConnection,
    private readonly table: string,
    path: string,
    private readonly options: ImportOptions,
  ) {
    const { driver, interp } = connection;
    const columns = 'SELECT name FROM pragma_table_info(?)';
    this.existing = driver.reporting(() => driver.database.prepare<[string], string>(columns).pluck().all(table));
    if (this.existing.length === 0 && !options.headers) throw new Error(`no such table: ${table} (with the headers option it is created)`);
    this.file = new CsvFile(interp.files, path, options, this.existing.length);
  }

  run(): number {
    const { headers, conflict } = this.options;
    const columns = headers ? this.columnsFromHeader() : this.existing;
    const sql = `INSERT OR ${conflict} INTO ${quoteName(this.table)}(${columns.map(quoteName)}) VALUES(${columns.map(() => '?')})`;
    const insert = this.connection.driver.prepare(statementOf(sql));
    let count = Number(headers);
    for (const row of this.dataRows()) {
      try {
        insert.run(this.valuesOf(row, columns.length), ignoringSink, undefined);
      } catch (error) {
        throw error instanceof DatabaseError ? Object.assign(this.file.problem(row.line, error.reason), { code: error.code }) : error;
      }
      count++;
    }
    return count;
  }

  private *dataRows(): Generator<Row> {
    const { headers, limit } = this.options;
    let count = 0;
    for (const row of this.file.rows()) {
      if (++count > 1 || !headers) yield row;
      if (count === limit) return;
    }
  }

  /** Spreadsheets may add empty fields at the end. */
  private valuesOf({ fields, line }: Row, count: number): (string | null)[] {
    const { headers, nullvalue, decimalComma } = this.options;
    if (fields.length < count || fields.some((field, index) => index >= count && field !== '')) {
      const advice = count === 1 && headers ? ' (the skip option passes over a title)' : '';
      throw this.file.problem(line, `expected ${count} columns of data but found ${fields.length}${advice}`);
    }
    const read = (field: string): string => (decimalComma ? field.replace(/^(-?\d+),(\d+)$/, '$1.$2') : field);
    return fields.slice(0, count).map((field) => (field === '' || field === nullvalue ? null : read(field)));
  }

  /** The table's column for each field. It creates the table if there is none. */
  private columnsFromHeader(): string[] {
    const { existing, file } = this;
    const [header] = file.rows();
    if (!header) throw new Error(`${file.path} is empty: it has no header`);
    const written = header.fields.map((field) => field.trim());
    while (written.at(-1) === '') written.pop();
    const names = written.map((name, index) => name || `column${index + 1}`);
    const keys = names.map(folded);
    const repeated = names.find((_, index) => keys.indexOf(keys[index]) !== index);
    if (repeated) throw file.problem(header.line, `the header has "${repeated}" twice`);
    if (existing.length === 0) return this.createTable(names);
    const places = keys.map((key) => existing.map(folded).indexOf(key));
    if (!places.includes(-1)) return names;
    // Other labels may stand for the columns in their order, so long as none says that the order is different.
    if (names.length === existing.length && places.every((place, index) => place < 0 || place === index)) return existing;
    throw file.problem(header.line, `table ${this.table} has no column "${names[places.indexOf(-1)]}": its columns are ${existing.join(', ')}`);
  }

  private createTable(names: string[]): string[] {
    const types = this.options.guessTypes ? this.guessTypes(names.length) : undefined;
    const definitions = names.map((name, index) => quoteName(name) + (types ? ` ${types[index]}` : ''));
    this.connection.driver.execute(statementOf(`CREATE TABLE ${quoteName(this.table)}(${definitions.join(', ')})`));
    return names;
  }

  private guessTypes(count: number): string[] {
    const possible = Array.from({ length: count }, (): typeof COLUMN_TYPES | undefined => undefined);
    for (const row of this.dataRows()) {
      this.valuesOf(row, count).forEach((text, index) => {
        if (text !== null) possible[index] = (possible[index] ?? COLUMN_TYPES).filter(([, suits]) => suits(text));
      });
    }
    return possible.map((types) => types?.[0][0] ?? 'TEXT');
  }
}

export function importFile(connection: SqliteConnection, table: string, path: string, options: ImportOptions): number {
  return connection.atomically(() => new Import(connection, table, path, options).run());
}
