// The first page: facts about the file, and its tables with their sizes.
import { button, messageOf } from '../../ui/controls';
import { h } from '../../ui/dom';
import { Cancelled, request } from './client';
import { exportDatabase } from './exporting';
import { icons } from './icons';
import { importFile } from './import-dialog';
import { badge, heading, listing, objectLink, section } from './parts';
import type { Relation } from './protocol';
import { isInternal, schema } from './schema';
import { createTable } from './schema-dialogs';
import { byteSize, fileName } from './text';

/** One table at a time, so that a large database keeps only one process busy. */
async function fillCounts(places: ReadonlyMap<Relation, HTMLElement>, signal: AbortSignal): Promise<void> {
  for (const [{ name }, place] of places) {
    try {
      place.textContent = (await request('count', { table: name }, { signal })).toLocaleString();
    } catch (error) {
      if (error instanceof Cancelled) return;
      Object.assign(place, { textContent: 'unknown', title: messageOf(error) });
    }
  }
}

function facts(): HTMLElement {
  const shown = {
    Size: byteSize(schema.bytes),
    Journal: schema.journalMode.toUpperCase(),
    Encoding: schema.encoding,
    SQLite: schema.version,
  };
  return h(
    'dl',
    'facts',
    Object.entries(shown).map(([name, value]) => h('div', {}, h('dt', {}, name), h('dd', {}, value))),
  );
}

export function overview(signal: AbortSignal): HTMLElement {
  const relations = schema.relations.filter((each) => !isInternal(each));
  const counts = new Map(
    relations.filter(({ type }) => type === 'table').map((table) => [table, h('span', 'figure', '…')]),
  );
  void fillCounts(counts, signal);
  const columnsOf = ({ columns, problem }: Relation): HTMLElement =>
    h('span', 'muted', problem ?? columns.map(({ name }) => name).join(', '));
  const nameOf = (relation: Relation): HTMLElement =>
    h(
      'span',
      'inline',
      objectLink(relation),
      relation.traits.map((trait) => badge(trait)),
    );
  const tables = [...counts].map(([table, count]) => [nameOf(table), count, columnsOf(table)]);
  const views = relations.filter(({ type }) => type === 'view').map((view) => [nameOf(view), columnsOf(view)]);
  const adding = !schema.readonly && [
    button('Import a file', () => importFile(), { icon: icons.upload }),
    button('New table', createTable, { icon: icons.add }),
  ];
  return h(
    'div',
    'view',
    heading(
      icons.database,
      fileName(schema.path),
      h('span', 'spacer'),
      button('Export as SQL', exportDatabase, { icon: icons.download }),
    ),
    h(
      'div',
      'document overview',
      h('p', 'muted mono path', schema.path),
      facts(),
      section(
        'Tables',
        tables.length > 0
          ? listing(['Name', 'Rows', 'Columns'], tables)
          : h('p', 'listing empty', 'There are no tables yet.'),
        adding,
      ),
      views.length > 0 && section('Views', listing(['Name', 'Columns'], views)),
    ),
  );
}
