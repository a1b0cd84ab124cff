// Stack traces, as the host shows them.
import type { SourceFile } from '../syntax/source-file';
import type { Code } from './code';
import type { Trace } from './frame';

export interface TraceEntry {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
  /** Empty for top-level code and anonymous functions. */
  readonly name: string;
  /** How many calls were left out after this one. */
  readonly skipped: number;
  /** It is not on the stack, but suspended at an `await`. */
  readonly awaits?: true;
}

export function traceEntries(trace: Trace | undefined, limit = Infinity): TraceEntry[] {
  const entries: TraceEntry[] = [];
  for (let at = trace; at && entries.length < limit; at = at.next) {
    const { file, name } = at.code as Code;
    entries.push({ file, name, skipped: at.skipped, ...(at.awaits && { awaits: true }), ...file.position(at.offset) });
  }
  return entries;
}

/** Lines in V8's format, which libraries parse, each with a line break before it. */
export function formatEntries(entries: readonly TraceEntry[]): string {
  return entries
    .map(({ file, line, column, name, skipped, awaits }) => {
      const place = `${file.name}:${line}:${column}`;
      const call = `${awaits ? 'async ' : ''}${name ? `${name} (${place})` : place}`;
      return `\n    at ${call}${skipped > 0 ? `\n    ... ${skipped} more calls` : ''}`;
    })
    .join('');
}
