// The frame of the page, and the choice of view.
import { button, errorNotice, icon, iconButton } from '../../ui/controls';
import { fill, h } from '../../ui/dom';
import { themeButton } from '../../ui/theme';
import { onEditorOrder } from './editor-link';
import { icons } from './icons';
import { attachmentPage, dataPage, structurePage } from './object-views';
import { overview } from './overview';
import { badge, report } from './parts';
import { currentRoute, hrefOf, type Route } from './routes';
import { syncQueries } from './saved-queries';
import { changes, relationNamed, reloadSchema, schema } from './schema';
import { drawSidebar, finder, sidebar } from './sidebar';
import { SqlView } from './sql-view';
import { fileName } from './text';
import './grid.css';
import './layout.css';
import './views.css';

const main = h('main', { onclick: () => showSidebar(false) });
const title = h('span', 'inline ellipsis');
let leaving = new AbortController();
let sqlView: SqlView | undefined;

/** In a narrow window the sidebar is a drawer. */
function showSidebar(open?: boolean): void {
  sidebar.classList.toggle('open', open);
}

function viewOf(route: Route): HTMLElement {
  if (route.view === 'sql') return (sqlView ??= new SqlView()).element;
  if (route.view !== 'data' && route.view !== 'structure') return overview(leaving.signal);
  const name = route.view === 'data' ? route.table : route.name;
  const attachment =
    route.view === 'structure' && schema.attachments.find((each) => each.type === route.type && each.name === name);
  if (attachment) return attachmentPage(attachment);
  const relation = relationNamed(name);
  if (!relation) return h('p', 'empty', `This database has nothing named ${name}.`);
  return route.view === 'data' ? dataPage(relation, route, leaving.signal) : structurePage(relation);
}

function draw(): void {
  leaving.abort();
  leaving = new AbortController();
  document.title = `${fileName(schema.path)} · jsish`;
  fill(
    title,
    h('h1', { className: 'ellipsis', title: schema.path }, fileName(schema.path)),
    schema.readonly && badge('read-only', 'warning'),
  );
  drawSidebar();
  const view = viewOf(currentRoute());
  if (view.isConnected) return;
  fill(main, view);
  if (view === sqlView?.element) sqlView.focus();
}

function onKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.defaultPrevented || document.querySelector('dialog')) return;
  if (event.key === 'k') {
    showSidebar(true);
    finder.focus();
    finder.select();
  } else if (event.key === 'e') location.hash = hrefOf({ view: 'sql' });
  else return;
  event.preventDefault();
}

function start(): void {
  reloadSchema().catch((error: unknown) =>
    fill(main, h('div', 'empty', errorNotice(error), button('Try again', start))),
  );
}

const opener = iconButton(icons.menu, 'Show the sidebar', () => showSidebar());
opener.classList.add('narrow-only');
fill(
  document.body,
  h('header', 'topbar', opener, icon(icons.database), title, h('span', 'spacer'), themeButton()),
  h('div', 'workspace', sidebar, main),
);
changes.addEventListener('schema', draw);
changes.addEventListener('queries', () => schema && drawSidebar());
onEditorOrder((order) => {
  if (currentRoute().view !== 'sql') history.pushState(null, '', hrefOf({ view: 'sql' }));
  showSidebar(false);
  draw();
  sqlView!.take(order);
});
addEventListener('keydown', onKey);
addEventListener('hashchange', () => {
  showSidebar(false);
  if (schema) draw();
});
start();
syncQueries().catch(report);
