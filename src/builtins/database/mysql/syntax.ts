// SQL as MySQL and MariaDB read it.
import type { Syntax } from '../driver';
import { enclosed, numberText } from '../sql/literals';
import { NAMED_BIND } from '../sql/scanner';

const ROUTINES = new Set(['PROCEDURE', 'FUNCTION', 'TRIGGER', 'EVENT']);
const UNCOUNTED_BLOCKS = new Set(['IF', 'LOOP', 'WHILE', 'REPEAT', 'FOR']);

/** A routine's body ends when each BEGIN and CASE has had its END. */
function bodyTracker(): (word: string) => boolean {
  let [first, last] = ['', ''];
  let isRoutine: boolean | undefined;
  let depth = 0;
  return (word) => {
    first ||= word;
    if (first === 'BEGIN' && last === 'BEGIN' && word === 'NOT') [isRoutine, depth] = [true, 1];
    else if (first === 'CREATE' && (ROUTINES.has(word) || word === 'TABLE' || word === 'VIEW')) isRoutine ??= ROUTINES.has(word);
    else if (isRoutine && last !== '.') {
      if (last === 'END' ? UNCOUNTED_BLOCKS.has(word) : word === 'BEGIN' || word === 'CASE') depth++;
      else if (word === 'END') depth--;
      // Only the server can tell where a body that is a bare IF ends, so it gets the rest of the text.
      else if (last === 'ROW' && word === 'IF') depth = Infinity;
    }
    last = word;
    return depth > 0;
  };
}

const MOMENT_PARTS = { date: [0, 10], time: [11, 23], datetime: [0, 23] } as const;

/** For a session whose sql_mode has NO_BACKSLASH_ESCAPES. */
export const syntaxWithoutEscapes: Syntax = {
  blank: /[ \t\n\v\f\r]+|^\ufeff|(?:#|--(?![!-\uffff]))[^\n]*/y,
  activeComment: /\/\*M?!/y,
  quotes: { "'": "'", '"': '"', '`': '`' },
  backslashQuotes: '',
  // Not `@@version`, `root@localhost` or `label:BEGIN`.
  bind: new RegExp(`\\?|(?<![\\w@'"\`])(?:${NAMED_BIND})`, 'y'),
  bodyTracker,
  columnTypes: {
    boolean: 'BOOLEAN', number: 'DOUBLE', bigint: 'BIGINT', string: 'LONGTEXT', json: 'JSON', blob: 'LONGBLOB', date: 'DATETIME(3)',
  },
  isLooselyTyped: false,
  beginnings: { deferred: 'START TRANSACTION' },
  quoteName: (name) => enclosed(name, '`'),
  quoteText: (text) => enclosed(text, "'"),
  writeNumber: numberText,
  moment: (time, type) => new Date(time).toISOString().replace('T', ' ').slice(...MOMENT_PARTS[type]),
};

export const mysqlSyntax: Syntax = {
  ...syntaxWithoutEscapes,
  backslashQuotes: `'"`,
  quoteText: (text) => enclosed(text.replaceAll('\\', '\\\\').replaceAll('\0', '\\0'), "'"),
};
