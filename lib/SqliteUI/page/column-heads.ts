// The head of a table's grid: titles that sort, and under each a filter.
import { icon } from '../../ui/controls';
import { fill, h } from '../../ui/dom';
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
    private readonly on: { sort(): void; filter(): void },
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
    const mark = keyPlace > 0 ? icons.key : foreignKeys.some(({ from }) => from.includes(name)) ? icons.link : undefined;
    const arrow = h('span', 'arrow');
    const label = [mark && icon(mark), h('span', 'ellipsis', name), h('small', {}, type.toLowerCase()), arrow].map((part) => part || null);
    const cell = h(
      'th',
      {},
      h(
        'button',
        { className: 'title', title: `Sort by ${name}`, ariaLabel: `Sort by ${name}`, onclick: () => this.cycleSort(name) },
        label,
      ),
    );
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
    this.sort =
      this.sort?.column !== column ? { column, descending: false } : this.sort.descending ? undefined : { column, descending: true };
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
