// SQL as MySQL and MariaDB read it.
import type { Syntax } from '../driver';
import { bytesOfText } from '../malformed-text';
import { enclosed, numberText } from '../sql/literals';
import { NAMED_BIND, type Token } from '../sql/scanner';
import { bodyTracker } from './bodies';

const MOMENT_PARTS = { date: [0, 10], time: [11, 23], datetime: [0, 23] } as const;

/** For a session whose sql_mode has NO_BACKSLASH_ESCAPES. */
export const syntaxWithoutEscapes: Syntax = {
  blank: /[ \t\n\v\f\r]+|^\ufeff|(?:#|--(?![!-\uffff]))[^\n]*/y,
  activeComment: /\/\*M?!/y,
  delimiterCommand: /DELIMITER[ \t]+(['"`]?)(\S+?)\1(?=\s|$)[^\n]*/iy,
  quotes: { "'": "'", '"': '"', '`': '`' },
  backslashQuotes: '',
  // Not `@@version`, `root@localhost` or `label:BEGIN`.
  bind: new RegExp(`\\?|(?<![\\w@'"\`])(?:${NAMED_BIND})`, 'y'),
  bodyTracker,
  columnTypes: {
    boolean: 'BOOLEAN',
    number: 'DOUBLE',
    bigint: 'BIGINT',
    string: 'LONGTEXT',
    json: 'JSON',
    blob: 'LONGBLOB',
    date: 'DATETIME(3)',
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

const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

/**
 * mysqldump writes a blob's bytes as they are. The library would replace those that are not UTF-8, so they go as hex.
 */
export function withBytesAsHex(token: Token, syntax: Syntax): Token {
  const { kind, text } = token;
  if (kind !== 'quoted' || text[0] !== "'" || text.isWellFormed()) return token;
  const escape = syntax.backslashQuotes ? /''|\\([^])/gu : /''/g;
  const unescaped = (found: string, after: string): string => (found === "''" ? "'" : (ESCAPES[after] ?? after));
  const hex = ` X'${bytesOfText(text.slice(1, -1).replace(escape, unescaped)).toString('hex')}'`;
  return { kind, text: hex, sent: hex };
}
