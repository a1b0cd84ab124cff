// The EXPECT, INPUT and ARGS blocks in a test file's comments.
import { decodeText, encodeText, type DecodedText } from '../../syntax/decode';
import { declaredDialect, dialectOfName } from '../../syntax/dialect';
import { piecesOf } from '../../syntax/pieces';
import { SourceFile } from '../../syntax/source-file';

type BlockName = 'EXPECT' | 'INPUT' | 'ARGS';

/** Where a block's content lies in the file's text. */
interface Span {
  readonly start: number;
  readonly end: number;
}

const START_MARK = /=!(EXPECT|INPUT|ARGS?)START!=([ \t]*(\r\n?|\n))?/g;

export class TestFile {
  private readonly decoded: DecodedText;
  private readonly lineEnd: string;
  private readonly spans = new Map<BlockName, Span>();

  constructor(name: string, bytes: Uint8Array) {
    this.decoded = decodeText(bytes);
    const { text } = this.decoded;
    this.lineEnd = /\r?\n/.exec(text)?.[0] ?? (text.includes('\r') ? '\r' : '\n');
    if (!text.includes('START!=')) return;
    const file = new SourceFile(name, text, declaredDialect(text) ?? dialectOfName(name));
    for (const comment of piecesOf(file)) if (comment.kind === '/*') this.findBlocks(file, comment);
  }

  /** Its lines end in LF, whatever the file's do. */
  block(name: BlockName): string | undefined {
    const span = this.spans.get(name);
    if (!span) return undefined;
    const content = this.decoded.text.slice(span.start, span.end);
    return this.startsItsLine(span)
      ? content.replaceAll(this.lineEnd === '\r' ? '\r' : '\r\n', '\n')
      : `${content.trim()}\n`;
  }

  /**
   * Output as the EXPECT block holds it: with a backslash in whatever would end the block, or cannot be saved in this
   * file.
   */
  storedForm(output: string): string {
    return output
      .replace(/\*(?=\\*\/)|=!(?=\\*[A-Z]+(START|END)!=)/g, '$&\\')
      .replace(/[^\0-\x7f]/gu, (character) =>
        this.canHold(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`,
      )
      .replaceAll('\0', '\\0')
      .replace(/\r(?=\n)/g, '\\r');
  }

  /** The file's bytes with this output in its EXPECT block, which is added at the end if there is none. */
  withExpected(output: string): Uint8Array {
    const { text } = this.decoded;
    const span = this.spans.get('EXPECT');
    const { start, end } = span ?? { start: text.length, end: text.length };
    const stored = this.storedForm(output);
    const inserted = span
      ? `${this.startsItsLine(span) ? '' : '\n'}${stored}`
      : `${/[^\r\n]/.test(text.slice(-1)) ? '\n' : ''}\n/*\n=!EXPECTSTART!=\n${stored}=!EXPECTEND!=\n*/\n`;
    return encodeText(text.slice(0, start) + inserted.replaceAll('\n', this.lineEnd) + text.slice(end), this.decoded);
  }

  private canHold(character: string): boolean {
    if (this.decoded.encoding !== 'windows-1252') return !/\p{Surrogate}/u.test(character);
    try {
      return encodeText(character, this.decoded).length > 0;
    } catch {
      return false;
    }
  }

  private startsItsLine({ start }: Span): boolean {
    return /[\r\n]/.test(this.decoded.text[start - 1]);
  }

  private findBlocks(file: SourceFile, comment: Span): void {
    const text = file.text.slice(comment.start, comment.end);
    START_MARK.lastIndex = 0;
    for (let mark; (mark = START_MARK.exec(text)); ) {
      const name = (mark[1] === 'ARG' ? 'ARGS' : mark[1]) as BlockName;
      const start = START_MARK.lastIndex;
      const length = text.slice(start).search(name === 'ARGS' ? /=!ARGS?END!=/ : `=!${name}END!=`);
      const { line } = file.position(comment.start + mark.index);
      if (length < 0) throw new SyntaxError(`${file.name}:${line}: the block has no =!${mark[1]}END!= in its comment`);
      if (!this.spans.has(name)) {
        this.spans.set(name, { start: comment.start + start, end: comment.start + start + length });
      }
      START_MARK.lastIndex = start + length;
    }
  }
}
