import { h } from '../../ui/dom';
import { Grid } from './grid';
import type { Rows } from './protocol';
import { showValue } from './value-dialog';

/** A grid that can only be read. */
export function resultGrid({ columns, rows }: Rows): HTMLElement {
  const grid = new Grid({ open: ({ row, column }) => void showValue(columns[column], rows[row][column]) });
  grid.head.append(
    h(
      'tr',
      {},
      h('th'),
      columns.map((name) => h('th', { title: name }, h('span', 'title', h('span', 'ellipsis', name)))),
    ),
  );
  grid.show(rows);
  return grid.element;
}
