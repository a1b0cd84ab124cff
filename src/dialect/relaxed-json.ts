// Reads JSON that is written by hand, by rewriting it as strict JSON. It also words the errors of strict parsing.

const SPACE = /[ \t\r\n]*/y;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
const BARE_KEY = /[^\s:,{}[\]"']+/y;
const ORDINARY_RUN = /[ !#-&(-[\]-\uffff]+/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Nesting is kept in a list, so any depth can be read. */
class Rewriter {
  private at = 0;
  private readonly written: string[] = [];
  private readonly closers: string[] = [];

  constructor(private readonly text: string, private readonly relaxed: boolean) {}

  rewrite(): string {
    do {
      if (this.closers.at(-1) === '}') this.key();
      if (this.value()) this.afterValue();
    } while (this.closers.length > 0);
    if (this.peek() !== undefined) this.fail();
    return this.written.join('');
  }

  private key(): void {
    this.written.push(
      this.string() ?? JSON.stringify((this.relaxed ? this.match(BARE_KEY) : undefined) ?? this.fail()),
    );
    if (!this.take(':')) this.fail();
  }

  /** False if it has only opened a container, whose first member comes next. */
  private value(): boolean {
    const closer = this.take('{') ? '}' : this.take('[') ? ']' : undefined;
    if (closer === undefined) this.written.push(this.string() ?? this.match(LITERAL) ?? this.fail());
    else if (!this.take(closer)) {
      this.closers.push(closer);
      return false;
    }
    return true;
  }

  /** Closes containers until one has another member. */
  private afterValue(): void {
    for (let closer; (closer = this.closers.at(-1)); this.closers.pop()) {
      if (this.take(',')) {
        if (!this.relaxed || this.peek() !== closer) return;
        this.written.pop();
      }
      if (!this.take(closer)) this.fail();
    }
  }

  private string(): string | undefined {
    const mark = this.peek();
    if (mark !== '"' && !(this.relaxed && mark === "'")) return undefined;
    let body = '';
    for (this.at++; this.text[this.at] !== mark; ) {
      const character = this.text[this.at];
      if (character === undefined || (character < ' ' && !this.relaxed)) this.fail();
      const run = this.match(ORDINARY_RUN);
      if (run !== undefined) body += run;
      else if (this.relaxed && this.text.startsWith("\\'", this.at)) {
        body += "'";
        this.at += 2;
      } else if (character === '\\') body += this.match(ESCAPE) ?? this.fail();
      else {
        body += character < ' ' || character === '"' ? JSON.stringify(character).slice(1, -1) : character;
        this.at++;
      }
    }
    this.at++;
    return `"${body}"`;
  }

  private peek(): string | undefined {
    do this.match(SPACE);
    while (this.relaxed && this.match(COMMENT));
    return this.text[this.at];
  }

  private take(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.written.push(this.text[this.at++]);
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private fail(): never {
    const { text, at } = this;
    const cause =
      at >= text.length ? 'expected more bytes' : this.relaxed ? 'unexpected char' : 'unexpected char in strict mode';
    throw new SyntaxError(`JSON parse error (${cause}) at offset ${at} "${text.slice(at, at + 30)}"`);
  }
}

/** `relaxed` allows keys without quotes, single quotes, line breaks in strings, comments and trailing commas. */
export function toStrictJson(text: string, relaxed: boolean): string {
  return new Rewriter(text, relaxed).rewrite();
}

/** Gives host values. */
export function parseRelaxedJson(text: string): unknown {
  return JSON.parse(toStrictJson(text, true));
}
