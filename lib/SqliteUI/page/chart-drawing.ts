// Draws a chart with Observable Plot.
import { barY, dot, gridY, lineY, plot, pointer, pointerX, ruleY, tip, type PlotOptions } from '@observablehq/plot';
import { pointsOf, scaleOf, seriesName, type ChartChoice, type Point } from './chart-data';
import type { Rows } from './protocol';

const CHARACTER_WIDTH = 6.5;
const LONGEST_LABEL = 22;
const SLANTED_LABEL_WIDTH = 18;
const WIDEST_BAND = 120;
const MOST_MARKED_POINTS = 80;

const shortened = (text: string, most = LONGEST_LABEL): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

/** An axis with a place for each of the labels. They slant, and then thin out, where they would collide. */
function categoryAxis(labels: readonly string[], width: number): { axis: object; marginBottom: number } {
  const longest = Math.max(...labels.map((label) => shortened(label).length)) * CHARACTER_WIDTH;
  const isSlanted = longest + 8 > width / labels.length;
  const step = Math.ceil((labels.length * SLANTED_LABEL_WIDTH) / width);
  const domain = [...labels.keys()];
  return {
    axis: {
      domain,
      ticks: domain.filter((place) => place % step === 0),
      tickFormat: (place: number) => shortened(labels[place]),
      tickRotate: isSlanted ? -40 : 0,
      tickSize: 0,
    },
    marginBottom: isSlanted ? 42 + longest * 0.65 : 44,
  };
}

/** Each series gets the colour at its place in `colours`. */
export function drawChart(result: Rows, choice: ChartChoice, colours: string[], width: number, height: number): Element {
  const { kind, ys } = choice;
  const points = pointsOf(result, choice);
  const scale = kind === 'bar' ? 'category' : scaleOf(result, choice.x);
  const names = ys.map((column) => seriesName(result, column));
  const xName = result.columns[choice.x];
  // Each row has its own bar, and nothing is summed unasked. Dots with the same label share a place.
  const rowLabels = points.slice(0, result.rows.length).map(({ label }) => label);
  const labels = kind === 'scatter' ? [...new Set(rowLabels)] : rowLabels;
  const x = (point: Point): unknown =>
    scale !== 'category' ? point.x : kind === 'scatter' ? labels.indexOf(point.label) : point.row;
  const title = ({ label, series, y }: Point): string => `${xName}: ${shortened(label, 80)}\n${series}: ${y}`;
  const longestNumber = Math.max(...points.map(({ y = 0 }) => Math.round(y).toLocaleString('en').length));
  const marginLeft = Math.max(scale === 'category' ? 64 : 48, Math.min(170, 22 + longestNumber * CHARACTER_WIDTH));
  const { axis, marginBottom } =
    scale === 'category' ? categoryAxis(labels, width - marginLeft) : { axis: {}, marginBottom: 44 };
  const bottom = { ...axis, label: xName, labelAnchor: 'center', labelArrow: 'none' } as const;
  const frame: PlotOptions = {
    width: kind === 'bar' ? Math.min(width, 160 + labels.length * ys.length * WIDEST_BAND) : width,
    height: Math.max(height, marginBottom + 140),
    marginLeft,
    marginBottom,
    marginTop: 28,
    marginRight: 28,
    ariaLabel: `A ${kind} chart of ${names.join(', ')} by ${xName}`,
    style: { fontSize: '11px', fontFamily: 'inherit' },
    color: { domain: names, range: colours },
    y: { label: names.length === 1 ? names[0] : null, labelArrow: 'none', nice: true, tickSize: 0 },
  };
  const drawn = points.filter((point) => point.y !== undefined && x(point) !== undefined);
  if (kind === 'bar') {
    const bars = barY(drawn, { fx: 'row', x: 'series', y: 'y', fill: 'series', title, tip: true });
    const inner = { axis: null, domain: names, padding: 0.04, round: false };
    const fx = { ...bottom, axis: 'bottom', padding: 0.2, round: false } as const;
    const rules = [gridY({ facet: 'super' }), bars, ruleY([0], { facet: 'super' })];
    return plot({ ...frame, x: inner, fx, marks: rules });
  }
  // A NULL leaves a gap in its line.
  const inOrder = points.filter((point) => x(point) !== undefined).sort((a, b) => Number(x(a)) - Number(x(b)));
  const isDotted = kind === 'scatter' || result.rows.length <= MOST_MARKED_POINTS;
  const marks = [
    gridY(),
    kind === 'line' ? lineY(inOrder, { x, y: 'y', stroke: 'series', strokeWidth: 2 }) : null,
    isDotted ? dot(drawn, { x, y: 'y', fill: 'series', r: 3.2, fillOpacity: kind === 'line' ? 1 : 0.7 }) : null,
    tip(drawn, (kind === 'line' ? pointerX : pointer)({ x, y: 'y', title })),
  ];
  const type = ({ category: 'point', time: 'utc', number: 'linear' } as const)[scale];
  // Years and ids read badly with grouped thousands.
  const numbers = scale === 'number' ? { tickFormat: (value: number) => String(value) } : {};
  return plot({ ...frame, x: { ...bottom, ...numbers, type, inset: 10 }, marks });
}
