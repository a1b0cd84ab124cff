// The schema as last read. `changes` tells the rest of the page when to draw again.
import { request } from './client';
import type { Relation, Schema } from './protocol';
import { hrefOf, type Route } from './routes';

export let schema: Schema;

export const changes = new EventTarget();

/** Reads the schema again, and goes to `route` if one is given. */
export async function reloadSchema(route?: Route): Promise<void> {
  schema = await request('schema', {});
  if (route && hrefOf(route) !== location.hash) history.pushState(null, '', hrefOf(route));
  changes.dispatchEvent(new Event('schema'));
}

/** SQLite ignores the case of ASCII letters in names, and a foreign key may spell one either way. */
export function sameName(one: string, other: string): boolean {
  const folded = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return folded(one) === folded(other);
}

export function relationNamed(name: string): Relation | undefined {
  return schema.relations.find((each) => sameName(each.name, name));
}

/** The tables that SQLite or a virtual table keeps for itself. */
export function isInternal({ name, traits }: Relation): boolean {
  return traits.includes('shadow') || name.startsWith('sqlite_');
}

export function isAlterable(relation: Relation): boolean {
  return !schema.readonly && relation.type === 'table' && !relation.traits.includes('virtual') && !isInternal(relation);
}
