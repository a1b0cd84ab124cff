// Puts the fields of a struct in place of each %s of a statement.
import type { Syntax } from '../database/driver';
import { isWord, tokensOf, type Token } from '../database/sql/scanner';
import { columnType } from './columns';
import type { StructType } from './layout';

const VERBS = new Set(['SELECT', 'INSERT', 'REPLACE', 'UPDATE', 'DELETE', 'CREATE', 'RETURNING']);

/** Not the function `replace(...)`, nor the REPLACE of `UPDATE OR REPLACE`. */
function verbAt(tokens: readonly Token[], index: number): string | undefined {
  const verb = tokens[index].text.toUpperCase();
  if (tokens[index].kind !== 'word' || !VERBS.has(verb)) return undefined;
  return verb === 'REPLACE' && (tokens[index + 1]?.text === '(' || isWord(tokens[index - 2], 'OR')) ? undefined : verb;
}

/** What the statement does, past any WITH clause. */
export function mainVerb(tokens: readonly Token[]): string | undefined {
  let depth = 0;
  for (const [index, { text }] of tokens.entries()) {
    depth += text === '(' ? 1 : text === ')' ? -1 : 0;
    if (depth === 0 && verbAt(tokens, index)) return verbAt(tokens, index);
  }
  return undefined;
}

/** The nearest verb before a %s decides its form. */
export function withFields(sql: string, { fields }: StructType, syntax: Syntax): string {
  // Both databases take backticks, and neither reads a missing column in them as a string.
  const column = (name: string): string => `\`${name}\``;
  const all = [...fields.keys()];
  const stored = all.filter((name) => name !== 'rowid' || !syntax.isLooselyTyped);
  const listed = (write: (name: string) => string): string => stored.map(write).join(', ');
  const expansion = (verb: string | undefined, before: Token | undefined): string => {
    switch (verb) {
      case 'CREATE':
        return `(${listed((name) => `${column(name)} ${columnType(fields.get(name)!.type, syntax)}`)})`;
      case 'INSERT':
      case 'REPLACE':
        return `(${listed(column)}) VALUES(${listed((name) => `:${name}`)})`;
      case 'UPDATE':
        return (isWord(before, 'SET') || isWord(before, 'UPDATE') ? '' : 'SET ')
          + listed((name) => `${column(name)} = :${name}`);
      case 'SELECT':
        // SQLite would otherwise name a rowid after the table's INTEGER PRIMARY KEY.
        return all.map((name) => (stored.includes(name) ? column(name) : 'rowid AS rowid')).join(', ');
      default:
        throw new Error('with cdata, %s must follow SELECT, INSERT, REPLACE, UPDATE or CREATE');
    }
  };

  const tokens = tokensOf(sql, syntax);
  let [result, verb, before]: [string, string?, Token?] = [''];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const isPlaceholder = token.text === '%' && tokens[index + 1]?.text === 's';
    result += isPlaceholder ? expansion(verb, before) : token.text;
    if (isPlaceholder) index++;
    else verb = verbAt(tokens, index) ?? verb;
    if (token.kind !== 'blank') before = token;
  }
  return result;
}
