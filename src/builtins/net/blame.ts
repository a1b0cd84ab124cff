// Places an error at a callback, when no line of the script is running: what the callback gave back is at fault.
import type { Interp } from '../../interp/interp';
import { SourceError } from '../../syntax/source-file';
import { reportingFailure } from '../event/loop';

export function errorAt({ engine }: Interp, callback: unknown, message: string): Error {
  const code = engine.codeOf(callback);
  return code ? new SourceError(message, code.file, code.start, 'TypeError') : new TypeError(message);
}

/** Reports what a callback threw. If the place of the throw is not known, it is the callback's. */
export function reportFrom(interp: Interp, callback: unknown, thrown: unknown): void {
  const { NotesTag, state } = interp.engine.runtime;
  const trace = NotesTag.of(thrown)?.origin?.trace ?? (Object.is(state.thrown, thrown) ? state.thrownAt : undefined);
  reportingFailure(interp, () => {
    throw trace ? thrown : errorAt(interp, callback, interp.describeError(thrown).message);
  });
}
