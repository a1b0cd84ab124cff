// Dialogs that change the schema. Each shows the statement that it will run.
import { button, checkField, field, iconButton } from '../../ui/controls';
import { showDialog, type DialogSetup } from '../../ui/dialogs';
import { fill, h } from '../../ui/dom';
import { request } from './client';
import { highlightedSql } from './highlighting';
import { icons } from './icons';
import type { Relation, SchemaObject } from './protocol';
import { structureRoute, type Route } from './routes';
import { reloadSchema } from './schema';
import { quoteName } from './text';

interface Change extends Omit<DialogSetup, 'submit'> {
  statement(): string;
  /** Where to go afterwards. */
  destination?(): Route;
}

export const COLUMN_TYPES = ['TEXT', 'INTEGER', 'REAL', 'NUMERIC', 'BLOB'];

function proposeChange({ statement, destination, content, ...look }: Change): Promise<boolean> {
  const preview = h('div');
  const draw = (): unknown => fill(preview, highlightedSql(statement()));
  draw();
  return showDialog({
    ...look,
    content: [h('div', { className: 'fields', oninput: draw }, content), preview],
    async submit(signal) {
      await request('alter', { sql: statement() }, { signal });
      await reloadSchema(destination?.());
    },
  });
}

const nameBox = (value = ''): HTMLInputElement => h('input', { value, required: true, spellcheck: false });
const checkbox = (ariaLabel: string, checked = false): HTMLInputElement =>
  h('input', { type: 'checkbox', ariaLabel, checked });

/** A number, a keyword or an expression in brackets is SQL. Anything else is text. */
export function defaultClause(typed: string): string {
  if (typed === '') return '';
  const isSql =
    /^(-?(0|[1-9]\d*)(\.\d+)?|null|true|false|current_(date|time|timestamp)|'([^']|'')*'|x'\w*'|\(.*\))$/is.test(typed);
  return `DEFAULT ${isSql ? typed : `'${typed.replaceAll("'", "''")}'`}`;
}

class ColumnFields {
  readonly name = Object.assign(nameBox(), { ariaLabel: 'Column name' });
  readonly type = h(
    'select',
    { ariaLabel: 'Type' },
    COLUMN_TYPES.map((type) => h('option', {}, type)),
  );
  readonly fallback = h('input', { ariaLabel: 'Default', spellcheck: false });
  readonly key = checkbox('Primary key');
  readonly notNull = checkbox('Not null');
  readonly unique = checkbox('Unique');

  definition(isOnlyKey = false): string {
    const constraints = [
      isOnlyKey && 'PRIMARY KEY',
      this.notNull.checked && 'NOT NULL',
      this.unique.checked && 'UNIQUE',
    ];
    return [quoteName(this.name.value), this.type.value, ...constraints, defaultClause(this.fallback.value)]
      .filter(Boolean)
      .join(' ');
  }
}

export function createTable(): Promise<boolean> {
  const name = nameBox();
  const withoutRowid = checkbox('Without rowid');
  const columns = new Set<ColumnFields>();
  const list = h(
    'div',
    'column-form',
    h(
      'div',
      'muted',
      ['Name', 'Type', 'Default', 'Key', 'Not null', 'Unique'].map((title) => h('span', {}, title)),
    ),
  );
  const edited = (): unknown => list.dispatchEvent(new Event('input', { bubbles: true }));

  function addFields(): ColumnFields {
    const fields = new ColumnFields();
    const remove = (): void => {
      columns.delete(fields);
      row.remove();
      edited();
    };
    const row = h(
      'div',
      {},
      fields.name,
      fields.type,
      fields.fallback,
      fields.key,
      fields.notNull,
      fields.unique,
      iconButton(icons.close, 'Remove column', remove),
    );
    columns.add(fields);
    list.append(row);
    edited();
    return fields;
  }

  function statement(): string {
    const keys = [...columns].filter(({ key }) => key.checked);
    const lines = [...columns].map((column) => column.definition(keys.length === 1 && keys[0] === column));
    if (keys.length > 1) lines.push(`PRIMARY KEY (${keys.map((column) => quoteName(column.name.value)).join(', ')})`);
    return `CREATE TABLE ${quoteName(name.value)} (\n  ${lines.join(',\n  ')}\n)${withoutRowid.checked ? ' WITHOUT ROWID' : ''}`;
  }

  const first = addFields();
  [first.name.value, first.type.value, first.key.checked] = ['id', 'INTEGER', true];
  addFields();
  const adder = button('Add column', () => addFields().name.focus(), { icon: icons.add });
  return proposeChange({
    title: 'New table',
    size: 'wide',
    content: [
      field('Table name', name),
      list,
      h('div', 'inline', adder, h('span', 'spacer'), checkField('Without rowid', withoutRowid)),
    ],
    action: 'Create table',
    statement,
    destination: () => ({ view: 'data', table: name.value }),
  });
}

export function addColumn(table: Relation): Promise<boolean> {
  const column = new ColumnFields();
  return proposeChange({
    title: `Add a column to ${table.name}`,
    content: [
      field('Name', column.name),
      h('div', 'side-by-side', field('Default', column.fallback), field('Type', column.type)),
      checkField('Not null', column.notNull),
    ],
    action: 'Add column',
    statement: () => `ALTER TABLE ${quoteName(table.name)} ADD COLUMN ${column.definition()}`,
  });
}

export function createIndex(table: Relation): Promise<boolean> {
  const name = nameBox(`${table.name}_index`);
  const unique = checkbox('Unique');
  /** In the order in which they were ticked. */
  const chosen = new Set<string>();
  const toggle = (column: string): void => {
    if (!chosen.delete(column)) chosen.add(column);
    boxes[0].required = chosen.size === 0;
  };
  const boxes = table.columns.map((column, index) =>
    h('input', { type: 'checkbox', required: index === 0, oninput: () => toggle(column.name) }),
  );
  const choices = table.columns.map((column, index) => checkField(column.name, boxes[index]));
  return proposeChange({
    title: `New index on ${table.name}`,
    content: [
      field('Name', name),
      h('div', 'field', h('span', {}, 'Columns, in the order ticked'), h('div', 'choices', choices)),
      checkField('Unique', unique),
    ],
    action: 'Create index',
    statement: () =>
      `CREATE ${unique.checked ? 'UNIQUE ' : ''}INDEX ${quoteName(name.value)} ON ${quoteName(table.name)} (${[...chosen].map(quoteName).join(', ')})`,
  });
}

function rename(
  what: string,
  oldName: string,
  statement: (quoted: string) => string,
  destination?: (name: string) => Route,
): Promise<boolean> {
  const name = nameBox(oldName);
  name.onfocus = () => name.select();
  return proposeChange({
    title: `Rename ${what} ${oldName}`,
    content: field('New name', name),
    action: 'Rename',
    statement: () => statement(quoteName(name.value)),
    destination: destination && (() => destination(name.value)),
  });
}

export function renameTable({ name: oldName }: SchemaObject): Promise<boolean> {
  return rename(
    'table',
    oldName,
    (name) => `ALTER TABLE ${quoteName(oldName)} RENAME TO ${name}`,
    (name) => structureRoute({ type: 'table', name }),
  );
}

export function renameColumn(table: Relation, column: string): Promise<boolean> {
  return rename(
    'column',
    column,
    (name) => `ALTER TABLE ${quoteName(table.name)} RENAME COLUMN ${quoteName(column)} TO ${name}`,
  );
}

/** SQLite cannot rename an index, so it is made anew. It keeps each one's SQL as `CREATE [UNIQUE] INDEX name ...`. */
export function renameIndex({ name: oldName, sql }: SchemaObject): Promise<boolean> {
  const [start, opening] =
    /^(CREATE (?:UNIQUE )?INDEX )(?:"(?:[^"]|"")*"|'(?:[^']|'')*'|`(?:[^`]|``)*`|\[[^\]]*\]|[^\s/-]+)/i.exec(sql)!;
  const statement = (name: string): string =>
    `DROP INDEX ${quoteName(oldName)};\n${opening}${name}${sql.slice(start.length)}`;
  return rename('index', oldName, statement, (name) => structureRoute({ type: 'index', name }));
}

function drop(what: string, name: string, loss: string, sql: string, destination?: Route): Promise<boolean> {
  return proposeChange({
    title: `Drop ${what} ${name}?`,
    content: h('p', {}, `${loss}This cannot be undone.`),
    action: `Drop ${what}`,
    danger: true,
    statement: () => sql,
    destination: destination && (() => destination),
  });
}

export function dropColumn(table: Relation, column: string): Promise<boolean> {
  return drop(
    'column',
    column,
    'Its value in every row is deleted. ',
    `ALTER TABLE ${quoteName(table.name)} DROP COLUMN ${quoteName(column)}`,
  );
}

export function dropObject({ type, name }: Pick<SchemaObject, 'type' | 'name'>, destination?: Route): Promise<boolean> {
  return drop(
    type,
    name,
    type === 'table' ? 'All its rows, indexes and triggers are deleted. ' : '',
    `DROP ${type.toUpperCase()} ${quoteName(name)}`,
    destination,
  );
}
