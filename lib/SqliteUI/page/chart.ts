// A result as a chart, under the choices of its kind and its columns.
import { fill, h } from '../../ui/dom';
import { firstChoice, numericColumns, pointsOf, seriesName, type ChartChoice, type ChartKind } from './chart-data';
import { report, select } from './parts';
import type { Rows } from './protocol';
import { counted } from './text';

const KINDS: Record<ChartKind, string> = { bar: 'Bar', line: 'Line', scatter: 'Scatter' };

/** These show on a light page and a dark one. */
const COLOURS = ['#4a7be0', '#e8912d', '#2fa37a', '#d9566b', '#9a6bd8', '#35a9c9', '#a8843a', '#8a93a5'];

/** By the names of a result's columns, so that a query keeps its chart when it is run again. */
const choices = new Map<string, ChartChoice>();

export function chartOutput(result: Rows): HTMLElement {
  const numeric = numericColumns(result);
  if (numeric.length === 0) return h('div', 'chart', h('p', 'empty', 'A chart needs a column of numbers.'));
  const key = JSON.stringify([result.columns, numeric]);
  const choice = choices.get(key) ?? firstChoice(result);
  const firstSeries = numeric.indexOf(firstChoice(result).ys[0]);
  const colourOf = (column: number): string => COLOURS.at((numeric.indexOf(column) - firstSeries) % COLOURS.length)!;
  const canvas = h('div', 'canvas');
  const omission = h('span', 'muted');
  const kind = Object.assign(select(KINDS, { ariaLabel: 'Kind of chart' }), { value: choice.kind });
  const names = Object.fromEntries(result.columns.map((_, column) => [column, seriesName(result, column)]));
  const x = Object.assign(select(names, { ariaLabel: 'X axis' }), { value: String(choice.x) });
  const ticks = numeric.map((column) => {
    const tick = h('input', { type: 'checkbox', checked: choice.ys.includes(column) });
    tick.style.accentColor = colourOf(column);
    return tick;
  });

  async function draw(): Promise<void> {
    const { drawChart } = await import('./chart-drawing');
    const missing = pointsOf(result, choice).filter(
      (point) => point.y === undefined || (point.x === undefined && choice.kind !== 'bar'),
    );
    fill(omission, missing.length > 0 && `Not drawn: ${counted(missing.length, 'value')} with no number or place`);
    if (choice.ys.length === 0) fill(canvas, h('p', 'empty', 'Tick a column to draw.'));
    else if (canvas.isConnected) fill(canvas, drawChart(result, choice, choice.ys.map(colourOf), canvas));
  }

  function onchange(): void {
    Object.assign(choice, { kind: kind.value, x: Number(x.value), ys: numeric.filter((_, at) => ticks[at].checked) });
    choices.set(key, choice);
    draw().catch(report);
  }

  new ResizeObserver(() => void draw().catch(report)).observe(canvas);
  const series = ticks.map((tick, at) => h('label', 'check', tick, names[numeric[at]]));
  const axes = [h('span', 'muted', 'X'), x, h('span', 'muted', 'Y'), series];
  const toolbar = h('div', { className: 'toolbar', onchange }, kind, axes, h('span', 'spacer'), omission);
  return h('div', 'chart', toolbar, canvas);
}
