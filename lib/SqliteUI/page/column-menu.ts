// A column's menu: sorting, and its commonest values as filters.
import { errorNotice } from '../../ui/controls';
import { menuItem, showMenuOf } from '../../ui/dialogs';
import { fill, h } from '../../ui/dom';
import { cellContent, equalityFilter, hasEqualityFilter, rowLabel } from './cells';
import { request } from './client';
import type { CommonValue, Selection } from './protocol';
import { counted } from './text';

export interface ColumnActions {
  sort(descending: boolean): void;
  filter(condition: string): void;
}

function valueItem({ cell, count, label }: CommonValue, most: number, actions: ColumnActions): HTMLElement {
  const share = h('span', 'share');
  share.style.width = `${(100 * count) / most}%`;
  const value = h('span', 'ellipsis', cellContent(cell), rowLabel(label));
  const item = menuItem([share, value, h('span', 'muted', count.toLocaleString())], () =>
    actions.filter(equalityFilter(cell)),
  );
  const unfit = { disabled: true, title: 'A long value, or one of several lines, cannot be a filter' };
  return hasEqualityFilter(cell) ? item : Object.assign(item, unfit);
}

/** The values are counted under every filter but the column's own, so that one can be swapped for another. */
export function showColumnMenu(anchor: HTMLElement, shown: Selection, column: string, actions: ColumnActions): void {
  const closing = new AbortController();
  const list = h('div', 'commonest', h('p', 'muted', h('span', 'spinner'), 'Counting values…'));
  const filters = shown.filters?.filter(([name]) => name !== column);
  const items = [
    menuItem('Sort ascending', () => actions.sort(false)),
    menuItem('Sort descending', () => actions.sort(true)),
    filters?.length !== shown.filters?.length && menuItem('Clear this filter', () => actions.filter('')),
  ];
  showMenuOf(anchor, [items, list], () => closing.abort());
  request('commonest', { ...shown, filters, column }, { signal: closing.signal }).then(
    ({ distinct, values }) => {
      const title = `${distinct > values.length ? 'The commonest of ' : ''}${counted(distinct, 'value')}`;
      fill(list, h('p', 'muted', title), values.map((value) => valueItem(value, values[0].count, actions)));
    },
    (error: unknown) => fill(list, errorNotice(error)),
  );
}
