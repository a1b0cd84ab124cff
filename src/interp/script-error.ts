// An exception that has left a script, and how it is shown to the user.
import { Abort } from '../engine/embedder';
import { formatEntries, type TraceEntry } from '../engine/traces';

const WIDEST_EXCERPT = 160;

export interface ScriptErrorData {
  readonly name: string;
  readonly kind: string | undefined;
  readonly message: string;
  readonly value: unknown;
  readonly stack: string | undefined;
  readonly trace: readonly {
    readonly file: string;
    readonly line: number;
    readonly column: number;
    readonly name: string;
  }[];
}

/** An object that comes again is not written again, which also keeps the text no larger than the data. */
function asJsonData(value: unknown, seen: Set<object>): unknown {
  if (typeof value === 'bigint' || typeof value === 'symbol') return value.toString();
  if (typeof value === 'function') return undefined;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (seen.has(value)) return '[repeated]';
  seen.add(value);
  if (value instanceof RegExp) return String(value);
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    return Array.from(value, (item) => asJsonData(item, seen));
  }
  const keys = [...(value instanceof Error ? ['name', 'message'] : []), ...Object.keys(value)];
  return Object.fromEntries(keys.map((key) => [key, asJsonData(Reflect.get(value, key), seen)]));
}

export class ScriptError extends Error {
  constructor(
    message: string,
    /** The script's name for the error, such as `TypeError`. Undefined if what was thrown is not an Error. */
    readonly kind: string | undefined,
    /** What was thrown. It belongs to the script. */
    readonly value: unknown,
    /** Innermost first. */
    readonly trace: readonly TraceEntry[],
  ) {
    super(message);
    this.name = kind ?? 'Error';
  }

  /** Plain data, without the source text. What JSON has no form for, such as a cycle in `value`, is written as text. */
  toJSON(): ScriptErrorData {
    const { name, kind, message, stack } = this;
    const trace = this.trace.map(({ file, line, column, name }) => ({ file: file.name, line, column, name }));
    return { name, kind, message, value: asJsonData(this.value, new Set()), stack, trace };
  }

  /** `file:line: error: message`, the source line with a caret, and the calls that led there. */
  report(): string {
    const [place] = this.trace;
    const message =
      this.kind === undefined || this.kind === 'Error' || place?.file.dialect === 'jsi'
        ? this.message
        : `${this.kind}: ${this.message}`;
    if (!place) return `error: ${message}\n`;
    const calls = this.trace.length > 1 ? formatEntries(this.trace) : '';
    return `${place.file.name}:${place.line}: error: ${message}\n${excerpt(place)}${calls}\n`;
  }
}

/** Where a column of a rewritten line, such as a test line, is in the line that the user wrote. */
function columnAsWritten(written: string, rewritten: string, column: number): number {
  if (written === rewritten) return column;
  const code = written.slice(1, -1).replace(/^\/\//, '').trimStart();
  return Math.min(written.length, Math.max(1, column - rewritten.lastIndexOf(code) + written.indexOf(code)));
}

function excerpt({ file, line, column: runningColumn }: TraceEntry): string {
  const whole = file.asWritten.lineText(line);
  const column = columnAsWritten(whole, file.lineText(line), runningColumn);
  const from = Math.max(0, column - 1 - WIDEST_EXCERPT / 2);
  const start = whole.length > WIDEST_EXCERPT ? from : 0;
  // A terminal would act on control characters.
  const text = whole.slice(start, start + WIDEST_EXCERPT).replace(/[^\P{Cc}\t]/gu, '\ufffd');
  return `${text}\n${text.slice(0, column - 1 - start).replace(/[^\t]/gu, ' ')}^`;
}

/** Thrown by `exit()`. */
export class Exit extends Abort {
  constructor(readonly status: number) {
    super(`exit(${status})`);
  }
}
