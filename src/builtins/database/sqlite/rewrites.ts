// Changes to what SQLite is sent, where the library cannot pass on a statement or a value as it is.
import type { Stored } from '../driver';
import { bytesOfText, isMalformed } from '../malformed-text';
import { isWord, solidTokens, unquoted, type Statement, type Token } from '../sql/scanner';
import { sqliteSyntax } from './syntax';

const ROW_VERBS = new Set(['SELECT', 'INSERT', 'REPLACE', 'UPDATE', 'DELETE', 'WITH']);

export const isMalformedText = (value: Stored): boolean => typeof value === 'string' && isMalformed(value);

/** Text that is not UTF-8 is bound as bytes, which joining makes text again. */
export function withMalformedText(statement: Statement, values: readonly Stored[]): [Statement, Stored[]] {
  let index = 0;
  const tokens = statement.tokens.map((token) =>
    token.kind === 'bind' && isMalformedText(values[index++]) ? { ...token, sent: "(?||'')" } : { ...token });
  return [
    { ...statement, tokens },
    values.map((value) => (isMalformedText(value) ? bytesOfText(value as string) : value)),
  ];
}

/** As in a dump that was read from a file. */
export function keepBytesOfLiterals({ verb, tokens }: Statement): void {
  if (!ROW_VERBS.has(verb)) return;
  for (const token of tokens) {
    const isDoubtful = token.kind === 'quoted' && token.text[0] === "'" && !token.text.isWellFormed();
    if (isDoubtful) token.sent = sqliteSyntax.quoteText(unquoted(token));
  }
}

/**
 * The short cut of count(*) takes the smallest index, even one whose collation is unknown. Gives whether there was one.
 */
export function countRowByRow(tokens: readonly Token[]): boolean {
  const solid = solidTokens(tokens);
  const stars = solid.filter(
    ({ sent }, at) => sent === '*' && isWord(solid[at - 2], 'COUNT') && solid[at + 1]?.text === ')',
  );
  for (const star of stars) star.sent = "''";
  return stars.length > 0;
}
