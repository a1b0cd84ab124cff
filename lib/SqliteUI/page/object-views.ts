// The pages of a table, view, index or trigger.
import { button, errorNotice, iconButton } from '../../ui/controls';
import { h, type Child } from '../../ui/dom';
import { DataView } from './data-view';
import { highlightedSql } from './highlighting';
import { icons } from './icons';
import { badge, listing, objectHeading, objectLink, section } from './parts';
import type { Column, ForeignKey, Index, Relation, SchemaObject } from './protocol';
import { rebuildTable } from './rebuild-dialog';
import { hrefOf, routeTo, structureRoute, type DataRoute, type Route } from './routes';
import { isAlterable, isInternal, relationNamed, sameName, schema } from './schema';
import {
  addColumn, createIndex, dropColumn, dropObject, renameColumn, renameIndex, renameTable,
} from './schema-dialogs';

const code = (text: string): HTMLElement => h('code', {}, text);
const actions = (...buttons: Child[]): HTMLElement => h('span', 'actions', buttons);

function objectActions(object: SchemaObject, afterDrop: Route): Child {
  const rename = object.type === 'table' ? renameTable : object.type === 'index' ? renameIndex : undefined;
  return (
    !schema.readonly && [
      h('span', 'spacer'),
      rename && button('Rename', () => rename(object), { icon: icons.edit, kind: 'quiet' }),
      button('Drop', () => dropObject(object, afterDrop), { icon: icons.remove, kind: 'quiet' }),
    ]
  );
}

function relationView(relation: Relation, current: string, content: Child): HTMLElement {
  const tab = (label: string, route: Route): HTMLElement =>
    h('a', { href: hrefOf(route), ariaCurrent: label === current ? 'page' : null }, label);
  return h(
    'div',
    'view',
    objectHeading(
      relation,
      relation.traits.map((trait) => badge(trait)),
      !isInternal(relation) && objectActions(relation, { view: 'overview' }),
    ),
    h('nav', 'tabs', tab('Data', routeTo(relation)), tab('Structure', structureRoute(relation))),
    content,
  );
}

export function dataPage(relation: Relation, route: DataRoute, leaving: AbortSignal): HTMLElement {
  return relationView(
    relation,
    'Data',
    relation.problem
      ? h('div', 'document', errorNotice(relation.problem))
      : new DataView(relation, route, leaving).parts,
  );
}

function columnsSection(relation: Relation): HTMLElement {
  const alterable = isAlterable(relation);
  const rowOf = ({ name, type, keyPlace, notNull, generated, defaultSql }: Column): Child[] => [
    h('strong', {}, name),
    code(type),
    h(
      'span',
      'inline',
      keyPlace > 0 && badge('primary key', 'accent'),
      notNull && badge('not null'),
      generated && badge('generated'),
    ),
    code(defaultSql ?? ''),
    actions(
      alterable && [
        iconButton(icons.edit, `Rename column ${name}`, () => renameColumn(relation, name)),
        iconButton(icons.remove, `Drop column ${name}`, () => dropColumn(relation, name)),
      ],
    ),
  ];
  const tools = alterable && [
    button('Edit columns', () => rebuildTable(relation), { icon: icons.edit }),
    button('Add column', () => addColumn(relation), { icon: icons.add }),
  ];
  const titles = ['Name', 'Type', 'Constraints', 'Default', ''];
  return section('Columns', listing(titles, relation.columns.map(rowOf)), tools);
}

function indexedColumns({ columns }: Index): string {
  return columns.map((column) => column ?? 'an expression').join(', ');
}

function indexBadges({ unique, partial, automatic }: Index): Child {
  return [unique && badge('unique', 'accent'), partial && badge('partial'), automatic && badge('from a constraint')];
}

function indexRow(index: Index): Child[] {
  const { name, automatic } = index;
  return [
    automatic ? h('span', 'muted', name) : objectLink({ type: 'index', name }),
    indexedColumns(index),
    h('span', 'inline', indexBadges(index)),
    actions(
      !automatic &&
        !schema.readonly &&
        iconButton(icons.remove, `Drop index ${name}`, () => dropObject({ type: 'index', name })),
    ),
  ];
}

function indexListing(indexes: readonly Index[]): HTMLElement {
  return indexes.length > 0 ? listing(['Name', 'Columns', '', ''], indexes.map(indexRow)) : h('p', 'muted', 'None.');
}

function keysSection(relation: Relation): Child {
  const end = (table: string, columns: readonly string[]): Child => [
    objectLink({ type: 'table', name: table }),
    ` (${columns.join(', ')})`,
  ];
  const rowOf = (owner: Relation, key: ForeignKey): Child[] => [
    end(owner.name, key.from),
    end(key.table, key.to),
    code(key.onUpdate),
    code(key.onDelete),
  ];
  const incoming = schema.relations
    .filter((other) => other !== relation)
    .flatMap((other) =>
      other.foreignKeys.filter(({ table }) => sameName(table, relation.name)).map((key) => rowOf(other, key)),
    );
  const rows = [...relation.foreignKeys.map((key) => rowOf(relation, key)), ...incoming];
  return rows.length > 0 && section('Foreign keys', listing(['From', 'To', 'On update', 'On delete'], rows));
}

export function structurePage(relation: Relation): HTMLElement {
  const triggers = schema.attachments.filter(({ type, table }) => type === 'trigger' && sameName(table, relation.name));
  const indexAdder = isAlterable(relation) && button('New index', () => createIndex(relation), { icon: icons.add });
  return relationView(
    relation,
    'Structure',
    h(
      'div',
      'document',
      relation.problem ? errorNotice(relation.problem) : columnsSection(relation),
      keysSection(relation),
      (indexAdder || relation.indexes.length > 0) && section('Indexes', indexListing(relation.indexes), indexAdder),
      triggers.length > 0 &&
        section(
          'Triggers',
          listing(
            ['Name'],
            triggers.map((trigger) => [objectLink(trigger)]),
          ),
        ),
      section('SQL', highlightedSql(relation.sql)),
    ),
  );
}

export function attachmentPage(object: SchemaObject): HTMLElement {
  const owner = relationNamed(object.table)!;
  const index = owner.indexes.find(({ name }) => object.type === 'index' && name === object.name);
  return h(
    'div',
    'view',
    objectHeading(
      object,
      badge(object.type),
      index && indexBadges(index),
      objectActions(object, structureRoute(owner)),
    ),
    h(
      'div',
      'document',
      h('p', {}, `On the ${owner.type} `, objectLink(owner), index ? `, by ${indexedColumns(index)}.` : '.'),
      section('SQL', highlightedSql(object.sql)),
    ),
  );
}
