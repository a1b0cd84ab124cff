// Rows of values, with a cursor that the keyboard moves.
import { h, type Child } from '../../ui/dom';
import { iconButton } from '../../ui/controls';
import { showMenu, toast } from '../../ui/dialogs';
import { STRAY_BYTE, cellContent, isNumber, rowLabel } from './cells';
import { icons } from './icons';
import { report } from './parts';
import type { Cell, Page, Rows } from './protocol';

export interface Place {
  readonly row: number;
  readonly column: number;
}

export interface GridSetup {
  /** Enter, F2 or a double click. With Shift, `inFull` is true. */
  open(place: Place, inFull: boolean): void;
  /** The whole of a value that is cut short. */
  fullCell?(place: Place): Promise<Cell>;
  /** Further items for a cell's menu. */
  actions?(place: Place): Record<string, () => unknown>;
  /** Keys other than the grid's own. True if it was used. */
  onKey?(event: KeyboardEvent, place: Place): boolean;
}

export interface Decoration {
  rowHeader?(row: number): Child;
  hrefAt?(place: Place): string | undefined;
  readonly labels?: Page['labels'];
}

const PAGE_STEP = 15;

export class Grid {
  readonly head = h('thead');
  readonly body = h('tbody', { onkeydown: (event) => this.onKey(event) });
  readonly element = h('div', 'grid', h('table', { role: 'grid' }, this.head, this.body));
  private readonly menuButton = Object.assign(
    iconButton(icons.more, 'Cell actions', () => this.showActions()),
    { tabIndex: -1 },
  );
  private rows: Rows['rows'] = [];
  private cursor: Place = { row: 0, column: 0 };

  constructor(private readonly setup: GridSetup) {
    this.body.addEventListener('focusin', ({ target }) => this.moveCursor(this.placeOf(target)));
    this.body.ondblclick = ({ target, shiftKey }) => {
      const place = this.placeOf(target);
      if (place && !(target as Element).closest('input, button')) setup.open(place, shiftKey);
    };
  }

  show(rows: Rows['rows'], { rowHeader = (row) => String(row + 1), hrefAt, labels }: Decoration = {}): void {
    const hadFocus = this.body.contains(document.activeElement);
    // A column of numbers is aligned right, along with its heading.
    const isNumeric = (rows[0] ?? []).map((_, column) => {
      const values = rows.map((cells) => cells[column]).filter(({ type }) => type !== 'null');
      return values.length > 0 && values.every(isNumber) && !labels?.[column];
    });
    const draw = (cell: Cell, place: Place): HTMLElement => {
      const href = hrefAt?.(place);
      const className = isNumeric[place.column] ? `${cell.type} numeric` : cell.type;
      const content = href ? h('a', { href, tabIndex: -1 }, cellContent(cell)) : cellContent(cell);
      return h('td', { className, tabIndex: -1 }, content, rowLabel(labels?.[place.column]?.[place.row]));
    };
    this.rows = rows;
    this.body.replaceChildren(
      ...rows.map((cells, row) =>
        h(
          'tr',
          {},
          h('th', {}, rowHeader(row)),
          cells.map((cell, column) => draw(cell, { row, column })),
        ),
      ),
    );
    this.head
      .querySelectorAll('tr:first-child > th + th')
      .forEach((title, column) => title.classList.toggle('numeric', isNumeric[column] === true));
    this.moveCursor({ row: Math.max(0, Math.min(this.cursor.row, rows.length - 1)), column: this.cursor.column });
    if (hadFocus) this.focus();
  }

  cellAt({ row, column }: Place): HTMLElement | undefined {
    return this.body.rows[row]?.cells[column + 1];
  }

  focus(): void {
    this.cellAt(this.cursor)?.focus();
  }

  private placeOf(target: EventTarget | null): Place | undefined {
    const cell = (target as Element).closest('td');
    return cell
      ? { row: (cell.parentElement as HTMLTableRowElement).sectionRowIndex, column: cell.cellIndex - 1 }
      : undefined;
  }

  /** Only the cursor's cell is a stop for Tab. */
  private moveCursor(place = this.cursor): void {
    this.cellAt(this.cursor)?.setAttribute('tabindex', '-1');
    const cell = this.cellAt((this.cursor = place));
    cell?.setAttribute('tabindex', '0');
    if (this.menuButton.parentElement !== cell) cell?.append(this.menuButton);
  }

  private showActions(): void {
    const { cursor, setup } = this;
    this.focus();
    showMenu(this.cellAt(cursor)!, {
      'Open the value': () => setup.open(cursor, true),
      Copy: () => this.copy(cursor).catch(report),
      ...setup.actions?.(cursor),
    });
  }

  private destination({ key, ctrlKey, metaKey }: KeyboardEvent): Place | undefined {
    const { row, column } = this.cursor;
    const [lastRow, lastColumn] = [this.rows.length - 1, this.rows[0].length - 1];
    const toEdge = ctrlKey || metaKey;
    const found = {
      ArrowUp: [row - 1, column],
      ArrowDown: [row + 1, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [row - PAGE_STEP, column],
      PageDown: [row + PAGE_STEP, column],
      Home: [toEdge ? 0 : row, 0],
      End: [toEdge ? lastRow : row, lastColumn],
    }[key];
    return (
      found && { row: Math.max(0, Math.min(found[0], lastRow)), column: Math.max(0, Math.min(found[1], lastColumn)) }
    );
  }

  private async copy(place: Place): Promise<void> {
    const shown = this.rows[place.row][place.column];
    const cell = shown.cut && this.setup.fullCell ? await this.setup.fullCell(place) : shown;
    if (STRAY_BYTE.test(cell.text)) throw new Error('This text is not UTF-8. Open the value and download it.');
    await navigator.clipboard.writeText(cell.text);
    toast(cell.cut ? 'Copied the start of the value.' : 'Copied.');
  }

  private onKey(event: KeyboardEvent): void {
    if (!(event.target instanceof HTMLTableCellElement) || event.altKey) return;
    const destination = this.destination(event);
    const withControl = event.ctrlKey || event.metaKey;
    if (destination) this.cellAt(destination)!.focus();
    else if (withControl && event.key === 'Enter') event.target.querySelector('a')?.click();
    else if (event.key === 'Enter' || event.key === 'F2') this.setup.open(this.cursor, event.shiftKey);
    else if (event.key === '.') this.showActions();
    else if (withControl && event.key === 'c' && getSelection()!.isCollapsed) this.copy(this.cursor).catch(report);
    else if (!this.setup.onKey?.(event, this.cursor)) return;
    event.preventDefault();
  }
}
