// Matches a file to a table: which column each cell goes to, and as what value. It writes nothing.
import type { Progress } from '../../../io/progress';
import type { Files } from '../../../vfs/files';
import type { Stored } from '../driver';
import {
  Misfit,
  Planner,
  WANTED_TYPES,
  holdsNumbers,
  type ColumnPlan,
  type Target,
  type WantedType,
} from './column-plan';
import { ColumnSurvey } from './column-survey';
import { openSource } from './formats';
import type { ImportOptions } from './options';
import { problemAt, type Cell, type Row, type Source } from './source';

export interface Table {
  readonly name: string;
  /** None if it is yet to be created. */
  readonly columns: readonly { readonly name: string; readonly type: string }[];
}

const ROWS_BETWEEN_REPORTS = 4096;
const TITLE_ADVICE = ' (the skip option passes over a title)';

const folded = (name: string): string => name.toLowerCase();

/** A repeated name gets the first number that is free: name, name_2. */
function distinct(names: readonly string[]): string[] {
  const written = new Set(names.map(folded));
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let number = 2; taken.has(folded(free)) || (free !== name && written.has(folded(free))); number++) {
      free = `${name}_${number}`;
    }
    taken.add(folded(free));
    return free;
  });
}

export class ImportPlan {
  readonly source: Source;
  readonly hasHeaderRow: boolean;
  readonly columns: readonly ColumnPlan[];
  readonly notes: string[];
  private readonly width: number;

  constructor(
    files: Files,
    readonly path: string,
    readonly table: Table,
    private readonly options: ImportOptions,
    private readonly progress: Progress,
  ) {
    this.source = openSource(files, path, options, table.columns.map(({ name }) => name));
    this.hasHeaderRow = options.headers && !this.source.names;
    this.notes = [...(this.source.notes ?? [])];
    const targets = this.targets(this.columnNames());
    this.width = targets.length;
    const surveys = this.survey(targets);
    const planner = new Planner(this.source, options, surveys);
    this.columns = targets.map((target, index) => planner.plan(target, surveys[index]));
    this.notes.push(...this.columns.flatMap(({ note }) => note ?? []));
  }

  /** Gives each row's values, which are good only during the call. Returns how many rows there were. */
  eachRow(activity: string, take: (values: readonly Stored[], line: number) => void): number {
    const converted = this.columns.flatMap(({ convert }, index) => (convert ? { convert, index } : []));
    return this.eachRowOfCells(activity, (cells, line) => {
      try {
        for (const { convert, index } of converted) {
          const cell = cells[index];
          if (cell !== null) (cells as Stored[])[index] = convert(cell);
        }
      } catch (error) {
        throw error instanceof Misfit ? problemAt(this.path, line, error.message) : error;
      }
      take(cells, line);
    });
  }

  private eachRowOfCells(activity: string, take: (cells: Cell[], line: number) => void): number {
    const { limit, nullvalue } = this.options;
    let count = -Number(this.hasHeaderRow);
    const last = limit === 0 ? Infinity : limit + count;
    const report = (): string => `${activity} ${this.path}: ${count.toLocaleString('en')} rows`;
    for (const row of this.source.rows()) {
      if (++count > 0) {
        const { cells } = row;
        if (cells.length !== this.width) this.fit(row);
        if (nullvalue !== undefined) for (let at; (at = cells.indexOf(nullvalue)) >= 0; ) cells[at] = null;
        take(cells, row.line);
      }
      if (count === last) break;
      if (count % ROWS_BETWEEN_REPORTS === 0) this.progress.show(report);
    }
    return count;
  }

  /** Spreadsheets may add empty fields at the end of a row, and a workbook leaves them out. */
  private fit({ cells, line }: Row): void {
    const { width, options: { ragged } } = this;
    const isShort = cells.length < width;
    if (isShort ? !ragged && this.source.layout.format !== 'xlsx' : cells.slice(width).some((cell) => cell !== null)) {
      const title = width === 1 && this.hasHeaderRow ? TITLE_ADVICE : '';
      const advice = isShort ? ' (the ragged option fills short rows with NULL)' : title;
      throw problemAt(this.path, line, `expected ${width} columns of data but found ${cells.length}${advice}`);
    }
    while (cells.length < width) cells.push(null);
    cells.length = width;
  }

  /** The table's column for each cell. */
  private columnNames(): readonly string[] {
    const { path, table, source } = this;
    const existing = table.columns.map(({ name }) => name);
    if (source.names?.length === 0) throw new Error(`${path} is empty: it names no columns`);
    if (!source.names && !this.hasHeaderRow) {
      if (existing.length === 0) {
        throw new Error(`no such table: ${table.name} (with the headers option it is created)`);
      }
      return existing;
    }
    const [header] = source.names ? [{ cells: [...source.names], line: 1 }] : source.rows();
    if (!header) throw new Error(`${path} is empty: it has no header`);
    const isVerbatim = source.names || (source.isTyped && source.layout.format === 'csv');
    const written = header.cells.map((cell) => (isVerbatim ? String(cell ?? '') : String(cell ?? '').trim()));
    while (!isVerbatim && written.at(-1) === '') written.pop();
    const names = distinct(written.map((name, index) => name || `column${index + 1}`));
    const places = names.map((name) => existing.map(folded).indexOf(folded(name)));
    if (existing.length === 0 || !places.includes(-1)) return names;
    // Other labels may stand for the columns in their order, so long as none says that the order is different.
    const isInOrder = names.length === existing.length && places.every((place, index) => place < 0 || place === index);
    if (isInOrder && !source.names) return existing;
    const unknown = names[places.indexOf(-1)];
    const advice = !source.names && places.every((place) => place < 0) ? TITLE_ADVICE : '';
    const message = `table ${table.name} has no column "${unknown}": its columns are ${existing.join(', ')}${advice}`;
    throw problemAt(path, header.line, message);
  }

  private targets(names: readonly string[]): Target[] {
    const wanted = new Map<string, WantedType>();
    for (const [name, given] of Object.entries(this.options.types ?? {})) {
      const type = WANTED_TYPES.find((each) => typeof given === 'string' && each === given.toUpperCase());
      if (!type) throw new TypeError(`the type of column "${name}" must be one of ${WANTED_TYPES.join(', ')}`);
      if (!names.map(folded).includes(folded(name))) {
        throw new Error(`option "types" names "${name}", but the columns are ${names.join(', ')}`);
      }
      wanted.set(folded(name), type);
    }
    const declared = new Map(this.table.columns.map(({ name, type }) => [folded(name), type]));
    return names.map((name) => ({ name, declared: declared.get(folded(name)), wanted: wanted.get(folded(name)) }));
  }

  /**
   * Reads the whole file once, unless every cell is to go in as it is. Any column may tell the decimal mark of the
   * rest.
   */
  private survey(targets: readonly Target[]): (ColumnSurvey | undefined)[] {
    const { guessTypes, decimalComma, decimalMark } = this.options;
    const isNumeric = ({ declared, wanted }: Target): boolean => holdsNumbers(wanted ?? declared ?? '');
    const guesses = guessTypes && this.table.columns.length === 0;
    if (!guesses && !decimalComma && !decimalMark && !targets.some(isNumeric)) return [];
    const surveys = targets.map((target) => new ColumnSurvey(isNumeric(target)));
    this.eachRowOfCells('Reading', (cells, line) => {
      for (let index = 0; index < surveys.length; index++) surveys[index].see(cells[index], line);
    });
    return surveys;
  }
}
