// The dialog that changes the types, constraints and order of a table's columns.
import { button, iconButton } from '../../ui/controls';
import { showDialog, toast } from '../../ui/dialogs';
import { fill, h } from '../../ui/dom';
import { request } from './client';
import { highlightedSql } from './highlighting';
import { icons } from './icons';
import { confirming } from './parts';
import type { Relation } from './protocol';
import { reloadSchema, sameName } from './schema';
import { COLUMN_TYPES, defaultClause } from './schema-dialogs';
import { readDefinition, withoutQualifiers, writeDefinition } from './table-definition';
import type { Clause, ColumnItem, Item } from './table-definition';
import { quoteName } from './text';

const TITLES = ['', 'Column', 'Type', 'Default', 'Not null', 'Unique', 'Other constraints'];
const NO_COMMENTS = { commentsAbove: [], commentsAfter: [] };

/** A box for SQL. It grows to fit, and unlike an input it keeps the line breaks in a string. */
function sqlBox(ariaLabel: string, defaultValue: string, placeholder = ''): HTMLTextAreaElement {
  return h('textarea', { className: 'mono', rows: 1, spellcheck: false, ariaLabel, defaultValue, placeholder });
}

/** What a box holds. It turns CRLF into LF, so text that was not edited is taken as it was given. */
function typedIn({ value, defaultValue }: HTMLTextAreaElement): string {
  return value === defaultValue.replace(/\r\n?/g, '\n') ? defaultValue : value.trim();
}

class ColumnRow {
  readonly element: HTMLElement;
  readonly movers: HTMLButtonElement[];
  private readonly type: HTMLInputElement;
  private readonly fallback: HTMLTextAreaElement;
  private readonly notNull: HTMLInputElement;
  private readonly unique: HTMLInputElement;
  private readonly others: HTMLTextAreaElement;
  private readonly untouched: string;

  constructor(
    name: string,
    private readonly column: ColumnItem,
    move: (row: ColumnRow, step: number) => void,
  ) {
    const [fallback, notNull, unique] = ['DEFAULT', 'NOT', 'UNIQUE'].map((kind) => this.clause(kind));
    const others = column.clauses.filter((clause) => ![fallback, notNull, unique].includes(clause));
    const tick = (what: string, clause?: Clause): HTMLInputElement =>
      h('input', { type: 'checkbox', ariaLabel: `${name} is ${what}`, checked: clause !== undefined });
    const attributes = { list: 'column-types' };
    this.type = h('input', { className: 'mono', value: column.type, ariaLabel: `Type of ${name}`, attributes });
    this.fallback = sqlBox(`Default of ${name}`, fallback?.sql.replace(/^[^]*?\bDEFAULT\b\s*/i, '') ?? '');
    this.notNull = tick('not null', notNull);
    this.unique = tick('unique', unique);
    this.others = sqlBox(`Other constraints of ${name}`, others.map(({ sql }) => sql).join(' '));
    this.movers = [
      iconButton(icons.up, `Move ${name} up`, () => move(this, -1)),
      iconButton(icons.down, `Move ${name} down`, () => move(this, 1)),
    ];
    const label = h('strong', { className: 'ellipsis', title: name }, name);
    const controls = [this.type, this.fallback, this.notNull, this.unique, this.others];
    this.element = h('div', {}, h('span', 'movers', this.movers), label, controls);
    this.untouched = this.sql;
  }

  get item(): Item {
    const { column, sql } = this;
    const commentsAfter = [...column.commentsWithin, ...column.commentsAfter];
    return sql === this.untouched ? column : { ...column, sql, commentsAfter };
  }

  /** A clause that stays keeps its name and its ON CONFLICT. */
  private get sql(): string {
    const fallback = typedIn(this.fallback);
    return [
      this.column.name,
      this.type.value.trim(),
      this.notNull.checked && (this.clause('NOT')?.sql ?? 'NOT NULL'),
      this.unique.checked && (this.clause('UNIQUE')?.sql ?? 'UNIQUE'),
      fallback === this.fallback.defaultValue ? this.clause('DEFAULT')?.sql : defaultClause(fallback),
      typedIn(this.others),
    ].filter(Boolean).join(' ');
  }

  private clause(wanted: string): Clause | undefined {
    return this.column.clauses.findLast(({ kind }) => kind === wanted);
  }
}

export function rebuildTable(table: Relation): Promise<boolean> {
  const { columns, constraints, options } = readDefinition(table.sql, table.columns.length);
  const rows = columns.map((column, at) => new ColumnRow(table.columns[at].name, column, move));
  const constraintBoxes = new Map<HTMLTextAreaElement, Item>();
  const columnList = h('div', 'rebuild-form');
  const constraintList = h('div', 'constraint-list');
  const preview = h('div');

  function definition(): string {
    const typed = [...constraintBoxes].map(([box, item]) => ({ ...item, sql: typedIn(box) }));
    const items = [...rows.map(({ item }) => item), ...typed.filter(({ sql }) => sql !== '')];
    return withoutQualifiers(writeDefinition(items, options), (name) => sameName(name, table.name));
  }

  function drawPreview(): void {
    fill(preview, highlightedSql(`CREATE TABLE ${quoteName(table.name)} ${definition()}`));
  }

  function drawColumns(): void {
    rows.forEach(({ movers: [up, down] }, at) => ([up.disabled, down.disabled] = [at === 0, at === rows.length - 1]));
    const titles = h('div', 'muted', TITLES.map((title) => h('span', {}, title)));
    fill(columnList, titles, rows.map(({ element }) => element));
    drawPreview();
  }

  function move(row: ColumnRow, step: number): void {
    const at = rows.indexOf(row);
    rows.splice(at + step, 0, ...rows.splice(at, 1));
    drawColumns();
    (step < 0 ? row.movers : row.movers.toReversed()).find(({ disabled }) => !disabled)!.focus();
  }

  function addConstraint(item: Item): HTMLElement {
    const box = sqlBox('Table constraint', item.sql, 'UNIQUE (a, b), CHECK (…) or FOREIGN KEY (a) REFERENCES …');
    const remove = (): void => {
      constraintBoxes.delete(box);
      line.remove();
      drawPreview();
    };
    const line = h('div', 'inline', box, iconButton(icons.close, 'Remove constraint', remove));
    constraintBoxes.set(box, item);
    constraintList.append(line);
    return box;
  }

  constraints.forEach(addConstraint);
  drawColumns();
  const untouched = definition();
  const addEmpty = (): void => addConstraint({ ...NO_COMMENTS, sql: '' }).focus();
  const adder = h('div', 'inline', button('Add a table constraint', addEmpty, { icon: icons.add }));
  const types = h('datalist', { id: 'column-types' }, COLUMN_TYPES.map((value) => h('option', { value })));
  return showDialog({
    title: `Edit the columns of ${table.name}`,
    size: 'widest',
    content: [
      h('p', 'muted', 'The table is rebuilt in one transaction, and keeps its rows, indexes, triggers and views.'),
      h('div', { className: 'fields', oninput: drawPreview }, columnList, constraintList, adder, types),
      preview,
    ],
    action: 'Rebuild table',
    async submit(signal) {
      const params = { table: table.name, was: table.sql, definition: definition() };
      if (params.definition === untouched) return;
      await confirming('Rebuild', (isConfirmed) => request('rebuild', { ...params, isConfirmed }, { signal }));
      await reloadSchema();
      toast(`Rebuilt ${table.name}.`);
    },
  });
}
