// The rows of a table or view, a page at a time.
import { button, errorNotice, iconButton } from '../../ui/controls';
import { fill, h, type Child } from '../../ui/dom';
import { NULL, equalityFilter, hasEqualityFilter } from './cells';
import { Cancelled, request } from './client';
import { ColumnHeads, filterHelp } from './column-heads';
import { openInEditor } from './editor-link';
import { exportButton } from './exporting';
import { Grid, type Place } from './grid';
import { icons } from './icons';
import { importFile } from './import-dialog';
import { Pager } from './pager';
import { report } from './parts';
import type { Cell, Column, Page, Relation, Selection } from './protocol';
import { hrefOf, type DataRoute } from './routes';
import { addRow, confirmNull, deleteRows, editInPlace, fitsInPlace, updateCell } from './row-editing';
import { relationNamed, reloadSchema, sameName } from './schema';
import { counted } from './text';
import { undoButton } from './undo';
import { showValue } from './value-dialog';

const TYPING_PAUSE_MS = 250;

/** A count holds a lock that keeps other programs from writing, and a view may have no end. */
const COUNT_LIMIT_MS = 60_000;

export class DataView {
  readonly parts: Child;
  private page: Page = { columns: [], rows: [], keys: [], labels: [], more: false };
  private checks: HTMLInputElement[] = [];
  private loading = new AbortController();
  private counting = new AbortController();
  private typingTimer = 0;
  private readonly pager: Pager;
  private readonly heads: ColumnHeads;
  private readonly grid = new Grid({
    open: (place, inFull) => this.open(place, inFull).catch(report),
    fullCell: (place) => this.fullCell(place),
    actions: (place) => this.actions(place),
    onKey: (event, place) => this.onKey(event, place),
  });
  private readonly search = h('input', {
    type: 'search',
    placeholder: 'Search all columns…',
    ariaLabel: 'Search all columns',
    oninput: () => this.filterSoon(),
  });
  private readonly checkAll = h('input', {
    type: 'checkbox',
    ariaLabel: 'Select all rows',
    onchange: () => this.check(this.checks, this.checkAll.checked),
  });
  private readonly deleter = Object.assign(
    button('', () => this.deleteChecked(), { kind: 'danger' }),
    { hidden: true },
  );
  private readonly clearer = button('Clear filters', () => this.clearFilters(), { icon: icons.close, kind: 'quiet' });
  private readonly message = h('div', 'message');
  private readonly progress = h(
    'div',
    'toast progress',
    h('span', 'spinner'),
    'Reading rows…',
    button('Cancel', () => this.loading.abort()),
  );

  /** `leaving` is aborted when the user goes elsewhere. */
  constructor(
    private readonly table: Relation,
    route: DataRoute,
    private readonly leaving: AbortSignal,
  ) {
    this.search.value = route.search ?? '';
    this.pager = new Pager(route.page ?? 0, () => void this.load());
    this.heads = new ColumnHeads(table, route, table.editable ? this.checkAll : null, {
      sort: () => this.restart(false),
      filter: () => this.filterSoon(),
      selection: () => this.selection,
    });
    this.grid.head.append(...this.heads.rows);
    this.grid.element.append(this.message);
    this.parts = [this.toolbar(), this.grid.element, filterHelp, this.progress, this.pager.element];
    void this.load({ recount: true });
  }

  private get selection(): Selection {
    return { table: this.table.name, search: this.search.value, filters: this.heads.filters, sort: this.heads.sort };
  }

  private toolbar(): HTMLElement {
    const { table } = this;
    const add = async (): Promise<unknown> => (await addRow(table)) && this.load({ recount: true });
    const adding = table.editable && [
      button('Import', () => importFile(table.name), { icon: icons.upload }),
      button('Add row', add, { icon: icons.add, kind: 'primary' }),
    ];
    const showSql = async (): Promise<void> => openInEditor(await request('selectionSql', this.selection));
    const tools = [
      table.editable && undoButton(table, () => this.reload(), this.leaving),
      iconButton(icons.refresh, 'Refresh', () => reloadSchema().catch(report)),
      button('SQL', () => showSql().catch(report), { icon: icons.sql, title: 'Open these rows in the SQL editor' }),
      exportButton(table.name, (format, options) => request('exportTable', { ...this.selection, format }, options)),
    ];
    return h('div', 'toolbar', this.search, this.clearer, h('span', 'spacer'), this.deleter, tools, adding);
  }

  private filterSoon(): void {
    clearTimeout(this.typingTimer);
    this.typingTimer = setTimeout(() => this.restart(true), TYPING_PAUSE_MS);
  }

  private clearFilters(): void {
    this.search.value = '';
    this.heads.clearFilters();
    this.restart(true);
  }

  private restart(recount: boolean): void {
    this.pager.page = 0;
    void this.load({ recount });
  }

  private reload(): Promise<void> {
    return this.load({ recount: true, keepScroll: true });
  }

  private async load({ recount = false, keepScroll = false } = {}): Promise<void> {
    if (this.leaving.aborted) return;
    const { selection, pager } = this;
    const isFiltered = selection.search !== '' || selection.filters!.length > 0;
    history.replaceState(null, '', hrefOf({ view: 'data', ...selection, page: pager.page }));
    this.loading.abort();
    const loading = (this.loading = new AbortController());
    if (recount) this.counting.abort();
    this.clearer.hidden = !isFiltered;
    this.progress.hidden = false;
    try {
      const signal = AbortSignal.any([loading.signal, this.leaving]);
      const page = await request('rows', { ...selection, offset: pager.offset, limit: pager.size }, { signal });
      // Another program has altered the table.
      if (page.columns.join('\0') !== this.table.columns.map(({ name }) => name).join('\0')) {
        return await reloadSchema();
      }
      this.draw(page);
      fill(
        this.message,
        this.page.rows.length === 0 &&
          h('p', 'empty', isFiltered ? 'No rows match.' : `This ${this.table.type} has no rows.`),
      );
      if (!keepScroll) this.grid.element.scrollTop = 0;
      if (this.counting.signal.aborted) void this.count(selection);
    } catch (error) {
      if (loading !== this.loading) return;
      this.draw({ ...this.page, rows: [], more: false });
      fill(this.message, error instanceof Cancelled ? h('p', 'empty', error.message) : errorNotice(error));
    }
    this.progress.hidden = true;
  }

  private async count(selection: Selection): Promise<void> {
    const {
      pager,
      page: { rows, more },
    } = this;
    const counting = (this.counting = new AbortController());
    if (!more && (rows.length > 0 || pager.offset === 0)) return pager.showTotal(pager.offset + rows.length);
    pager.showTotal('counting');
    const limit = setTimeout(() => counting.abort(), COUNT_LIMIT_MS);
    const total = await request('count', selection, { signal: AbortSignal.any([counting.signal, this.leaving]) }).catch(
      () => 'unknown' as const,
    );
    clearTimeout(limit);
    if (counting === this.counting) pager.showTotal(total);
  }

  private draw(page: Page): void {
    const { offset } = this.pager;
    const check = (row: number): HTMLInputElement =>
      h('input', {
        type: 'checkbox',
        tabIndex: -1,
        ariaLabel: `Select row ${offset + row + 1}`,
        onchange: () => this.drawChecked(),
      });
    this.page = page;
    this.checks = this.table.editable ? page.rows.map((_, row) => check(row)) : [];
    this.grid.show(page.rows, {
      rowHeader: (row) => h('label', {}, h('span', {}, (offset + row + 1).toLocaleString()), this.checks[row]),
      hrefAt: (place) => this.referencedRow(place),
      labels: page.labels,
    });
    this.pager.showPage(page.rows.length, page.more);
    this.drawChecked();
  }

  private referencedRow({ row, column }: Place): string | undefined {
    const { columns, rows } = this.page;
    const key = this.table.foreignKeys.find(({ from }) => from.includes(columns[column]));
    const parent = key && relationNamed(key.table);
    if (!parent || key.to.length !== key.from.length) return undefined;
    const values = key.from.map((name) => rows[row][columns.indexOf(name)]);
    if (values.some(({ type, cut }) => type === 'null' || cut)) return undefined;
    const spelled = (wanted: string): string =>
      parent.columns.find(({ name }) => sameName(name, wanted))?.name ?? wanted;
    return hrefOf({
      view: 'data',
      table: parent.name,
      filters: key.to.map((name, index) => [spelled(name), equalityFilter(values[index])]),
    });
  }

  private check(boxes: readonly HTMLInputElement[], checked: boolean): void {
    for (const box of boxes) box.checked = checked;
    this.drawChecked();
  }

  private drawChecked(): void {
    const count = this.checks.filter(({ checked }) => checked).length;
    Object.assign(this.checkAll, {
      checked: count > 0 && count === this.checks.length,
      indeterminate: count > 0 && count < this.checks.length,
    });
    Object.assign(this.deleter, { hidden: count === 0, textContent: `Delete ${counted(count, 'row')}` });
  }

  private async deleteChecked(): Promise<void> {
    const keys = this.page.keys.flatMap((key, row) => (this.checks[row].checked ? key! : []));
    if (await deleteRows(this.table, keys)) await this.reload();
  }

  private onKey({ key }: KeyboardEvent, { row }: Place): boolean {
    const box = this.checks[row];
    if (!box || (key !== ' ' && key !== 'Delete')) return false;
    if (key === ' ' || this.deleter.hidden) this.check([box], !box.checked);
    if (key === 'Delete') void this.deleteChecked();
    return true;
  }

  private async fullCell({ row, column }: Place): Promise<Cell> {
    const { rows, keys, columns } = this.page;
    const [cell, key] = [rows[row][column], keys[row]];
    return cell.cut && key ? request('cell', { table: this.table.name, key, column: columns[column] }) : cell;
  }

  /** The value at a place and, if it can be changed, the way to do that. */
  private valueAt({ row, column: index }: Place): {
    column: Column;
    cell: Cell;
    save?: (value: Cell) => Promise<void>;
  } {
    const { table, page } = this;
    const column = table.columns[index];
    const save = async (value: Cell): Promise<void> => {
      await updateCell(table, page.keys[row]!, column.name, value);
      await this.reload();
    };
    return { column, cell: page.rows[row][index], save: table.editable && !column.generated ? save : undefined };
  }

  private actions(place: Place): Record<string, () => unknown> {
    const { column, cell, save } = this.valueAt(place);
    const actions: Record<string, () => unknown> = {};
    if (hasEqualityFilter(cell)) {
      actions['Filter by this value'] = () => this.heads.setFilter(column.name, equalityFilter(cell));
    }
    if (save && cell.type !== 'null' && !column.notNull) {
      actions['Set to NULL…'] = () => confirmNull(this.table, column, () => save(NULL));
    }
    return actions;
  }

  private async open(place: Place, inFull: boolean): Promise<void> {
    const { column, cell, save } = this.valueAt(place);
    if (save && !inFull && fitsInPlace(cell)) return editInPlace(this.grid.cellAt(place)!, column, cell, save);
    await showValue(column.name, await this.fullCell(place), save);
    this.grid.focus();
  }
}
