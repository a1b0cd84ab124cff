// What appears under the editor: results, a query plan or the history.
import { button } from '../../ui/controls';
import { fill, h, type Child } from '../../ui/dom';
import { chartOutput } from './chart';
import { request } from './client';
import { exportButton } from './exporting';
import { highlightedSql } from './highlighting';
import { icons } from './icons';
import { badge } from './parts';
import type { HistoryEntry, PlanStep, Query, RunResult, StatementResult } from './protocol';
import { resultGrid } from './result-grid';
import { counted, duration } from './text';

/** The columns of the result that was last seen as a chart. It stays one when its query is run again. */
let charted: string | undefined;

/** The rows, and the buttons that switch between their grid and their chart. */
function rowsOutput(result: StatementResult): { shown: HTMLElement; switcher: HTMLElement } {
  const key = JSON.stringify(result.columns);
  const shown = h('div', 'output');
  const show = (isChart: boolean): void => {
    buttons.forEach((each, at) => (each.ariaPressed = String(at === Number(isChart))));
    fill(shown, isChart ? chartOutput(result) : resultGrid(result));
  };
  const buttons = [
    button('Table', () => ((charted = undefined), show(false)), { icon: icons.table }),
    button('Chart', () => ((charted = key), show(true)), { icon: icons.chart }),
  ];
  buttons[1].disabled = result.rows.length === 0;
  show(charted === key && result.rows.length > 0);
  return { shown, switcher: h('span', 'switcher', buttons) };
}

function statementOutput(result: StatementResult, query: Query): Child {
  const { columns, rows, more, changes, milliseconds } = result;
  const time = h('span', 'muted', duration(milliseconds));
  const outcome = changes > 0 ? `${counted(changes, 'row')} changed` : 'Done';
  if (columns.length === 0) return h('div', 'empty outcome', h('strong', {}, outcome), time);
  const count = counted(rows.length, 'row');
  const summary = more ? `The first ${count}; export to get them all` : count;
  const status = h('span', { className: 'ellipsis', role: 'status' }, summary);
  const exporter = exportButton('result', (format, options) => request('exportQuery', { ...query, format }, options));
  const { shown, switcher } = rowsOutput(result);
  return [shown, h('footer', 'statusbar', status, time, h('span', 'spacer'), switcher, exporter)];
}

/** With several statements there is a tab for each, and the last one that has rows is open. */
export function resultsOutput({ results, count }: RunResult, bind: (sql: string) => Query): Child {
  const shown = h('div', 'output');
  const show = (chosen: number): void => {
    tabs.forEach((tab, index) => (tab.ariaSelected = String(index === chosen)));
    fill(shown, statementOutput(results[chosen], bind(results[chosen].sql)));
  };
  const tabs = results.map((result, index) => {
    const label = `${count - results.length + index + 1}. ${result.sql.split(/\W/, 1)[0].toUpperCase()}`;
    return h('button', { role: 'tab', title: result.sql.slice(0, 300), onclick: () => show(index) }, label);
  });
  const withRows = results.findLastIndex(({ columns }) => columns.length > 0);
  if (results.length > 0) show(withRows < 0 ? results.length - 1 : withRows);
  return [count > 1 && h('div', { className: 'tabs statements', role: 'tablist' }, tabs), shown];
}

export function planOutput(steps: readonly PlanStep[]): HTMLElement {
  const remark = (detail: string): Child => [
    /^SCAN (?!CONSTANT)/.test(detail) && !/ (USING|VIRTUAL) /.test(detail) && badge('reads every row', 'warning'),
    /TEMP B-TREE|AUTOMATIC/.test(detail) && badge('temporary index', 'warning'),
  ];
  const branch = (parent: number): Child => {
    const children = steps.filter((step) => step.parent === parent);
    return (
      children.length > 0 &&
      h(
        'ul',
        {},
        children.map(({ id, detail }) =>
          h('li', {}, h('span', 'inline', h('code', {}, detail), remark(detail)), branch(id)),
        ),
      )
    );
  };
  return h(
    'div',
    'document plan',
    h('h3', {}, 'Query plan'),
    branch(0) || h('p', 'muted', 'This statement searches no table, so it has no plan.'),
  );
}

export function historyOutput(
  entries: readonly HistoryEntry[],
  choose: (sql: string) => void,
  clear: () => void,
): HTMLElement {
  const item = ({ sql, time }: HistoryEntry): HTMLElement => {
    const when = new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
    return h(
      'button',
      { className: 'entry', onclick: () => choose(sql) },
      highlightedSql(sql.slice(0, 600)),
      h('span', 'muted', when),
    );
  };
  const title = h(
    'header',
    'inline',
    h('h3', {}, 'History'),
    h('span', 'spacer'),
    entries.length > 0 && button('Clear', clear, { kind: 'quiet' }),
  );
  return h(
    'div',
    'document history',
    title,
    entries.length > 0 ? entries.map(item) : h('p', 'muted', 'What you run is listed here.'),
  );
}
