// Draws a chart with Observable Plot.
import * as Plot from '@observablehq/plot';
import { pointsOf, scaleOf, seriesName, type ChartChoice, type Point } from './chart-data';
import type { Rows } from './protocol';

interface Axis {
  readonly options: Plot.ScaleOptions;
  /** The room that it takes under the chart. */
  readonly height: number;
}

/** A point that has its place along the bottom. */
type Placed = Point & { readonly x: number | Date };

const CHARACTER_WIDTH = 6.5;
const LONGEST_LABEL = 22;
const SLANTED_LABEL_WIDTH = 18;
const AXIS_HEIGHT = 44;
const WIDEST_BAR = 110;
/** How much of a row's room its bars take. */
const BARS_SHARE = 0.8;
const MOST_DOTTED_ROWS = 80;

function shortened(text: string, most = LONGEST_LABEL): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** The labels are at 0, 1, 2 and so on. They slant, and then thin out, where they would collide. */
function labelledAxis(labels: readonly string[], width: number): Axis {
  const longest = Math.max(...labels.map((label) => shortened(label).length)) * CHARACTER_WIDTH;
  const isSlanted = longest + 8 > width / labels.length;
  const step = Math.ceil((labels.length * SLANTED_LABEL_WIDTH) / width);
  const options = {
    domain: [-0.5, labels.length - 0.5],
    ticks: [...labels.keys()].filter((place) => place % step === 0),
    tickFormat: (place: number) => shortened(labels[place]),
    tickRotate: isSlanted ? -40 : 0,
    tickSize: 0,
    tickPadding: 8,
  };
  return { options, height: AXIS_HEIGHT + (isSlanted ? longest * 0.6 : 0) };
}

/** Years and ids would read badly with grouped thousands. */
function measuredAxis(isTime: boolean): Axis {
  const options = isTime ? ({ type: 'utc' } as const) : { tickFormat: (value: number) => String(value) };
  return { options: { ...options, inset: 10 }, height: AXIS_HEIGHT };
}

/** Room between the lines of a tip. */
const TIP = { lineHeight: 1.3 };

function marksOf({ kind }: ChartChoice, points: Placed[], names: string[], xName: string): Plot.Markish[] {
  const title = ({ label, series, y }: Point): string => `${xName}: ${shortened(label, 80)}\n${series}: ${y}`;
  const drawn = points.filter(({ y }) => y !== undefined);
  if (kind === 'bar') {
    const edge = (offset: number) => (point: Point): number =>
      point.row + BARS_SHARE * ((names.indexOf(point.series) + offset) / names.length - 0.5);
    const bars = Plot.rectY(drawn, { x1: edge(0), x2: edge(1), y1: 0, y2: 'y', fill: 'series' });
    return [bars, Plot.ruleY([0]), Plot.tip(drawn, Plot.pointerX({ x: edge(0.5), y: 'y', title, ...TIP }))];
  }
  const place = { x: 'x', y: 'y' };
  const dots = Plot.dot(drawn, { ...place, fill: 'series', r: 3.2, fillOpacity: kind === 'line' ? 1 : 0.75 });
  if (kind === 'scatter') return [dots, Plot.tip(drawn, Plot.pointer({ ...place, title, ...TIP }))];
  // A NULL leaves a gap in its line.
  const inOrder = points.toSorted((one, other) => Number(one.x) - Number(other.x));
  return [
    Plot.lineY(inOrder, { ...place, stroke: 'series', strokeWidth: 2 }),
    points.length <= MOST_DOTTED_ROWS * names.length ? dots : null,
    Plot.tip(drawn, Plot.pointerX({ ...place, title, ...TIP })),
  ];
}

/** Each series gets the colour at its place in `colours`. Each row has its own bar, so nothing is summed unasked. */
export function drawChart(result: Rows, choice: ChartChoice, colours: string[], room: HTMLElement): Element {
  const { kind, x, ys } = choice;
  const scale = kind === 'bar' ? 'category' : scaleOf(result, x);
  const names = ys.map((column) => seriesName(result, column));
  const points = pointsOf(result, choice);
  const rowLabels = points.slice(0, result.rows.length).map(({ label }) => label);
  const labels = kind === 'scatter' ? [...new Set(rowLabels)] : rowLabels;
  const placeOf = (point: Point): Point['x'] =>
    scale !== 'category' ? point.x : kind === 'scatter' ? labels.indexOf(point.label) : point.row;
  const placed = points.map((point) => ({ ...point, x: placeOf(point) })).filter((point) => point.x !== undefined);
  const longestNumber = Math.max(...points.map(({ y = 0 }) => Math.round(y).toLocaleString('en').length));
  const marginLeft = Math.max(56, Math.min(170, 22 + longestNumber * CHARACTER_WIDTH));
  const width = Math.min(room.clientWidth, kind === 'bar' ? 240 + points.length * WIDEST_BAR : Infinity);
  const axis = scale === 'category' ? labelledAxis(labels, width - marginLeft) : measuredAxis(scale === 'time');
  return Plot.plot({
    width,
    height: Math.max(room.clientHeight, axis.height + 140),
    marginLeft,
    marginBottom: axis.height,
    marginTop: 28,
    marginRight: 28,
    ariaLabel: `A ${kind} chart of ${names.join(', ')} by ${result.columns[x]}`,
    style: { fontSize: '11px', fontFamily: 'inherit' },
    color: { domain: names, range: colours },
    x: { ...axis.options, label: result.columns[x], labelAnchor: 'center', labelArrow: 'none' },
    y: { label: names.length === 1 ? names[0] : null, labelArrow: 'none', nice: true, grid: true, tickSize: 0 },
    marks: marksOf(choice, placed as Placed[], names, result.columns[x]),
  });
}
