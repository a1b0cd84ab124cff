import { icon, iconButton } from '../../ui/controls';
import { fill, h, type Child } from '../../ui/dom';
import { openInEditor } from './editor-link';
import { icons } from './icons';
import type { SavedQuery, SchemaObject } from './protocol';
import { currentRoute, hrefOf, routeTo, type Route } from './routes';
import { deleteQuery, savedQueries } from './saved-queries';
import { isInternal, schema } from './schema';
import { createTable } from './schema-dialogs';

export const finder = h('input', {
  type: 'search',
  placeholder: 'Find a table…',
  ariaLabel: 'Find a table',
  oninput: drawSidebar,
});

const pages = h('div', 'pages');
const groups = h('div', 'groups');
const collapsed = new Set(['Internal tables']);

export const sidebar = h(
  'nav',
  { className: 'sidebar', ariaLabel: 'Database', onkeydown: moveFocus },
  pages,
  finder,
  groups,
);

function moveFocus(event: KeyboardEvent): void {
  const found = groups.querySelector('a');
  if (event.key === 'Enter' && event.target === finder) found?.click();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [...sidebar.querySelectorAll<HTMLElement>('.pages a, input, details[open] a')];
  stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
}

function link(route: Route, path: string, label: string, isCurrent: boolean): HTMLElement {
  return h(
    'a',
    { href: hrefOf(route), title: label, ariaCurrent: isCurrent ? 'page' : null },
    icon(path),
    h('span', 'ellipsis', label),
  );
}

function isShown({ type, name }: SchemaObject, route: Route): boolean {
  return route.view === 'data'
    ? route.table === name && type !== 'trigger'
    : route.view === 'structure' && route.type === type && route.name === name;
}

function objectEntry(object: SchemaObject): HTMLElement {
  return link(routeTo(object), icons[object.type], object.name, isShown(object, currentRoute()));
}

function queryEntry(query: SavedQuery): HTMLElement {
  const opener = link({ view: 'sql' }, icons.save, query.name, false);
  opener.onclick = (event) => (event.preventDefault(), openInEditor(query));
  return h('div', 'query', opener, iconButton(icons.remove, `Delete query ${query.name}`, () => deleteQuery(query)));
}

function group(title: string, objects: readonly (SchemaObject | SavedQuery)[], action?: HTMLElement): Child {
  const wanted = finder.value.toLowerCase();
  const found = objects.filter(({ name }) => name.toLowerCase().includes(wanted));
  if (found.length === 0 && (wanted || !action)) return null;
  const onclick = (): unknown => collapsed.delete(title) || collapsed.add(title);
  const summary = h('summary', { onclick }, icon(icons.next), title, h('span', 'count', String(found.length)));
  const links = found.map((each) => ('type' in each ? objectEntry(each) : queryEntry(each)));
  return h('section', {}, h('details', { open: wanted !== '' || !collapsed.has(title) }, summary, links), action);
}

export function drawSidebar(): void {
  const { view } = currentRoute();
  const hadFocus = document.activeElement !== finder && sidebar.contains(document.activeElement);
  const all = [...schema.relations.filter((each) => !isInternal(each)), ...schema.attachments];
  const ofType = (wanted: string): SchemaObject[] => all.filter(({ type }) => type === wanted);
  fill(
    pages,
    link({ view: 'overview' }, icons.overview, 'Overview', view === 'overview'),
    link({ view: 'sql' }, icons.sql, 'SQL editor', view === 'sql'),
  );
  fill(
    groups,
    group('Tables', ofType('table'), schema.readonly ? undefined : iconButton(icons.add, 'New table', createTable)),
    group('Views', ofType('view')),
    group('Saved queries', savedQueries),
    group('Indexes', ofType('index')),
    group('Triggers', ofType('trigger')),
    group('Internal tables', schema.relations.filter(isInternal)),
  );
  if (groups.childElementCount === 0 && finder.value) fill(groups, h('p', 'empty', 'Nothing has that name.'));
  if (hadFocus) sidebar.querySelector<HTMLElement>('[aria-current]')?.focus();
}
