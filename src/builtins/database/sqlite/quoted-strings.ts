// Stock SQLite reads "text" as a string wherever it names no column. better-sqlite3 is built without that, and its
// error gives the text but not the place. So the place is found by trial, and that one token is sent in single quotes.
import Database from 'better-sqlite3';
import { DatabaseError } from '../driver';
import { enclosed } from '../sql/literals';
import { isWord, sentText, solidTokens, tokensOf, unquoted, type Token } from '../sql/scanner';
import { sqliteSyntax } from './syntax';

interface Definition {
  readonly schema: string;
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
  return error instanceof Database.SqliteError || error instanceof DatabaseError
    ? HINT.exec(error.message)?.[1]
    : undefined;
}

/** Under legacy_alter_table, this is all that SQLite says of such text in a view or a trigger. */
export const isUnexplained = (error: unknown): boolean => (error as Error).message === 'SQL logic error';

function complainsOf(text: string | undefined, attempt: () => unknown): boolean {
  try {
    attempt();
    return false;
  } catch (error) {
    return unresolvedText(error) === text;
  }
}

/** Nothing in the VALUES of a plain INSERT can be a column, and long lists would take long by trial. */
function requoteValues(tokens: readonly Token[]): boolean {
  const start = tokens.findIndex((token) => isWord(token, 'VALUES'));
  if (start < 0 || !(isWord(tokens[0], 'INSERT') || isWord(tokens[0], 'REPLACE'))) return false;
  if (tokens.some((token) => ['SELECT', 'ON', 'RETURNING'].some((word) => isWord(token, word)))) return false;
  const isCalled = (at: number): boolean => tokens[at + (tokens[at + 1]?.kind === 'blank' ? 2 : 1)]?.text === '(';
  const strings = tokens.filter(
    ({ kind, sent }, at) => at > start && kind === 'quoted' && sent[0] === '"' && !isCalled(at),
  );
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

/** A statement that has the expressions of a table or an index, and that compiles although that exists. */
function likeDefinition({ schema, type }: Definition, tokens: readonly Token[]): readonly Token[] {
  const solid = solidTokens(tokens);
  const name = solid[solid.findIndex((token) => isWord(token, type.toUpperCase())) + 1];
  const sent = type === 'table' ? `temp.${name.sent}` : `${schema}.jsish_trial`;
  return tokens.map((token) => (token === name ? { ...token, kind: 'other', sent } : token));
}

const isCode = ({ type }: Definition): boolean => type === 'view' || type === 'trigger';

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
        if (
          text === undefined ||
          !(requoteValues(tokens) || requote(tokens, text, isHinted) || this.mendSchema(text, isHinted))
        ) {
          throw error;
        }
      }
    }
  }

  /** ALTER TABLE checks all the stored text, so for it that is mended in the file, as stock SQLite does too. */
  alter(tokens: readonly Token[]): void {
    this.mended.clear();
    const code = this.definitions().filter(isCode);
    const definitions = [...code, ...this.mendedTables()];
    const stored = [...tokens, ...code.flatMap(({ sql }) => this.tokensOf(sql))];
    const attempt = (isKept: boolean): void => this.withSchema(definitions, () => this.prepare(tokens).run(), isKept);
    const mendFor = (isKept: boolean): void => {
      for (;;) {
        try {
          return attempt(isKept);
        } catch (error) {
          const text = unresolvedText(error);
          if (text === undefined || !requote(stored, text, () => complainsOf(text, () => attempt(false)))) throw error;
        }
      }
    };
    try {
      mendFor(true);
    } catch (error) {
      if (!isUnexplained(error) || !this.database.pragma('legacy_alter_table', { simple: true })) throw error;
      this.database.pragma('legacy_alter_table = OFF');
      try {
        mendFor(false);
      } finally {
        this.database.pragma('legacy_alter_table = ON');
      }
      mendFor(true);
    }
  }

  /** Does `work` while the file's tables and indexes have no double-quoted strings, and then puts their text back. */
  withSingleQuotes(schema: string, work: () => void): void {
    const definitions = this.mendedTables().filter(
      (each) => each.schema.toLowerCase() === enclosed(schema, '"').toLowerCase(),
    );
    this.withSchema(definitions, undefined, true);
    try {
      work();
    } finally {
      this.withSchema(definitions, undefined, true, ({ sql }) => sql);
    }
  }

  /** For the pragmas that look at a view only when they are run. */
  mendViews(): void {
    for (const { schema, type, name } of this.definitions()) {
      try {
        if (type === 'view') this.prepare(tokensOf(`SELECT * FROM ${schema}.${enclosed(name, '"')}`, sqliteSyntax));
      } catch {
        // A view that is broken in another way fails when it is used.
      }
    }
  }

  /** The tables and indexes that have double-quoted strings. */
  private mendedTables(): Definition[] {
    return this.definitions().filter((definition) => {
      if (isCode(definition)) return false;
      const tokens = this.tokensOf(definition.sql);
      try {
        this.prepare(likeDefinition(definition, tokens));
      } catch {
        // What else is wrong with it shows in the statement that needed this.
      }
      return sentText(tokens) !== definition.sql;
    });
  }

  private mendSchema(text: string, isHinted: () => boolean): boolean {
    const definitions = this.definitions().filter(isCode);
    const isStillHinted = (): boolean => (this.install(definitions), isHinted());
    // Earlier mending is lost whenever SQLite reads the schema again.
    if (this.mended.size > 0 && !isStillHinted()) return true;
    try {
      return requote(definitions.flatMap(({ sql }) => this.tokensOf(sql)), text, isStillHinted);
    } finally {
      this.install(definitions);
    }
  }

  private readonly mendedText = ({ sql }: Definition): string => sentText(this.tokensOf(sql));

  private tokensOf(sql: string): Token[] {
    return this.mended.get(sql) ?? this.mended.set(sql, tokensOf(sql, sqliteSyntax)).get(sql)!;
  }

  private definitions(): Definition[] {
    const schemas = (this.database.pragma('database_list') as { name: string }[]).map(({ name }) =>
      enclosed(name, '"'),
    );
    const listing = (schema: string): string => `SELECT ? AS schema, type, name, sql FROM ${schema}.sqlite_schema`;
    const all = schemas.flatMap((schema) => this.database.prepare<[string], Definition>(listing(schema)).all(schema));
    return all.filter((each) => isCode(each) || (each.sql?.includes('"') && !each.sql.startsWith('CREATE VIRTUAL')));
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

  /**
   * Changes the stored text, has SQLite read it, and does `work`. SQLite keeps what it read even when the change is
   * undone.
   */
  private withSchema(
    definitions: readonly Definition[],
    work?: () => void,
    isKept = false,
    textOf = this.mendedText,
  ): void {
    const { database } = this;
    const [begin, keep, undo] = database.inTransaction ? IN_SAVEPOINT : IN_TRANSACTION;
    let ending = undo;
    database.exec(`${begin}; PRAGMA writable_schema = ON`);
    try {
      for (const each of definitions) {
        const update = `UPDATE ${each.schema}.sqlite_schema SET sql = ? WHERE type = ? AND name = ?`;
        if (this.mendedText(each) !== each.sql) database.prepare(update).run(textOf(each), each.type, each.name);
      }
      database.exec('PRAGMA writable_schema = RESET; SELECT 1 FROM sqlite_schema LIMIT 0');
      work?.();
      if (isKept) ending = keep;
    } finally {
      database.exec(`PRAGMA writable_schema = OFF; ${ending}`);
    }
  }

  /** Turns `main.view` into `temp.view`, and lets `pragma_table_info(?, 'main')` find that too. */
  private withShadows(tokens: readonly Token[]): readonly Token[] {
    if (this.shadowed.size === 0) return tokens;
    const solid = solidTokens(tokens);
    const nameAt = (at: number): string => (solid[at] ? unquoted(solid[at]).toLowerCase() : '');
    const standIns = new Map<Token, string>();
    solid.forEach((token, at) => {
      if (nameAt(at) !== 'main') return;
      if (nameAt(at + 1) === '.' && this.shadowed.has(nameAt(at + 2))) standIns.set(token, 'temp');
      else if (/^pragma_table_x?info$/.test(nameAt(at - 4))) standIns.set(token, 'NULL');
    });
    return tokens.map((token) => (standIns.has(token) ? { ...token, sent: standIns.get(token)! } : token));
  }
}
