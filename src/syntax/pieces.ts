// Splits source text into tokens and comments without parsing it, for text that is not yet, or not quite, a program.
import { Parser, tokTypes, type Token } from 'acorn';
import type { ParserClass } from './acorn-internals';
import { withJsiSyntax } from './jsi-syntax';
import { withRegExpChecks } from './regexp-checks';
import type { SourceFile } from './source-file';

export interface Piece {
  /** `//` or `/*` for a comment, else acorn's label: `;`, `(`, `name`, `string`, `template` and so on. */
  readonly kind: string;
  readonly start: number;
  readonly end: number;
}

const StandardTokenizer = withRegExpChecks(Parser as unknown as ParserClass);
const JsiTokenizer = withJsiSyntax(StandardTokenizer);

/** In source order. A line that cannot be split is skipped from there to its end. */
export function piecesOf({ text, dialect }: SourceFile): Piece[] {
  const pieces: Piece[] = [];
  const onComment = (isBlock: boolean, _: string, start: number, end: number): void =>
    void pieces.push({ kind: isBlock ? '/*' : '//', start, end });
  const tokenizer = new (dialect === 'jsi' ? JsiTokenizer : StandardTokenizer)({ ecmaVersion: 2025, onComment }, text);
  for (;;) {
    try {
      const { type, start, end } = (tokenizer as unknown as { getToken(): Token }).getToken();
      if (type === tokTypes.eof) return pieces;
      pieces.push({ kind: type.label, start, end });
    } catch (error) {
      const lineEnd = text.indexOf('\n', tokenizer.pos);
      if (lineEnd < 0 || /^Unterminated (comment|template)/.test((error as Error).message)) return pieces;
      tokenizer.pos = lineEnd + 1;
    }
  }
}
