// Takes a CREATE TABLE statement apart and puts it together again. What is not changed keeps its text and comments.
import { tokensOf, type Token } from './sql-tokens';

/** A column or a constraint of the table. */
export interface Item {
  readonly sql: string;
  readonly commentsAbove: readonly string[];
  readonly commentsAfter: readonly string[];
}

export interface Clause {
  /** Its first keyword after any name: NOT, UNIQUE, DEFAULT, CHECK and so on. */
  readonly kind: string;
  readonly sql: string;
}

export interface ColumnItem extends Item {
  /** As it is written, with any quotes. */
  readonly name: string;
  readonly type: string;
  readonly clauses: readonly Clause[];
  /** Those between the name, the type and the clauses. */
  readonly commentsWithin: readonly string[];
}

export interface TableDefinition {
  readonly columns: readonly ColumnItem[];
  readonly constraints: readonly Item[];
  /** What follows the last bracket, such as WITHOUT ROWID. */
  readonly options: string;
}

const CLAUSE_WORD = /^(CONSTRAINT|PRIMARY|NOT|NULL|UNIQUE|CHECK|DEFAULT|COLLATE|REFERENCES|GENERATED|AS)$/;
/** After one of these, such a word goes on with the same clause, as in SET DEFAULT. */
const LEADING_WORD = /^(CONSTRAINT|NOT|DEFAULT|COLLATE|REFERENCES|SET|ALWAYS)$/;

const isComment = ({ kind }: Token): boolean => kind === 'comment';
const upper = (token: Token | undefined): string => token?.text.toUpperCase() ?? '';
const textsOf = (tokens: readonly Token[]): string[] => tokens.map(({ text }) => text.trimEnd());
const depthStep = ({ text }: Token): number => (text === '(' ? 1 : text === ')' ? -1 : 0);

function textOf(sql: string, tokens: readonly Token[]): string {
  return tokens.length > 0 ? sql.slice(tokens[0].from, tokens.at(-1)!.to) : '';
}

/** The tokens of each item between the brackets, and where those end. A comment stays with the item on its line. */
function splitItems(sql: string): { groups: Token[][]; end: number } {
  const tokens = tokensOf(sql);
  const groups: Token[][] = [[]];
  let depth = 0;
  let commaAt: number | undefined;
  for (const token of tokens.slice(tokens.findIndex(({ text }) => text === '(') + 1)) {
    if ((depth += depthStep(token)) < 0) return { groups, end: token.to };
    const followsComma = isComment(token) && commaAt !== undefined && !sql.slice(commaAt, token.from).includes('\n');
    if (depth === 0 && token.text === ',') groups.push([]);
    else groups.at(followsComma ? -2 : -1)!.push(token);
    if (!followsComma) commaAt = depth === 0 && token.text === ',' ? token.to : undefined;
  }
  return { groups, end: sql.length };
}

function itemOf(sql: string, tokens: readonly Token[]): Item {
  const first = tokens.findIndex((token) => !isComment(token));
  const end = tokens.findLastIndex((token) => !isComment(token)) + 1;
  return {
    sql: textOf(sql, tokens.slice(first, end)),
    commentsAbove: textsOf(tokens.slice(0, first)),
    commentsAfter: textsOf(tokens.slice(end)),
  };
}

function startsClause(tokens: readonly Token[], at: number): boolean {
  const [twoBefore, before, word, next] = [-2, -1, 0, 1].map((step) => upper(tokens[at + step]));
  const isAction = twoBefore === 'SET';
  if (twoBefore === 'CONSTRAINT' || (LEADING_WORD.test(before) && !isAction)) return false;
  return CLAUSE_WORD.test(word) && (word !== 'NOT' || next === 'NULL') && (word !== 'GENERATED' || next === 'ALWAYS');
}

function columnOf(sql: string, tokens: readonly Token[]): ColumnItem {
  const solid = tokens.filter((token) => !isComment(token));
  const [name, ...rest] = solid;
  const parts: Token[][] = [[]];
  let depth = 0;
  rest.forEach((token, at) => {
    if (depth === 0 && startsClause(rest, at)) parts.push([]);
    parts.at(-1)!.push(token);
    depth += depthStep(token);
  });
  const isIn = (group: readonly Token[], { from }: Token): boolean => from > group[0]?.from && from < group.at(-1)!.to;
  const isBetween = (token: Token): boolean => isIn(solid, token) && !parts.some((part) => isIn(part, token));
  const clauseOf = (part: Token[]): Clause => ({
    kind: upper(part[upper(part[0]) === 'CONSTRAINT' ? 2 : 0]),
    sql: textOf(sql, part),
  });
  return {
    ...itemOf(sql, tokens),
    name: name.text,
    type: textOf(sql, parts[0]),
    clauses: parts.slice(1).map(clauseOf),
    commentsWithin: textsOf(tokens.filter(isComment).filter(isBetween)),
  };
}

/** The columns come first, and SQLite says how many there are. */
export function readDefinition(sql: string, columnCount: number): TableDefinition {
  const { groups, end } = splitItems(sql);
  return {
    columns: groups.slice(0, columnCount).map((tokens) => columnOf(sql, tokens)),
    constraints: groups.slice(columnCount).map((tokens) => itemOf(sql, tokens)),
    options: sql.slice(end).trim(),
  };
}

/** `CHECK (plants.price > 0)` would not compile while the new table has another name. */
export function withoutQualifiers(sql: string, isTable: (name: string) => boolean): string {
  const tokens = tokensOf(sql);
  const nameOf = ({ kind, text }: Token): string =>
    kind === 'quoted' ? text.slice(1, -1).replaceAll(text.at(-1)!.repeat(2), text.at(-1)!) : text;
  return tokens.reduceRight((text, token, at) => {
    const isQualifier = tokens[at + 1]?.text === '.' && isTable(nameOf(token));
    return isQualifier ? text.slice(0, token.from) + text.slice(tokens[at + 1].to) : text;
  }, sql);
}

/** The statement from its first bracket on. */
export function writeDefinition(items: readonly Item[], options: string): string {
  const lines = items.flatMap(({ sql, commentsAbove, commentsAfter }, at) => {
    const [comment, ...further] = commentsAfter;
    const line = `${sql}${at < items.length - 1 ? ',' : ''}${comment ? ` ${comment}` : ''}`;
    return [...commentsAbove, line, ...further];
  });
  return `(\n  ${lines.join('\n  ')}\n) ${options}`.trimEnd();
}
