// Which columns of a result a chart shows, and the points that they give.
import { isNumber } from './cells';
import type { Cell, Rows } from './protocol';

export type ChartKind = 'bar' | 'line' | 'scatter';

/** Columns are given by their places, as their names may repeat. */
export interface ChartChoice {
  kind: ChartKind;
  x: number;
  ys: number[];
}

export interface Point {
  readonly row: number;
  /** Undefined if the row has no place on a scale of numbers or times. */
  readonly x: number | Date | undefined;
  readonly label: string;
  readonly y: number | undefined;
  readonly series: string;
}

export type Scale = 'number' | 'time' | 'category';

/** As SQLite's date functions write them, or a year and month. */
const MOMENT = /^(\d{4}-\d\d(?:-\d\d)?)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:\d\d)?)?$/;

function numberOf(cell: Cell): number | undefined {
  return isNumber(cell) && Number.isFinite(Number(cell.text)) ? Number(cell.text) : undefined;
}

/** Without a zone it is UTC, as it is to SQLite. */
function timeOf({ type, text }: Cell): Date | undefined {
  const [, day, time = '00:00', zone = 'Z'] = (type === 'text' && MOMENT.exec(text)) || [];
  const date = new Date(`${day}T${time}${zone}`);
  return day && !Number.isNaN(date.getTime()) ? date : undefined;
}

export function scaleOf({ rows }: Rows, column: number): Scale {
  const cells = rows.map((row) => row[column]).filter(({ type }) => type !== 'null');
  return cells.length === 0 ? 'category' : cells.every(isNumber) ? 'number' : cells.every(timeOf) ? 'time' : 'category';
}

export function numericColumns(result: Rows): number[] {
  return [...result.columns.keys()].filter((column) => result.rows.some((row) => isNumber(row[column])));
}

/** The first column that is not numbers goes along the bottom, and the first of numbers after it goes up. */
export function firstChoice(result: Rows): ChartChoice {
  const numeric = numericColumns(result);
  const x = Math.max(0, result.columns.findIndex((_, column) => !numeric.includes(column)));
  const y = numeric.find((column) => column > x) ?? numeric.at(-1)!;
  const kinds = { category: 'bar', time: 'line', number: result.rows.length > 30 ? 'scatter' : 'bar' } as const;
  return { kind: kinds[scaleOf(result, x)], x, ys: [y] };
}

export function seriesName({ columns }: Rows, column: number): string {
  const name = columns[column];
  return columns.indexOf(name) === column ? name : `${name} (column ${column + 1})`;
}

export function pointsOf(result: Rows, { x, ys }: ChartChoice): Point[] {
  const scale = scaleOf(result, x);
  return ys.flatMap((y) =>
    result.rows.map((cells, row) => ({
      row,
      x: scale === 'category' ? row : (scale === 'time' ? timeOf : numberOf)(cells[x]),
      label: cells[x].type === 'null' ? 'NULL' : cells[x].text,
      y: numberOf(cells[y]),
      series: seriesName(result, y),
    })),
  );
}
