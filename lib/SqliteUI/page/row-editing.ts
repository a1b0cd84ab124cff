// Changing, adding and deleting the rows of a table.
import { checkField } from '../../ui/controls';
import { showDialog, toast } from '../../ui/dialogs';
import { h } from '../../ui/dom';
import { NULL, cellFromText } from './cells';
import { request } from './client';
import { confirming, report } from './parts';
import type { Cell, Changes, Column, Relation, RowKey } from './protocol';
import { isInternal, sameName, schema } from './schema';
import { counted } from './text';
import { remember } from './undo';

/** Whether a one-line box can hold the value unharmed. */
export function fitsInPlace({ type, text, cut }: Cell): boolean {
  return type !== 'blob' && !cut && !/[\r\n]/.test(text);
}

/** Enter, Tab or a click elsewhere saves, and Escape does not. If saving fails, the box stays. */
export function editInPlace(
  place: HTMLElement,
  column: Column,
  cell: Cell,
  save: (value: Cell) => Promise<unknown>,
): void {
  const input = h('input', { className: 'in-place', value: cell.text, ariaLabel: column.name, spellcheck: false });
  /** The text that is saved already, or was refused. */
  let settled = cell.text;
  const close = (): void => {
    input.onblur = null;
    if (document.activeElement === input) place.focus();
    input.remove();
  };
  const commit = (): void => {
    if (input.value === cell.text) return close();
    settled = input.value;
    save(cellFromText(input.value, column, cell)).then(close, (error: unknown) => {
      input.ariaInvalid = 'true';
      report(error);
    });
  };
  input.onblur = () => (input.value === settled ? close() : commit());
  input.onkeydown = (event) => {
    if (event.key === 'Escape') close();
    else if ((event.key === 'Enter' || event.key === 'Tab') && !event.isComposing) commit();
    else return;
    event.preventDefault();
  };
  place.append(input);
  input.focus();
  input.select();
}

export async function updateCell(table: Relation, key: RowKey, column: string, value: Cell): Promise<void> {
  const params = { table: table.name, key, column, value };
  const changes = await confirming('Save', (isConfirmed) => request('update', { ...params, isConfirmed }));
  remember(table, `the edit of ${column}`, changes);
}

/** jsish cannot follow the changes in a virtual table, or in one of SQLite's own. */
function undoHint(table: Relation): string {
  const isFinal = table.traits.includes('virtual') || isInternal(table);
  return isFinal ? 'This cannot be undone.' : 'You can undo this until you close or reload the page.';
}

export function confirmNull(table: Relation, column: Column, submit: () => unknown): Promise<boolean> {
  return showDialog({
    title: `Set ${column.name} to NULL?`,
    content: undoHint(table),
    action: 'Set to NULL',
    danger: true,
    submit,
  });
}

function hintFor(column: Column, table: Relation): string {
  const isRowid = column.keyPlace > 0 && /^integer$/i.test(column.type) && !table.traits.includes('without rowid');
  if (isRowid && table.columns.filter(({ keyPlace }) => keyPlace > 0).length === 1) return 'automatic';
  return column.defaultSql !== null ? `default: ${column.defaultSql}` : column.notNull ? 'required' : 'NULL';
}

/** A box that is left empty gives its column the default. */
export function addRow(table: Relation): Promise<boolean> {
  const fields = table.columns
    .filter(({ generated }) => !generated)
    .map((column) => {
      const input = h('input', { placeholder: hintFor(column, table), ariaLabel: column.name, spellcheck: false });
      const isNull = h('input', { type: 'checkbox', onchange: () => (input.disabled = isNull.checked) });
      const label = h(
        'span',
        { className: 'ellipsis', title: column.name },
        column.name,
        ' ',
        h('small', 'muted', column.type),
      );
      const nullChoice = column.defaultSql !== null && !column.notNull && checkField('NULL', isNull);
      const value = (): Cell | undefined =>
        isNull.checked ? NULL : input.value === '' ? undefined : cellFromText(input.value, column);
      return { name: column.name, value, parts: [label, h('span', 'inline', input, nullChoice)] };
    });
  return showDialog({
    title: `Add a row to ${table.name}`,
    content: h(
      'div',
      'row-form',
      fields.map(({ parts }) => parts),
    ),
    action: 'Add row',
    async submit() {
      const values = fields.filter(({ value }) => value()).map(({ name, value }) => [name, value()!] as const);
      const params = { table: table.name, values };
      const changes = await confirming('Add', (isConfirmed) => request('insert', { ...params, isConfirmed }));
      remember(table, 'the new row', changes);
      toast('Added a row.');
    },
  });
}

export function deleteRows(table: Relation, keys: readonly RowKey[]): Promise<boolean> {
  const rows = counted(keys.length, 'row');
  const followers = schema.relations.filter(({ foreignKeys }) =>
    foreignKeys.some((key) => sameName(key.table, table.name) && key.onDelete === 'CASCADE'),
  );
  const cascade =
    followers.length > 0 &&
    h('p', 'notice', `Rows that refer to them are deleted too, in: ${followers.map(({ name }) => name).join(', ')}.`);
  return showDialog({
    title: `Delete ${rows} from ${table.name}?`,
    content: [h('p', {}, undoHint(table)), cascade],
    action: `Delete ${rows}`,
    danger: true,
    async submit(signal) {
      const params = { table: table.name, keys };
      const send = (isConfirmed: boolean): Promise<Changes> =>
        request('remove', { ...params, isConfirmed }, { signal });
      remember(table, `the deletion of ${rows}`, await confirming('Delete', send));
    },
  });
}
