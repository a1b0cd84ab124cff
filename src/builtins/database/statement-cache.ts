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
  /** The last one used stays beside the Map, as deleting an entry for each turn of a loop is slow. */
  private latest: { key: string; query: CompiledQuery } | undefined;

  get size(): number {
    return this.queries.size + (this.latest ? 1 : 0);
  }

  /** A query is out of the cache while it runs, so that its own callback gets another copy. */
  take(key: string): CompiledQuery | undefined {
    const { latest } = this;
    if (latest?.key === key) {
      this.latest = undefined;
      return latest.query;
    }
    const query = this.queries.get(key);
    if (query) this.queries.delete(key);
    return query;
  }

  keep(key: string, query: CompiledQuery, most: number): void {
    const { latest } = this;
    if (latest?.key === key || this.queries.has(key)) return discard(query);
    if (latest) this.queries.set(latest.key, latest.query);
    this.latest = { key, query };
    this.trim(most);
  }

  trim(most: number): void {
    while (this.size > most) discard(this.take(this.queries.keys().next().value ?? this.latest!.key)!);
  }
}
