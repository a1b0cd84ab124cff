// Cuts SQL into tokens, by SQLite's rules.
import type { Span } from './protocol';

export interface Token extends Span {
  readonly kind: 'comment' | 'quoted' | 'input' | 'word' | 'sign';
  readonly text: string;
}

const NAME = String.raw`[\w$\x80-\uffff]+`;
const PATTERNS: Record<Token['kind'], string> = {
  comment: String.raw`--[^\n]*|/\*[^]*?(?:\*/|$)`,
  quoted: String.raw`(?:'[^']*'?)+|(?:"[^"]*"?)+|(?:\x60[^\x60]*\x60?)+|\[[^\]]*\]?`,
  input: `:${NAME}`,
  word: NAME,
  sign: String.raw`\S`,
};
const KINDS = Object.keys(PATTERNS) as Token['kind'][];
const TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind]})`).join('|'), 'g');

/** White space is left out. */
export function tokensOf(sql: string): Token[] {
  return Array.from(sql.matchAll(TOKEN), ({ 0: text, index: from, ...groups }) => ({
    kind: KINDS.find((_, at) => groups[at + 1] !== undefined)!,
    text,
    from,
    to: from + text.length,
  }));
}
