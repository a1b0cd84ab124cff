// The compiled queries of one connection, by their text. The least recently used go first.
import type { Bind } from './binds';
import type { Prepared } from './driver';
import type { Statement } from './sql/scanner';

export interface CompiledStatement {
  readonly statement: Statement;
  readonly binds: readonly Bind[];
  /** Made when its turn comes, as it may use a table that the statement before it creates. */
  prepared: Prepared | undefined;
}

export type CompiledQuery = readonly CompiledStatement[];

export function discard(query: CompiledQuery): void {
  for (const { prepared } of query) prepared?.close?.();
}

export class StatementCache {
  private readonly queries = new Map<string, CompiledQuery>();

  get size(): number {
    return this.queries.size;
  }

  /** A query is out of the cache while it runs, so that its own callback gets another copy. */
  take(key: string): CompiledQuery | undefined {
    const query = this.queries.get(key);
    if (query) this.queries.delete(key);
    return query;
  }

  keep(key: string, query: CompiledQuery, most: number): void {
    if (this.queries.has(key)) return discard(query);
    this.queries.set(key, query);
    if (this.queries.size > most) this.trim(most);
  }

  trim(most: number): void {
    for (const key of this.queries.keys()) {
      if (this.queries.size <= most) break;
      discard(this.take(key)!);
    }
  }
}
