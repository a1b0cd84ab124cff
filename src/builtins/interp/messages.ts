// What passes between two interpreters. It is all host data, so it can as well pass between threads.
import type { TraceEntry } from '../../engine/traces';
import { copyData } from '../../interp/copy';
import type { Interp } from '../../interp/interp';
import { ScriptError } from '../../interp/script-error';
import { SourceError, SourceFile, type Dialect } from '../../syntax/source-file';
import type { Operation } from './operations';

/** From a parent. Each of `callbacks` is a function of the parent, for which the child makes a stand-in. */
export interface Request {
  readonly operation: Operation;
  readonly args: readonly unknown[];
  readonly callbacks?: readonly string[];
  /** On a thread, the stand-in for an alias does not wait for its result. */
  readonly queuesCalls?: boolean;
}

/** From a child: a call of one of those stand-ins. */
export interface Callback {
  readonly name: string;
  readonly args: readonly unknown[];
}

export interface Failure {
  readonly message: string;
  /** Undefined if what was thrown is not an error; that is then the outcome's value. */
  readonly kind: string | undefined;
  readonly place?: {
    readonly file: string;
    readonly dialect: Dialect;
    readonly line: number;
    readonly column: number;
    readonly text: string;
  };
}

export interface Outcome {
  readonly value?: unknown;
  readonly failure?: Failure;
  /** The script called `exit`. */
  readonly exitStatus?: number;
}

/** How a parent reaches its child. Only a thread can make use of not waiting. */
export interface Link {
  send(request: Request, wait: boolean): Outcome;
  close(): void;
}

/** Functions and userobjs cannot leave their interpreter, so they go as the text that prints them. */
export function exported(interp: Interp, value: unknown): unknown {
  const { describe } = interp.printStyle;
  return copyData(value, undefined, (object) =>
    typeof object === 'function' ? describe(object, false) : interp.objects.find(object)?.name,
  );
}

export function imported(interp: Interp, data: unknown): unknown {
  return copyData(data, interp, () => undefined);
}

export const failed = (message: string): Outcome => ({ failure: { message, kind: 'Error' } });

export function reportOf({ message, place }: Failure): string {
  return `${place ? `${place.file}:${place.line}: ` : ''}error: ${message}\n`;
}

function placeOf({ file, line, column }: TraceEntry): Failure['place'] {
  return { file: file.name, dialect: file.dialect, line, column, text: file.lineText(line) };
}

function failureOf(interp: Interp, { message, kind, value, trace: [entry] }: ScriptError): Outcome {
  const place = entry && placeOf(entry);
  return { failure: { message, kind, place }, value: kind === undefined ? exported(interp, value) : undefined };
}

/** Runs script code for the other interpreter. An Abort is thrown on. */
export function outcomeOf(interp: Interp, run: () => unknown): Outcome {
  return interp.protect(() => {
    try {
      return { value: interp.protect(() => exported(interp, run())) };
    } catch (error) {
      if (error instanceof ScriptError) return failureOf(interp, error);
      throw error;
    }
  });
}

/** Gives the value to the script of `interp`, or throws it what the other threw. */
export function resultOf(interp: Interp, { value, failure }: Outcome): unknown {
  if (!failure) return imported(interp, value);
  const { message, kind, place } = failure;
  if (kind === undefined) throw imported(interp, value);
  if (!place) throw Object.assign(new Error(message), { name: kind });
  const blankLines = '\n'.repeat(place.line - 1);
  throw new SourceError(
    message,
    new SourceFile(place.file, blankLines + place.text, place.dialect),
    blankLines.length + place.column - 1,
    kind,
  );
}
