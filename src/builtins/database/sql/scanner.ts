// Cuts SQL into tokens and statements. It knows only enough to tell strings and comments from code, and it never fails.

export interface Token {
  readonly kind: 'blank' | 'word' | 'quoted' | 'bind' | 'unfinished' | 'other';
  /** As the script wrote it. */
  readonly text: string;
  /** As the database gets it: every bind is a plain `?`. */
  sent: string;
}

export interface Statement {
  /** Without leading blanks or the closing semicolon. */
  readonly tokens: readonly Token[];
  /** The first token, in capitals. */
  readonly verb: string;
  /** Where it starts in the text. */
  readonly offset: number;
}

/** How one database's SQL is cut up. The patterns are sticky. */
export interface Lexicon {
  /** White space, or a comment that ends with its line. */
  readonly blank: RegExp;
  /** The start of a block comment whose content is run. */
  readonly activeComment?: RegExp;
  /** A line that names what ends statements from there on, in its second group. */
  readonly delimiterCommand?: RegExp;
  /** The closing character for each opening one. */
  readonly quotes: Readonly<Record<string, string>>;
  /** The quotes in which a backslash escapes the next character. */
  readonly backslashQuotes: string;
  readonly bind: RegExp;
  /**
   * Makes a test that sees each token of one statement but the blanks, in capitals, and says if it is inside a body of
   * statements.
   */
  bodyTracker(): (word: string) => boolean;
}

export const NAME_CHARACTER = '[\\w$\\x80-\\uffff]';
const WORD = new RegExp(`${NAME_CHARACTER}+`, 'y');

/** The source of a pattern for `:x`, `@x`, `$x` and `$x(path)`. */
export const NAMED_BIND = `\\$${NAME_CHARACTER}+\\((?:[^\\s()"';]|"(?:[^"\\\\]|\\\\.)*"){0,1000}\\)|[:@$]${NAME_CHARACTER}+`;

function matchEnd(pattern: RegExp | undefined, sql: string, at: number): number {
  if (!pattern) return 0;
  pattern.lastIndex = at;
  return pattern.test(sql) ? pattern.lastIndex : 0;
}

/** Gives 0 if the quote is never closed. */
function quoteEnd(sql: string, start: number, { quotes, backslashQuotes }: Lexicon): number {
  const opening = sql[start];
  const closing = quotes[opening];
  const hasEscapes = backslashQuotes.includes(opening);
  for (let at = start + 1; at < sql.length; at++) {
    if (hasEscapes && sql[at] === '\\') at++;
    else if (sql[at] === closing && (closing !== opening || sql[++at] !== closing)) {
      return closing === opening ? at : at + 1;
    }
  }
  return 0;
}

function tokenAt(sql: string, at: number, lexicon: Lexicon): Token {
  const upTo = (end: number, kind: Token['kind']): Token => {
    const text = sql.slice(at, end || sql.length);
    return { kind: end ? kind : 'unfinished', text, sent: kind === 'bind' ? '?' : text };
  };
  if (sql[at] in lexicon.quotes) return upTo(quoteEnd(sql, at, lexicon), 'quoted');
  if (sql.startsWith('/*', at)) {
    const closing = sql.indexOf('*/', at + 2);
    return upTo(closing < 0 ? 0 : closing + 2, matchEnd(lexicon.activeComment, sql, at) ? 'other' : 'blank');
  }
  const blankEnd = matchEnd(lexicon.blank, sql, at);
  if (blankEnd) return upTo(blankEnd, 'blank');
  const bindEnd = matchEnd(lexicon.bind, sql, at);
  if (bindEnd) return upTo(bindEnd, 'bind');
  const wordEnd = matchEnd(WORD, sql, at);
  return wordEnd ? upTo(wordEnd, 'word') : upTo(at + 1, 'other');
}

export function tokensOf(sql: string, lexicon: Lexicon): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < sql.length; at += tokens[tokens.length - 1].text.length) tokens.push(tokenAt(sql, at, lexicon));
  return tokens;
}

/** The token at a place, ending before a delimiter that is run into it, as in `END$$`. */
function tokenBefore(delimiter: string, sql: string, at: number, lexicon: Lexicon): Token {
  if (sql.startsWith(delimiter, at)) return { kind: 'other', text: delimiter, sent: delimiter };
  const token = tokenAt(sql, at, lexicon);
  if (token.kind !== 'word' && token.kind !== 'bind') return token;
  const end = sql.slice(at, at + token.text.length + delimiter.length - 1).indexOf(delimiter);
  return end < 0 ? token : tokenAt(token.text.slice(0, end), 0, lexicon);
}

/** The statements that are not empty, one at a time. Its return value is whether a delimiter closed the text. */
export function* statementsOf(sql: string, lexicon: Lexicon): Generator<Statement, boolean> {
  const { delimiterCommand } = lexicon;
  let isClosed = false;
  let delimiter = ';';
  for (let at = 0; at < sql.length; ) {
    const tokens: Token[] = [];
    const isInBody = delimiter === ';' ? lexicon.bodyTracker() : () => false;
    let offset = at;
    while (at < sql.length) {
      if (tokens.length === 0 && matchEnd(delimiterCommand, sql, at)) {
        delimiterCommand!.lastIndex = at;
        delimiter = delimiterCommand!.exec(sql)![2];
        at = delimiterCommand!.lastIndex;
        break;
      }
      const token = delimiter === ';' ? tokenAt(sql, at, lexicon) : tokenBefore(delimiter, sql, at, lexicon);
      at += token.text.length;
      if (token.kind !== 'blank') {
        isClosed = !isInBody(token.kind === 'quoted' ? '' : token.text.toUpperCase()) && token.text === delimiter;
        if (isClosed) break;
      }
      const isComment = token.kind === 'blank' || (token.kind === 'unfinished' && token.text[0] === '/');
      if (tokens.length === 0 && isComment) offset = at;
      else tokens.push(token);
    }
    if (tokens.length > 0) yield { tokens, verb: tokens[0].text.toUpperCase(), offset };
  }
  return isClosed;
}

export function isComplete(sql: string, lexicon: Lexicon): boolean {
  const statements = statementsOf(sql, lexicon);
  for (;;) {
    const { done, value } = statements.next();
    if (done) return value;
  }
}

export const isWord = (token: Token | undefined, word: string): boolean =>
  token?.kind === 'word' && token.text.toUpperCase() === word;

export const writtenText = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join('');

export const sentText = (tokens: readonly Token[]): string => tokens.map(({ sent }) => sent).join('');

export const solidTokens = (tokens: readonly Token[]): Token[] => tokens.filter(({ kind }) => kind !== 'blank');

/** What a name or a string without backslash escapes stands for. */
export function unquoted({ kind, text }: Token): string {
  return kind === 'quoted' ? text.slice(1, -1).replaceAll(text[0] + text[0], text[0]) : text;
}
