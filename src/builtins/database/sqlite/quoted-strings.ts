// Stock SQLite reads "text" as a string wherever it names no column. better-sqlite3 is built without that, and its error gives
// the text but not the place. So the place is found by trial, and that one token is sent in single quotes.
import Database from 'better-sqlite3';
import { enclosed } from '../sql/literals';
import { isWord, sentText, tokensOf, type Token } from '../sql/scanner';
import { sqliteSyntax } from './syntax';

interface Definition {
  readonly schema: string;
  readonly id: number;
  readonly type: string;
  readonly name: string;
  readonly sql: string;
}

const HINT = /(?:^|: )no such column: "(.*)" - should this be a string literal in single-quotes\?$/s;

/** How to begin, keep and undo. */
const IN_TRANSACTION = ['BEGIN', 'COMMIT', 'ROLLBACK'];
const IN_SAVEPOINT = ['SAVEPOINT mending', 'RELEASE mending', 'ROLLBACK TO mending; RELEASE mending'];

/** The double-quoted text that an error complains of. */
export function unresolvedText(error: unknown): string | undefined {
  return error instanceof Database.SqliteError ? HINT.exec(error.message)?.[1] : undefined;
}

function complainsOf(text: string | undefined, attempt: () => unknown): boolean {
  try {
    attempt();
    return false;
  } catch (error) {
    return unresolvedText(error) === text;
  }
}

const unquoted = ({ kind, text }: Token): string => (kind === 'quoted' ? text.slice(1, -1).replaceAll(text[0] + text[0], text[0]) : text);

/** Nothing in the VALUES of a plain INSERT can be a column, and long lists would take long by trial. */
function requoteValues(tokens: readonly Token[]): boolean {
  const start = tokens.findIndex((token) => isWord(token, 'VALUES'));
  if (start < 0 || !(isWord(tokens[0], 'INSERT') || isWord(tokens[0], 'REPLACE'))) return false;
  if (tokens.some((token) => ['SELECT', 'ON', 'RETURNING'].some((word) => isWord(token, word)))) return false;
  const isCalled = (at: number): boolean => tokens[at + (tokens[at + 1]?.kind === 'blank' ? 2 : 1)]?.text === '(';
  const strings = tokens.filter(({ kind, sent }, at) => at > start && kind === 'quoted' && sent[0] === '"' && !isCalled(at));
  for (const token of strings) token.sent = enclosed(unquoted(token), "'");
  return strings.length > 0;
}

/** Finds the failing token by halves: in backquotes it is the same name, but its error lacks the hint. */
function requote(tokens: readonly Token[], text: string, isHinted: () => boolean): boolean {
  const written = enclosed(text, '"');
  const holdsCulprit = (group: readonly Token[]): boolean => {
    for (const token of group) token.sent = enclosed(text, '`');
    try {
      return !isHinted();
    } finally {
      for (const token of group) token.sent = written;
    }
  };
  let suspects = tokens.filter(({ sent }) => sent === written);
  if (suspects.length === 0 || !holdsCulprit(suspects)) return false;
  while (suspects.length > 1) {
    const half = suspects.splice(0, suspects.length >> 1);
    if (holdsCulprit(half)) suspects = half;
  }
  suspects[0].sent = enclosed(text, "'");
  return true;
}

/** Prepares statements for one connection. Views and triggers are mended for that connection alone. */
export class LenientCompiler {
  /** By the text that the schema holds. */
  private readonly mended = new Map<string, Token[]>();
  /** The views of a read-only database that temporary ones stand in for, in lower case. */
  private readonly shadowed = new Set<string>();

  constructor(private readonly database: Database.Database) {}

  /** It changes the `sent` text of tokens. */
  prepare(tokens: readonly Token[]): Database.Statement {
    const attempt = (): Database.Statement => this.database.prepare(sentText(this.withShadows(tokens)));
    for (;;) {
      try {
        return attempt();
      } catch (error) {
        const text = unresolvedText(error);
        const isHinted = (): boolean => complainsOf(text, attempt);
        if (text === undefined || !(requoteValues(tokens) || requote(tokens, text, isHinted) || this.mendSchema(text, isHinted))) throw error;
      }
    }
  }

  /** ALTER TABLE checks the stored text of views and triggers, so for it they are mended in the file, as stock SQLite does too. */
  alter(tokens: readonly Token[]): void {
    this.mended.clear();
    const definitions = this.definitions();
    const stored = definitions.flatMap(({ sql }) => this.tokensOf(sql));
    const attempt = (isKept: boolean): void => this.withSchema(definitions, () => this.prepare(tokens).run(), isKept);
    for (;;) {
      try {
        return attempt(true);
      } catch (error) {
        const text = unresolvedText(error);
        if (text === undefined || !requote(stored, text, () => complainsOf(text, () => attempt(false)))) throw error;
      }
    }
  }

  private mendSchema(text: string, isHinted: () => boolean): boolean {
    const definitions = this.definitions();
    const isStillHinted = (): boolean => (this.install(definitions), isHinted());
    // Earlier mending is lost whenever SQLite reads the schema again.
    if (this.mended.size > 0 && !isStillHinted()) return true;
    try {
      return requote(definitions.flatMap(({ sql }) => this.tokensOf(sql)), text, isStillHinted);
    } finally {
      this.install(definitions);
    }
  }

  private tokensOf(sql: string): Token[] {
    return this.mended.get(sql) ?? this.mended.set(sql, tokensOf(sql, sqliteSyntax)).get(sql)!;
  }

  private definitions(): Definition[] {
    const schemas = (this.database.pragma('database_list') as { name: string }[]).map(({ name }) => enclosed(name, '"'));
    const listing = (schema: string): string => `SELECT ? AS schema, rowid AS id, type, name, sql FROM ${schema}.sqlite_schema`;
    const all = schemas.flatMap((schema) => this.database.prepare<[string], Definition>(listing(schema)).all(schema));
    return all.filter(({ type }) => type === 'view' || type === 'trigger');
  }

  private install(definitions: readonly Definition[]): void {
    try {
      if (this.shadowed.size === 0) return this.withSchema(definitions);
    } catch (error) {
      if (!(error instanceof Database.SqliteError && error.code.startsWith('SQLITE_READONLY'))) throw error;
    }
    for (const { schema, type, name, sql } of definitions) {
      if (type !== 'view' || schema !== '"main"') continue;
      this.shadowed.add(name.toLowerCase());
      this.database.exec(`DROP VIEW IF EXISTS temp.${enclosed(name, '"')}`);
      this.database.prepare(`CREATE TEMP${sentText(this.withShadows(this.tokensOf(sql).slice(1)))}`).run();
    }
  }

  /** Changes the stored text, has SQLite read it, and does `work`. SQLite keeps what it read even when the change is undone. */
  private withSchema(definitions: readonly Definition[], work?: () => void, isKept = false): void {
    const { database } = this;
    const [begin, keep, undo] = database.inTransaction ? IN_SAVEPOINT : IN_TRANSACTION;
    let ending = undo;
    database.exec(`${begin}; PRAGMA writable_schema = ON`);
    try {
      for (const { schema, id, sql } of definitions) {
        const text = sentText(this.tokensOf(sql));
        if (text !== sql) database.prepare(`UPDATE ${schema}.sqlite_schema SET sql = ? WHERE rowid = ?`).run(text, id);
      }
      database.exec('PRAGMA writable_schema = RESET; SELECT 1 FROM sqlite_schema LIMIT 0');
      work?.();
      if (isKept) ending = keep;
    } finally {
      database.exec(`PRAGMA writable_schema = OFF; ${ending}`);
    }
  }

  /** Turns `main.view` into `temp.view`. */
  private withShadows(tokens: readonly Token[]): readonly Token[] {
    if (this.shadowed.size === 0) return tokens;
    const nameAt = (at: number): string => (tokens[at] ? unquoted(tokens[at]).toLowerCase() : '');
    const isShadowed = (at: number): boolean => nameAt(at) === 'main' && nameAt(at + 1) === '.' && this.shadowed.has(nameAt(at + 2));
    return tokens.map((token, at) => (isShadowed(at) ? { ...token, sent: 'temp' } : token));
  }
}
