// SQL as SQLite reads it.
import type { Syntax } from '../driver';
import { bytesOfText } from '../malformed-text';
import { enclosed, numberText } from '../sql/literals';
import { NAMED_BIND, NAME_CHARACTER } from '../sql/scanner';

const BEFORE_TRIGGER = new Set(['EXPLAIN', 'CREATE', 'TEMP', 'TEMPORARY']);

/** A trigger's body ends at `; END`, as in sqlite3_complete. */
function bodyTracker(): (word: string) => boolean {
  let state: 'start' | 'trigger' | 'plain' = 'start';
  let [beforeLast, last] = ['', ''];
  return (word) => {
    if (state === 'start' && !BEFORE_TRIGGER.has(word)) state = word === 'TRIGGER' && last !== '' ? 'trigger' : 'plain';
    const isInBody = state === 'trigger' && !(beforeLast === ';' && last === 'END');
    beforeLast = last;
    last = word;
    return isInBody;
  };
}

export const sqliteSyntax: Syntax = {
  blank: /[ \t\n\f\r\ufeff]+|--[^\n]*/y,
  quotes: { "'": "'", '"': '"', '`': '`', '[': ']' },
  backslashQuotes: '',
  // SQLite takes `#x` for a bind too.
  bind: new RegExp(`\\?\\d*|${NAMED_BIND}|#${NAME_CHARACTER}+`, 'y'),
  bodyTracker,
  columnTypes: {
    boolean: 'BOOLEAN',
    number: 'NUMERIC',
    bigint: 'INTEGER',
    string: 'TEXT',
    json: 'CHARJSON',
    blob: 'BLOB',
    date: 'DATETIME',
  },
  isLooselyTyped: true,
  beginnings: { deferred: 'BEGIN', immediate: 'BEGIN IMMEDIATE', exclusive: 'BEGIN EXCLUSIVE' },
  quoteName: (name) => enclosed(name, '"'),
  // A null character would end the statement, and a byte that is not UTF-8 would be replaced.
  quoteText: (text) =>
    /[\0\p{Cs}]/u.test(text) ? `CAST(X'${bytesOfText(text).toString('hex')}' AS TEXT)` : enclosed(text, "'"),
  writeNumber: (value) => numberText(value).replace(/^-?\d+$/, '$&.0'),
  moment: (time) => BigInt(time),
};
