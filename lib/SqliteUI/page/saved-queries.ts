// The queries that the user has named for this database.
import { field } from '../../ui/controls';
import { showDialog, toast } from '../../ui/dialogs';
import { fill, h } from '../../ui/dom';
import { request } from './client';
import { highlightedSql } from './highlighting';
import type { Requests, SavedQuery } from './protocol';
import { changes } from './schema';

const SHOWN_CHARACTERS = 600;

export let savedQueries: readonly SavedQuery[] = [];

/** With no change, it only reads them. */
export async function syncQueries(change: Requests['savedQueries'][0] = {}): Promise<void> {
  savedQueries = await request('savedQueries', change);
  changes.dispatchEvent(new Event('queries'));
}

/** `query.name` is only suggested. Gives the name that it was saved under, if it was. */
export async function saveQuery(query: SavedQuery): Promise<string | undefined> {
  const name = h('input', { value: query.name, required: true, pattern: '.*\\S.*', maxLength: 200, oninput: warn });
  const warning = h('p', 'notice');
  function warn(): void {
    const isTaken = savedQueries.some((each) => each.name === name.value.trim());
    fill(warning, 'This replaces the saved query of that name.').hidden = !isTaken;
  }
  name.onfocus = () => name.select();
  // Another tab may have saved one.
  await syncQueries();
  warn();
  const isSaved = await showDialog({
    title: 'Save the query',
    content: [field('Name', name), warning, highlightedSql(query.sql.slice(0, SHOWN_CHARACTERS))],
    action: 'Save',
    async submit() {
      await syncQueries({ save: { ...query, name: name.value.trim() } });
      toast('Saved the query.');
    },
  });
  return isSaved ? name.value.trim() : undefined;
}

export function deleteQuery({ name, sql }: SavedQuery): Promise<boolean> {
  return showDialog({
    title: `Delete the saved query ${name}?`,
    content: highlightedSql(sql.slice(0, SHOWN_CHARACTERS)),
    action: 'Delete query',
    danger: true,
    submit: () => syncQueries({ remove: name }),
  });
}
