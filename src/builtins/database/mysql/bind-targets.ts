// Tells from a statement's words which column each bind is stored in or compared with. MariaDB does not say.
import { solidTokens, unquoted, type Token } from '../sql/scanner';

export interface TableUse {
  /** As written, with its database if that is. */
  readonly sql: string;
  /** Its alias or name, in lower case. */
  readonly label: string;
}

export type Target =
  /** In lower case. */
  | { readonly column: string; readonly table?: string }
  /** In the table of an INSERT that names no columns. */
  | { readonly place: number }
  /** A parameter of a procedure or a function. */
  | { readonly routine: string; readonly database: string | undefined; readonly parameter: number };

const BEFORE_TABLE = /^(FROM|JOIN|STRAIGHT_JOIN|INTO|UPDATE|INSERT|REPLACE)$/;
const MODIFIER = /^(LOW_PRIORITY|HIGH_PRIORITY|DELAYED|IGNORE|INTO)$/;
const CLAUSE = /^(SELECT|SET|WHERE|ON|USING|VALUES?|GROUP|ORDER|HAVING|LIMIT|RETURNING|UNION|FROM)$/;
const NOT_A_NAME =
  /^(AND|OR|XOR|NOT|WHEN|THEN|ELSE|CASE|NULL|JOIN|INNER|LEFT|RIGHT|CROSS|NATURAL|PARTITION|FOR|USE|FORCE)$/;
const COMPARISON = /^([<>=!]|IN|BETWEEN|NOT)$/;
/** Those whose result is the instant that they are given, or near it. */
const PASSING_FUNCTION =
  /^(COALESCE|IFNULL|NULLIF|IF|LEAST|GREATEST|DATE_ADD|DATE_SUB|ADDTIME|SUBTIME|CAST|TIMESTAMP|ROW)$/;

export class BindTargets {
  private readonly tokens: Token[];
  /** The tokens in capitals. */
  private readonly words: string[];
  /** For each token, the place of the parenthesis that it is inside, or -1. A parenthesis is outside itself. */
  private readonly openings: number[];
  private readonly binds: number[];

  constructor(all: readonly Token[]) {
    this.tokens = solidTokens(all);
    this.words = this.tokens.map(({ text }) => text.toUpperCase());
    this.binds = this.tokens.flatMap(({ kind }, at) => (kind === 'bind' ? at : []));
    const open: number[] = [];
    this.openings = this.words.map((word, at) => {
      if (word === ')') open.pop();
      const opening = open.at(-1) ?? -1;
      if (word === '(') open.push(at);
      return opening;
    });
  }

  /** In the order written, so that of an INSERT is the first. */
  tables(): TableUse[] {
    const { words, tokens, openings } = this;
    const listsTables = new Map<number, boolean>();
    return words.flatMap((word, before) => {
      const isClause = words[before - 1] !== 'KEY' && (BEFORE_TABLE.test(word) || MODIFIER.test(word));
      if (isClause || CLAUSE.test(word)) listsTables.set(openings[before], isClause);
      const at = before + 1;
      const mayBeTable = isClause || (word === ',' && listsTables.get(openings[before]));
      if (!mayBeTable || !this.isName(at) || MODIFIER.test(words[at])) return [];
      const end = words[at + 1] === '.' ? at + 2 : at;
      const alias = end + (words[end + 1] === 'AS' ? 2 : 1);
      const sql = tokens.slice(at, end + 1).map(({ text }) => text).join('');
      return { sql, label: this.nameAt(this.isName(alias) ? alias : end) };
    });
  }

  /** For the bind with this index, counting from 0. */
  targetOf(index: number): Target | undefined {
    const { words, openings } = this;
    const at = this.binds[index];
    let after = at + 1;
    while (COMPARISON.test(words[after])) after++;
    if (after > at + 1 && this.isName(after) && words[after + 1] !== '(') {
      while (words[after + 1] === '.') after += 2;
      return this.columnEndingAt(after);
    }
    for (let from = at; from >= 0; from = openings[from]) {
      const target = this.comparedWith(from) ?? this.pairedWith(from) ?? this.insertedInto(from);
      if (target) return target;
      const caller = openings[from] - 1;
      if (!this.isName(caller) || PASSING_FUNCTION.test(words[caller]) || words[caller] === 'IN') continue;
      const database = words[caller - 1] === '.' ? unquoted(this.tokens[caller - 2]) : undefined;
      return { routine: this.nameAt(caller), database, parameter: this.placeInList(from) };
    }
    return undefined;
  }

  private placeInList(at: number): number {
    const { words, openings } = this;
    let commas = 0;
    for (let each = openings[at] + 1; each < at; each++) {
      if (words[each] === ',' && openings[each] === openings[at]) commas++;
    }
    return commas;
  }

  /** For an operand in the second list of `(a, b) > (?, ?)`. */
  private pairedWith(from: number): Target | undefined {
    const { words, openings } = this;
    let closing = openings[from] - 1;
    while (/^[<>=!]$/.test(words[closing])) closing--;
    if (closing === openings[from] - 1 || words[closing] !== ')') return undefined;
    const opening = openings[closing - 1];
    const ends = words.flatMap((word, at) =>
      at === closing || (word === ',' && openings[at] === opening) ? at - 1 : [],
    );
    const end = ends[this.placeInList(from)];
    return ends.length > 1 && this.isName(end) ? this.columnEndingAt(end) : undefined;
  }

  private isName(at: number): boolean {
    const { kind, text } = this.tokens[at] ?? {};
    if (kind === 'quoted') return text[0] !== "'";
    return kind === 'word' && !/^\d+$/.test(text) && !CLAUSE.test(this.words[at]) && !NOT_A_NAME.test(this.words[at]);
  }

  private nameAt(at: number): string {
    return this.tokens[at] ? unquoted(this.tokens[at]).toLowerCase() : '';
  }

  private columnEndingAt(at: number): Target {
    return { column: this.nameAt(at), table: this.words[at - 1] === '.' ? this.nameAt(at - 2) : undefined };
  }

  /** Goes left from an operand, past the rest of its expression, to `column =`, `column IN` or `column BETWEEN`. */
  private comparedWith(from: number): Target | undefined {
    const { words, openings } = this;
    let hasPassedAnd = false;
    for (let at = from - 1; at > openings[from]; at--) {
      const word = words[at];
      if (openings[at] !== openings[from]) continue;
      if (word === ',' || word === 'OR' || CLAUSE.test(word) || (word === 'AND' && hasPassedAnd)) break;
      hasPassedAnd ||= word === 'AND';
      // The condition of a CASE has comparisons of its own.
      if (word === 'THEN' || word === 'ELSE') at = Math.max(words.lastIndexOf('CASE', at), 0);
      if (!COMPARISON.test(word)) continue;
      if (hasPassedAnd && word !== 'BETWEEN') break;
      while (COMPARISON.test(words[at])) at--;
      return this.isName(at) ? this.columnEndingAt(at) : undefined;
    }
    return undefined;
  }

  /** For an operand that is directly in a row of VALUES, or in the SELECT that feeds an INSERT. */
  private insertedInto(from: number): Target | undefined {
    const { words, openings } = this;
    if (words[0] !== 'INSERT' && words[0] !== 'REPLACE') return undefined;
    const rows = words.findIndex((word, at) => openings[at] < 0 && /^(VALUES?|SELECT)$/.test(word));
    const opening = openings[from];
    const start = words[rows] === 'SELECT' ? rows : opening;
    const isRow = opening > rows && openings[opening] < 0 && /^(VALUES?|,|ROW)$/.test(words[opening - 1]);
    if (rows < 0 || from < rows || (words[rows] === 'SELECT' ? opening >= 0 : !isRow)) return undefined;
    const passed = words.slice(start + 1, from).filter((_, at) => openings[start + 1 + at] === opening);
    if (passed.some((word) => CLAUSE.test(word))) return undefined;
    const place = passed.filter((word) => word === ',').length;
    if (words[rows - 1] !== ')') return { place };
    const names = words.flatMap((word, at) => (openings[at] === openings[rows - 2] && word !== ',' ? at : []));
    return { column: this.nameAt(names[place]) };
  }
}
