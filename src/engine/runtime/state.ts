// The mutable state of one interpreter, and the only way from its realm into the host.
import type { BareCall, Frame, Host, HostFunction, Task, Trace, Value } from '../frame';
import { freeze, nativeErrors, sameValue, setPrototypeOf } from './intrinsics';

const marker = (): object => freeze(setPrototypeOf({}, null));

/** In a slot or cell: the declaration has not run yet. */
export const UNSET = marker();
/** In a slot: a fused loop has taken the value out. */
export const HELD = marker();
/** From a statement: `return undefined`. Any other value is returned as itself. */
export const VOID = marker();
/** From a statement: a `yield` or `await` is leaving the function. */
export const SUSPEND = marker();
/** In a call site: no function has been found to suit it. */
export const NO_CALLEE = marker();
/** Thrown through the script while `state.abort` is set. */
export const ABORT = marker();

/** The active frames, outermost first. Where a call has none, it is in `bareCalls` instead. */
export const stack: (Frame | undefined)[] = setPrototypeOf([undefined], null);
export const bareCalls: BareCall[] = setPrototypeOf([{ code: undefined, at: 0 }], null);

export const state = {
  host: undefined as unknown as Host,
  depth: 0,
  /** The depth at which the next call has to stop and check the limits. */
  room: 0,
  maxDepth: 0,
  /** How often all trees have been declared out of date. */
  edition: 0,
  /** Why the script is being ended. No `catch` or `finally` runs while this is set. */
  abort: undefined as unknown,
  /** The exception in flight, and where it was thrown. */
  thrown: UNSET as Value,
  thrownAt: undefined as Trace | undefined,
  /** What the host is throwing on purpose. */
  passing: UNSET as Value,
  watchesThrows: false,
  /** The innermost async function that is running. */
  task: undefined as Task | undefined,
  /** Whether the jsi dialect has frozen any object. */
  anyFrozen: false,
};

export function callHost(run: HostFunction, a?: Value, b?: Value, c?: Value, d?: Value): Value {
  if (state.abort !== undefined) throw ABORT;
  try {
    return state.host.cross(run, a, b, c, d);
  } catch (error) {
    const deliberate = sameValue(error, state.passing);
    state.passing = UNSET;
    // Otherwise the stack ran out before the host could convert its own error, which must not reach the script.
    throw deliberate ? error : new nativeErrors.RangeError('Maximum call stack size exceeded');
  }
}
