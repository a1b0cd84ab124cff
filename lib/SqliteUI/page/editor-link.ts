// How the rest of the page sends a query to the SQL editor.
import type { SavedQuery } from './protocol';

/** Bare SQL is run at once. A saved query is not, as it may change the database. */
export type EditorOrder = string | SavedQuery;

let editor: (order: EditorOrder) => void;

export function onEditorOrder(take: typeof editor): void {
  editor = take;
}

export function openInEditor(order: EditorOrder): void {
  editor(order);
}
