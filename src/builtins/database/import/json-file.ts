// The rows of a JSON or JSON Lines file. JSON.parse only checks the text: values are cut from it, to keep their digits.
import { fitsDouble, isWhole } from './numbers';
import type { ImportOptions } from './options';
import { MAX_ROW_LENGTH, problemAt, type Cell, type Layout, type Row, type Source } from './source';
import type { TextFile } from './text-chunks';

const MAX_JSON_LENGTH = 256 * 2 ** 20;
const MAX_COLUMNS = 2000;
const PUNCTUATION = /["{}[\],:]/g;

/** The text of one value. */
interface Part {
  readonly text: string;
  readonly line: number;
  readonly key?: string;
}

function stringEnd(text: string, opening: number): number {
  let at = opening + 1;
  while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

const stringOf = (text: string): string => (text.includes('\\') ? JSON.parse(text) : text.slice(1, -1));

/** The members of a valid array or object. */
function* partsOf({ text, line: firstLine }: Part): Generator<Part> {
  let [start, depth, line] = [1, 0, firstLine];
  let key: string | undefined;
  for (let at = 1; at < text.length; ) {
    PUNCTUATION.lastIndex = at;
    PUNCTUATION.test(text);
    at = PUNCTUATION.lastIndex;
    const sign = text[at - 1];
    if (sign === '"') at = stringEnd(text, at - 1);
    else if (sign === '{' || sign === '[') depth++;
    else if (depth > 0) depth -= Number(sign === '}' || sign === ']');
    else {
      const spaced = text.slice(start, at - 1);
      const part = spaced.trim();
      if (sign === ':') key = stringOf(part);
      else if (part) yield { text: part, key, line: line + lineEndsIn(spaced.slice(0, spaced.indexOf(part[0]))) };
      line += lineEndsIn(spaced);
      start = at;
    }
  }
}

/** An array or an object stays JSON, on one line. A number that SQLite cannot hold stays text. */
function cellOf(text: string): Cell {
  if (text[0] === '"') return stringOf(text);
  if (text[0] === '{' || text[0] === '[') return text.replace(/\s*\n\s*/g, '');
  if (text === 'null') return null;
  if (text === 'true' || text === 'false') return BigInt(text === 'true');
  return isWhole(text) ? BigInt(text) : fitsDouble(text) || /^-?9e999$/.test(text) ? Number(text) : text;
}

function* linesOf({ path, chunks }: TextFile, skip: number, limit: number): Generator<Part> {
  let line = 0;
  let rest = '';
  const filled = (texts: readonly string[]): Part[] =>
    texts.map((text) => ({ text: text.trim(), line: ++line })).filter((part) => part.text !== '' && part.line > skip);
  for (const chunk of chunks()) {
    const texts = chunk.split('\n');
    texts[0] = rest + texts[0];
    rest = texts.pop()!;
    yield* filled(texts);
    if (rest.length > limit) throw problemAt(path, line + 1, `it is longer than the limit of ${limit / 2 ** 20} MiB`);
  }
  yield* filled([rest]);
}

function failureOf(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function checked(path: string, part: Part): Part {
  const failure = failureOf(part.text);
  if (failure === undefined) return part;
  const [, reason, offset] = /^(.*?)(?: in JSON)?(?: at position (\d+).*)?$/s.exec(failure)!;
  const message = `the JSON is not valid: ${reason.replace(/\s+/g, ' ')}`;
  // V8 gives no place for some faults, but quotes the text around them.
  const quoted = /^Unexpected token '.', (?:\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(failure)?.[1];
  const at = offset ? Number(offset) : quoted ? part.text.indexOf(quoted) + (quoted.length >> 1) : part.text.length;
  throw problemAt(path, part.line + lineEndsIn(part.text.slice(0, at)), message);
}

function isLineByLine(file: TextFile, skip: number): boolean {
  const [first, second] = linesOf(file, skip, MAX_JSON_LENGTH);
  return /\.(jsonl|ndjson)$/i.test(file.path) || (second !== undefined && failureOf(first.text) === undefined);
}

export class JsonFile implements Source {
  readonly layout: Layout;
  readonly isTyped = true;
  readonly notes: string[] = [];
  /** Undefined if the rows are arrays. */
  readonly names: readonly string[] | undefined;
  private readonly records: () => Iterable<Part>;
  private readonly places = new Map<string, number>();

  constructor(private readonly file: TextFile, { format, skip }: ImportOptions) {
    const hasLines = format ? format === 'jsonl' : isLineByLine(file, skip);
    const document = hasLines ? undefined : this.document(skip);
    this.records = () =>
      !document ? linesOf(file, skip, MAX_ROW_LENGTH) : document.text[0] === '[' ? partsOf(document) : [document];
    this.layout = { format: hasLines ? 'jsonl' : 'json', encoding: file.encoding };
    let kind: string | undefined;
    for (const record of this.records()) {
      if (hasLines) checked(file.path, record);
      const own = record.text[0] === '{' ? 'an object' : record.text[0] === '[' ? 'an array' : 'a plain value';
      if (own !== (kind ??= own)) {
        throw problemAt(file.path, record.line, `expected ${kind}, like the first row, but found ${own}`);
      }
      if (own === 'an object') this.learnNames(record);
    }
    this.names = kind === 'an array' ? undefined : kind === 'a plain value' ? ['value'] : [...this.places.keys()];
  }

  *rows(): Generator<Row> {
    const { places } = this;
    for (const record of this.records()) {
      const { text, line } = record;
      if (text[0] === '{') {
        const cells = new Array<Cell>(places.size).fill(null);
        for (const part of partsOf(record)) cells[places.get(part.key!)!] = cellOf(part.text);
        yield { cells, line };
      } else {
        const parts = text[0] === '[' ? [...partsOf(record)] : [record];
        yield { cells: parts.map((part) => cellOf(part.text)), line };
      }
    }
  }

  private learnNames(record: Part): void {
    const { places, file: { path } } = this;
    const seen = new Set<string>();
    for (const { key, line } of partsOf(record)) {
      if (seen.size === seen.add(key!).size) throw problemAt(path, line, `the object has "${key}" twice`);
      if (!places.has(key!)) places.set(key!, places.size);
      if (places.size > MAX_COLUMNS) {
        throw problemAt(path, line, `there are more names than the limit of ${MAX_COLUMNS} columns`);
      }
    }
  }

  /** Web services wrap their rows, as in `{"count":2, "items":[{...}, {...}]}`. */
  private document(skip: number): Part {
    const { path, chunks } = this.file;
    let all = '';
    for (const chunk of chunks()) {
      if ((all += chunk).length > MAX_JSON_LENGTH) {
        throw new Error(`${path} is larger than the limit of ${MAX_JSON_LENGTH / 2 ** 20} MiB: save it as JSON Lines`);
      }
    }
    const [passed] = new RegExp(`^(?:[^\\n]*\\n){0,${skip}}\\s*`).exec(all)!;
    const whole = checked(path, { text: all.slice(passed.length).trimEnd(), line: 1 + lineEndsIn(passed) });
    const members = whole.text[0] === '{' ? [...partsOf(whole)] : [];
    const lists = members.filter(({ text }) => /^\[\s*\{/.test(text));
    if (lists.length !== 1) return whole;
    if (members.length > 1) this.notes.push(`the rows are those of "${lists[0].key}": what is around them is left out`);
    return lists[0];
  }
}
