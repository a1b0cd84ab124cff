// The library turns bytes that are not UTF-8 into U+FFFD, which text may also really hold. So when a result has that
// character, the bytes are read a second time, as blobs.
import type Database from 'better-sqlite3';
import type { Stored } from '../driver';
import { textOfStored } from '../malformed-text';
import { enclosed } from '../sql/literals';

const REPLACEMENT = '\ufffd';

export function mayBeMalformed(row: readonly Stored[]): boolean {
  for (const value of row) if (typeof value === 'string' && value.includes(REPLACEMENT)) return true;
  return false;
}

const quoted = (name: string): string => enclosed(name, '"');

/** Recovers the text of one run of a statement. */
export class StoredText {
  private readonly isUtf8: boolean;
  /** The same query, giving bytes, and kept in step with it. */
  private twin: Iterator<(Buffer | null)[]> | undefined;
  private twinIndex = 0;
  /**
   * For each column that has needed it, the stored texts by how they are misread; null where several are read alike.
   */
  private readonly origins = new Map<number, Map<string, string | null>>();

  /** With `isRepeatable`, running the statement twice does no harm. */
  constructor(
    private readonly native: Database.Statement,
    values: readonly Stored[],
    isRepeatable: boolean,
  ) {
    const { database, source } = native;
    this.isUtf8 = database.pragma('encoding', { simple: true }) === 'UTF-8';
    if (!this.isUtf8 || !isRepeatable) return;
    const names = native.columns().map((_, index) => `c${index}`);
    const bytes = names.map((name) => `CASE typeof(${name}) WHEN 'text' THEN CAST(${name} AS BLOB) END`);
    try {
      const twin = database.prepare(`WITH jsish_twin(${names}) AS (${source}\n) SELECT ${bytes} FROM jsish_twin`);
      this.twin = twin.raw().iterate(...values) as Iterator<(Buffer | null)[]>;
    } catch {
      // Not every statement can be a subquery. The tables can still be asked.
    }
  }

  /** Mends the row with this index, counting from 0. */
  mend(row: Stored[], index: number): void {
    if (!this.isUtf8) return;
    let twinRow: (Buffer | null)[] | undefined;
    for (; this.twin && this.twinIndex <= index; this.twinIndex++) twinRow = this.twin.next().value;
    // The order may be random, or a callback may have changed the rows.
    const isInStep = row.every((value, at) => typeof value !== 'string' || twinRow?.[at]?.toString() === value);
    if (!isInStep) this.close();
    row.forEach((value, at) => {
      if (typeof value !== 'string' || !value.includes(REPLACEMENT)) return;
      row[at] = isInStep ? textOfStored(twinRow![at]!) : this.fromOrigin(at, value);
    });
  }

  close(): void {
    this.twin?.return?.();
    this.twin = undefined;
  }

  /** A computed value has no origin, and stays as it was read. */
  private fromOrigin(at: number, misread: string): string {
    const origin = this.origins.get(at) ?? this.origins.set(at, this.readOrigin(at)).get(at)!;
    const stored = origin.get(misread);
    if (stored !== null) return stored ?? misread;
    const { name } = this.native.columns()[at];
    throw new Error(
      `column "${name}" has text that is not UTF-8, which this statement cannot keep: use CAST(... AS BLOB)`,
    );
  }

  private readOrigin(at: number): Map<string, string | null> {
    const { database, table, column } = this.native.columns()[at];
    const texts = new Map<string, string | null>();
    if (table === null) return texts;
    const name = quoted(column!);
    const from = `${quoted(database!)}.${quoted(table)}`;
    const sql = `SELECT CAST(${name} AS BLOB) FROM ${from} WHERE typeof(${name}) = 'text'`;
    for (const bytes of this.native.database.prepare<[], Buffer>(sql).pluck().iterate()) {
      const misread = bytes.toString();
      if (!misread.includes(REPLACEMENT)) continue;
      const text = textOfStored(bytes);
      texts.set(misread, texts.has(misread) && texts.get(misread) !== text ? null : text);
    }
    return texts;
  }
}
