// Pieces that several views use.
import { icon, messageOf } from '../../ui/controls';
import { showDialog, toast } from '../../ui/dialogs';
import { h, type Child } from '../../ui/dom';
import { Cancelled, Warning } from './client';
import { icons } from './icons';
import type { SchemaObject } from './protocol';
import { hrefOf, routeTo } from './routes';

export function objectLink(object: Pick<SchemaObject, 'type' | 'name'>): HTMLElement {
  return h('a', { href: hrefOf(routeTo(object)), className: 'ellipsis' }, object.name);
}

export function badge(text: string, kind = ''): HTMLElement {
  return h('span', `badge ${kind}`, text);
}

export function heading(path: string, title: string, ...rest: Child[]): HTMLElement {
  return h('header', 'heading', icon(path), h('h2', { className: 'ellipsis', title }, title), rest);
}

export function objectHeading({ type, name }: SchemaObject, ...rest: Child[]): HTMLElement {
  return heading(icons[type], name, rest);
}

export function section(title: string, content: Child, action?: Child): HTMLElement {
  return h('section', 'section', h('header', {}, h('h3', {}, title), action), content);
}

export function listing(titles: readonly string[], rows: readonly (readonly Child[])[]): HTMLElement {
  const head = h(
    'thead',
    {},
    h(
      'tr',
      {},
      titles.map((title) => h('th', {}, title)),
    ),
  );
  return h(
    'div',
    'listing',
    h(
      'table',
      {},
      head,
      h(
        'tbody',
        {},
        rows.map((cells) =>
          h(
            'tr',
            {},
            cells.map((cell) => h('td', {}, cell)),
          ),
        ),
      ),
    ),
  );
}

export function select(
  choices: Readonly<Record<string, string>>,
  properties: { ariaLabel?: string; onchange?: () => void } = {},
): HTMLSelectElement {
  return h(
    'select',
    properties,
    Object.entries(choices).map(([value, label]) => h('option', { value }, label)),
  );
}

/** For an action that has no place of its own to show why it failed. */
export function report(error: unknown): void {
  if (!(error instanceof Cancelled)) toast(messageOf(error), 'error');
}

/** Makes a request. If that answers with a warning, it is made again only once the user has agreed to `action`. */
export async function confirming<T>(action: string, send: (isConfirmed: boolean) => Promise<T>): Promise<T> {
  try {
    return await send(false);
  } catch (error) {
    if (!(error instanceof Warning)) throw error;
    const content = error.message.split('\n').map((line) => h('p', 'notice', line));
    if (await showDialog({ title: `${action} anyway?`, content, action, danger: true })) return send(true);
    throw new Cancelled('Nothing was changed.');
  }
}
