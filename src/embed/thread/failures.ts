// Errors between threads. Posting one would lose its class, which is how a host tells a limit from a script's mistake.
import { Abort } from '../../engine/embedder';
import type { TraceEntry } from '../../engine/traces';
import { Interrupted } from '../../interp/interruption';
import { LimitExceeded } from '../../interp/limits';
import { Exit, ScriptError } from '../../interp/script-error';
import { SourceFile } from '../../syntax/source-file';

const aborts = { Interrupted, LimitExceeded, Abort };

export type Failure =
  | { readonly type: 'thrown' }
  | { readonly type: 'Exit'; readonly status: number }
  | { readonly type: keyof typeof aborts; readonly message: string }
  | ({ readonly type: 'ScriptError' } & Pick<ScriptError, 'message' | 'kind' | 'trace' | 'stack'>);

/** Gives what can be posted as it is, and the value that has to be packed. */
export function takeApart(error: unknown): [Failure, unknown] {
  if (error instanceof ScriptError) {
    const { message, kind, trace, stack, value } = error;
    return [{ type: 'ScriptError', message, kind, trace, stack }, value];
  }
  if (error instanceof Exit) return [{ type: 'Exit', status: error.status }, undefined];
  if (!(error instanceof Abort)) return [{ type: 'thrown' }, error];
  const type = (Object.keys(aborts) as (keyof typeof aborts)[]).find((name) => error instanceof aborts[name])!;
  return [{ type, message: error.message }, error.value];
}

function revived({ name, text, dialect, asWritten }: SourceFile): SourceFile {
  const file = new SourceFile(name, text, dialect);
  if (asWritten.text !== text) file.asWritten = new SourceFile(name, asWritten.text, dialect);
  return file;
}

export function putTogether(failure: Failure, value: unknown): unknown {
  if (failure.type === 'thrown') return value;
  if (failure.type === 'Exit') return new Exit(failure.status);
  if (failure.type !== 'ScriptError') return new aborts[failure.type](failure.message, { value });
  const trace = failure.trace.map((entry): TraceEntry => ({ ...entry, file: revived(entry.file) }));
  return Object.assign(new ScriptError(failure.message, failure.kind, value, trace), { stack: failure.stack });
}
