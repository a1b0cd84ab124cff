// The head of a table's grid: titles that sort, each with a menu, and under each a filter.
import { icon, iconButton } from '../../ui/controls';
import { fill, h } from '../../ui/dom';
import { showColumnMenu } from './column-menu';
import { icons } from './icons';
import type { Column, Relation, Selection, Sort } from './protocol';

const FILTER_EXAMPLES = ['=value', '!=value', '>5', '<=5', "='exact text'", 'is null', 'not null'];

/** It shows while a filter has the focus. */
export const filterHelp = h(
  'p',
  'toast filter-help',
  'Text to contain, or',
  FILTER_EXAMPLES.map((example) => [' ', h('code', {}, example)]),
);

export class ColumnHeads {
  sort: Sort | undefined;
  readonly rows: HTMLElement[];
  private readonly titles = new Map<string, { cell: HTMLElement; arrow: HTMLElement }>();
  private readonly boxes = new Map<string, HTMLInputElement>();

  constructor(
    table: Relation,
    initial: Selection,
    corner: HTMLElement | null,
    private readonly on: { sort(): void; filter(): void; selection(): Selection },
  ) {
    this.sort = initial.sort;
    const conditions = new Map(initial.filters);
    this.rows = [
      h(
        'tr',
        {},
        h('th', {}, corner),
        table.columns.map((column) => this.title(column, table)),
      ),
      h(
        'tr',
        'filters',
        h('th'),
        table.columns.map(({ name }) => h('th', {}, this.box(name, conditions.get(name)))),
      ),
    ];
    this.drawSort();
  }

  get filters(): [string, string][] {
    return [...this.boxes].filter(([, { value }]) => value !== '').map(([name, { value }]) => [name, value]);
  }

  setFilter(column: string, condition: string): void {
    this.boxes.get(column)!.value = condition;
    this.on.filter();
  }

  clearFilters(): void {
    for (const box of this.boxes.values()) box.value = '';
  }

  private title({ name, type, keyPlace }: Column, { foreignKeys }: Relation): HTMLElement {
    const mark =
      keyPlace > 0 ? icons.key : foreignKeys.some(({ from }) => from.includes(name)) ? icons.link : undefined;
    const arrow = h('span', 'arrow');
    const label = [mark && icon(mark), h('span', 'ellipsis', name), h('small', {}, type.toLowerCase()), arrow];
    const title = `Sort by ${name}`;
    const onclick = (): void => this.cycleSort(name);
    const sorter = h('button', { className: 'title', title, ariaLabel: title, onclick }, label);
    const opener = iconButton(icons.more, `Menu of ${name}`, () =>
      showColumnMenu(opener, this.on.selection(), name, {
        sort: (descending) => this.setSort({ column: name, descending }),
        filter: (condition) => this.setFilter(name, condition),
      }),
    );
    const cell = h('th', {}, h('div', 'column-head', sorter, Object.assign(opener, { ariaHasPopup: 'menu' })));
    this.titles.set(name, { cell, arrow });
    return cell;
  }

  private box(name: string, value = ''): HTMLElement {
    const box = h('input', {
      value,
      size: 1,
      placeholder: 'Filter',
      ariaLabel: `Filter ${name}`,
      spellcheck: false,
      oninput: this.on.filter,
    });
    this.boxes.set(name, box);
    return box;
  }

  private cycleSort(column: string): void {
    if (this.sort?.column !== column) this.setSort({ column, descending: false });
    else this.setSort(this.sort.descending ? undefined : { column, descending: true });
  }

  private setSort(sort: Sort | undefined): void {
    this.sort = sort;
    this.drawSort();
    this.on.sort();
  }

  private drawSort(): void {
    for (const [name, { cell, arrow }] of this.titles) {
      const sort = this.sort?.column === name ? this.sort : undefined;
      cell.ariaSort = sort ? (sort.descending ? 'descending' : 'ascending') : null;
      fill(arrow, sort && icon(sort.descending ? icons.down : icons.up));
    }
  }
}
