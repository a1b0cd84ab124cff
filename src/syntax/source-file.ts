import { demandSpareStack } from './spare-stack';

export type Dialect = 'jsi' | 'standard';

/** A place in a source file. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/** Source text with its name and dialect. The tree holds only offsets; lines are worked out here on demand. */
export class SourceFile {
  /** The file before a preprocessor changed some of its lines. */
  asWritten: SourceFile = this;
  private lineStarts: number[] | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
    readonly dialect: Dialect,
    /** The text was given to `eval` or `Function`. */
    readonly isEvaluated = false,
  ) {}

  /** What a debugger lists. */
  get shownText(): string {
    return this.text;
  }

  position(offset: number): Position {
    const starts = this.starts();
    const index = firstAtLeast(starts, offset + 1) - 1;
    return { line: index + 1, column: offset - starts[index] + 1 };
  }

  /** A line past the last is the end of the text. */
  offsetOf({ line, column }: Position): number {
    return Math.min((this.starts()[line - 1] ?? Infinity) + column - 1, this.text.length);
  }

  lineText(line: number): string {
    const starts = this.starts();
    return this.text.slice(starts[line - 1] ?? this.text.length, starts[line]).replace(LINE_BREAK, '');
  }

  private starts(): number[] {
    if (this.lineStarts) return this.lineStarts;
    demandSpareStack();
    const ends = Array.from(this.text.matchAll(LINE_BREAK), (found) => found.index + found[0].length);
    return (this.lineStarts = [0, ...ends]);
  }
}

/** The index of the first number in a sorted list that is `least` or more. */
export function firstAtLeast(sorted: readonly number[], least: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A syntax error, or another error found before the code runs, with its place. */
export class SourceError extends SyntaxError {
  constructor(
    message: string,
    readonly file: SourceFile,
    readonly offset: number,
    override readonly name = 'SyntaxError',
  ) {
    super(message);
  }
}

/** Text that was made from another file's, line for line. Places and lines are given as they are in that file. */
export class TranslatedFile extends SourceFile {
  constructor(
    private readonly original: SourceFile,
    text: string,
    private readonly columnInOriginal: (place: Position) => number,
  ) {
    super(original.name, text, original.dialect);
    this.asWritten = original.asWritten;
  }

  override get shownText(): string {
    return this.original.shownText;
  }

  override position(offset: number): Position {
    const place = super.position(offset);
    return this.original.position(this.original.offsetOf({ line: place.line, column: this.columnInOriginal(place) }));
  }

  override lineText(line: number): string {
    return this.original.lineText(line);
  }
}
