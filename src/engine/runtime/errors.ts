// Raising errors, and noting where each exception came from.
import { UNCHECKED_CALLEE, type HostFunction, type Trace, type Value } from '../frame';
import { NativeError, hasOwn, isPrototypeOf, nativeErrors, sameValue, textOf, uncurry } from './intrinsics';
import { noteMessage } from './messages';
import { ABORT, UNSET, bareCalls, callHost, stack, state } from './state';
import { NotesTag } from './tags';
import { captureTrace, setPlace, writeStack } from './traces';

const startsWith = uncurry(String.prototype.startsWith);
const endsWith = uncurry(String.prototype.endsWith);

export function fail(kind: string, message: string): never {
  throw new nativeErrors[kind](message);
}

export function failAt(at: number, kind: string, message: string): never {
  const error = new nativeErrors[kind](message);
  setPlace(at);
  noteThrown(error);
  throw error;
}

export function failUnset(at: number, name: string): never {
  const message =
    name === 'this'
      ? "Must call super constructor in derived class before accessing 'this' or returning from derived constructor"
      : `Cannot access '${name}' before initialization`;
  failAt(at, 'ReferenceError', message);
}

/** Names a value in a message without running any of the script's code. */
export function describe(value: Value): string {
  if (typeof value === 'string') return `"${value}"`;
  return typeof value === 'function' || (typeof value === 'object' && value !== null) ? typeof value : textOf(value);
}

export function stampError(error: Value, trace: Trace | undefined, raised: boolean): void {
  writeStack(error, trace);
  NotesTag.on(error).origin = { trace, raised };
}

/** Called by whatever first sees an exception. One that no `throw` announced comes from V8 or a builtin. */
export function noteThrown(value: Value): void {
  if (sameValue(value, state.thrown) || state.abort !== undefined) return;
  const trace = captureTrace();
  if (NotesTag.of(value)?.origin === undefined && isUnstampedError(value)) {
    if (trace !== undefined) nameCallee(value, trace);
    stampError(value, trace, true);
  }
  announce(value, trace);
}

function nameCallee(error: Value, { code, offset }: Trace): void {
  const { message } = error;
  if (typeof message !== 'string' || !startsWith(message, UNCHECKED_CALLEE)) return;
  const wanted = endsWith(message, 'constructor') ? 'constructor' : 'function';
  error.message = `${callHost(state.host.calleeAt, code, offset)} is not a ${wanted}`;
}

/** V8 leaves an own `stack` of undefined on the errors that it makes, as stack capture is off in the realm. */
function isUnstampedError(value: Value): boolean {
  return isPrototypeOf(NativeError.prototype, value) && hasOwn(value, 'stack') && value.stack === undefined;
}

function announce(value: Value, trace: Trace | undefined): void {
  state.thrown = value;
  state.thrownAt = trace;
  if (state.watchesThrows) callHost(state.host.threw, value);
}

export function throwValue(value: Value): never {
  const origin = NotesTag.of(value)?.origin;
  if (origin !== undefined) origin.raised = false;
  announce(value, origin?.trace ?? captureTrace());
  throw value;
}

/** Pops the frame at `depth` as an exception leaves it, and returns the exception. */
export function unwind(error: Value, depth: number): Value {
  try {
    noteThrown(error);
  } finally {
    while (state.depth > depth) stack[--state.depth] = undefined;
  }
  return error;
}

/**
 * Calls the host as if the running function had not been entered, so that an error or warning is placed at the call.
 */
export function blameCaller(report: HostFunction, value: Value): void {
  const { depth } = state;
  const f = stack[depth - 1];
  const { code } = bareCalls[depth - 1];
  if (depth > 1) stack[--state.depth] = undefined;
  try {
    callHost(report, value);
  } catch (error) {
    noteThrown(error);
    throw error;
  } finally {
    stack[depth - 1] = f;
    bareCalls[depth - 1].code = code;
    state.depth = depth;
  }
}

/** What a `catch` clause receives. */
export function caught(error: Value, asMessage: boolean): Value {
  if (state.abort !== undefined) throw ABORT;
  noteThrown(error);
  state.thrown = UNSET;
  return asMessage && NotesTag.of(error)?.origin?.raised ? noteMessage(error.message) : error;
}

/** A completion that waits while a `finally` block runs. */
export interface Pending {
  readonly threw: boolean;
  readonly value: Value;
  readonly trace: Trace | undefined;
}

export function holdThrow(error: Value): Pending {
  return { threw: true, value: caught(error, false), trace: state.thrownAt };
}

export function release(pending: Pending): Value {
  if (!pending.threw) return pending.value;
  state.thrownAt = pending.trace;
  throw (state.thrown = pending.value);
}

/** Lets the stack grow, or refuses the call. */
export function makeRoom(): void {
  if (state.abort !== undefined) throw ABORT;
  const { depth, maxDepth } = state;
  if (depth >= maxDepth) {
    fail('RangeError', `Maximum call stack size exceeded: more than ${maxDepth} nested calls (see maxDepth)`);
  }
  const room = depth * 2 + 16 < maxDepth ? depth * 2 + 16 : maxDepth;
  while (stack.length < room) stack[stack.length] = undefined;
  while (bareCalls.length < room) bareCalls[bareCalls.length] = { code: undefined, at: 0 };
  state.room = room;
}
