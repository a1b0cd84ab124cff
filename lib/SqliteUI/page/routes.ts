// Where the user is. It is kept in the address, so that links, Back and reloading work.
import type { SchemaObject, Selection } from './protocol';

export interface DataRoute extends Selection {
  readonly view: 'data';
  readonly page?: number;
}

export type Route =
  { view: 'overview' } | { view: 'sql' } | DataRoute | { view: 'structure'; type: SchemaObject['type']; name: string };

export function hrefOf(route: Route): string {
  return `#${encodeURIComponent(JSON.stringify(route))}`;
}

export function currentRoute(): Route {
  try {
    return { view: 'overview', ...JSON.parse(decodeURIComponent(location.hash.slice(1))) } as Route;
  } catch {
    return { view: 'overview' };
  }
}

export function structureRoute({ type, name }: Pick<SchemaObject, 'type' | 'name'>): Route {
  return { view: 'structure', type, name };
}

/** Where an object opens: a table or view at its rows. */
export function routeTo(object: Pick<SchemaObject, 'type' | 'name'>): Route {
  return object.type === 'table' || object.type === 'view'
    ? { view: 'data', table: object.name }
    : structureRoute(object);
}
