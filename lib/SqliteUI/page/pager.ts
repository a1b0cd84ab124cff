// The bar under a table's rows. The total may arrive long after the page, or never.
import { iconButton } from '../../ui/controls';
import { h } from '../../ui/dom';
import { loadSetting, saveSetting } from '../../ui/settings';
import { icons } from './icons';
import { select } from './parts';
import { counted } from './text';

const SIZES = [50, 100, 250, 500];

export class Pager {
  size = loadSetting('pageSize', 100);
  private shown = { rows: 0, more: false };
  private total: number | 'counting' | 'unknown' = 'counting';
  private readonly summary = h('span', { className: 'ellipsis', role: 'status' });
  private readonly number = h('input', {
    type: 'number',
    min: '1',
    ariaLabel: 'Page',
    onchange: () => this.go(this.number.valueAsNumber - 1),
  });
  private readonly backward = [
    iconButton(icons.first, 'First page', () => this.go(0)),
    iconButton(icons.previous, 'Previous page', () => this.go(this.page - 1)),
  ];
  private readonly next = iconButton(icons.next, 'Next page', () => this.go(this.page + 1));
  private readonly last = iconButton(icons.last, 'Last page', () => this.go(this.lastPage));
  private readonly sizes = select(Object.fromEntries(SIZES.map((size) => [size, `${size} rows`])), {
    ariaLabel: 'Rows on a page',
    onchange: () => this.resize(),
  });
  readonly element = h(
    'footer',
    'statusbar',
    this.summary,
    h('span', 'spacer'),
    this.sizes,
    this.backward,
    this.number,
    this.next,
    this.last,
  );

  constructor(
    /** From 0. */
    public page: number,
    private readonly onChange: () => void,
  ) {
    this.sizes.value = String(this.size);
    this.draw();
    this.summary.textContent = '';
  }

  get offset(): number {
    return this.page * this.size;
  }

  showPage(rows: number, more: boolean): void {
    this.shown = { rows, more };
    this.draw();
  }

  showTotal(total: Pager['total']): void {
    this.total = total;
    // The rows of this page may have been deleted.
    if (this.page > this.lastPage) this.go(this.lastPage);
    this.draw();
  }

  private get lastPage(): number {
    return typeof this.total === 'number'
      ? Math.max(0, Math.ceil(this.total / this.size) - 1)
      : Number.MAX_SAFE_INTEGER / this.size;
  }

  private go(page: number): void {
    this.page = Math.floor(Math.max(0, Math.min(page || 0, this.lastPage)));
    this.onChange();
  }

  private resize(): void {
    const { offset } = this;
    saveSetting('pageSize', (this.size = Number(this.sizes.value)));
    this.go(offset / this.size);
  }

  private draw(): void {
    const {
      offset,
      total,
      shown: { rows, more },
    } = this;
    const range = rows === 0 ? 'No rows' : `${(offset + 1).toLocaleString()}–${(offset + rows).toLocaleString()}`;
    const ending =
      typeof total === 'number' ? ` of ${counted(total, 'row')}` : total === 'counting' ? ' · counting…' : '';
    this.summary.textContent = rows === 0 ? range : range + ending;
    this.number.value = String(this.page + 1);
    for (const control of this.backward) control.disabled = this.page === 0;
    this.next.disabled = !more;
    this.last.disabled = !more || typeof total !== 'number';
  }
}
