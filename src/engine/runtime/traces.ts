// The script's call stack, and the `stack` property that shows it.
import { Request, Slot, type Runnable, type Trace, type Value } from '../frame';
import { getPrototypeOf, isObject, realmGlobal, tryDefineProperty } from './intrinsics';
import { bareCalls, callHost, stack, state } from './state';
import { CodeTag, NotesTag } from './tags';

const INNER_CALLS = 16;
const OUTER_CALLS = 4;
const AWAITING_CALLS = 10;

export function codeAt(depth: number): Runnable {
  const f = stack[depth];
  if (f === undefined) return bareCalls[depth].code!;
  const callee = f[Slot.Callee];
  return typeof callee === 'function' ? CodeTag.of(callee)! : callee;
}

export function offsetAt(depth: number): number {
  return stack[depth]?.[Slot.Site] ?? bareCalls[depth].at;
}

export function setPlace(at: number): void {
  const f = stack[state.depth - 1];
  if (f !== undefined) f[Slot.Site] = at;
  else if (state.depth > 0) bareCalls[state.depth - 1].at = at;
}

/** The depth of the innermost call of a function, or the stack's own if there is none. */
export function depthOf(fn: Value): number {
  const code = typeof fn === 'function' ? CodeTag.of(fn) : undefined;
  for (let depth = state.depth - 1; code !== undefined && depth >= 0; depth--) {
    const f = stack[depth];
    if (f === undefined ? bareCalls[depth].code === code : f[Slot.Callee] === fn) return depth;
  }
  return state.depth;
}

/** The async functions that led to the running one, and are waiting. */
function awaitingCalls(task = state.task, most = AWAITING_CALLS): Trace | undefined {
  while (task !== undefined && task.frame?.[Slot.Request] !== Request.Await) task = task.caller;
  if (task === undefined) return undefined;
  const next = most > 1 && task.caller !== undefined ? awaitingCalls(task.caller, most - 1) : undefined;
  return { code: task.code, offset: task.frame![Slot.Site], skipped: 0, awaits: true, next };
}

export function captureTrace(depth: number = state.depth): Trace | undefined {
  let next = awaitingCalls();
  for (let index = 0; index < depth; index++) {
    const skipped = index === OUTER_CALLS && depth > OUTER_CALLS + INNER_CALLS ? depth - INNER_CALLS - index : 0;
    index += skipped;
    next = { code: codeAt(index), offset: offsetAt(index), skipped, awaits: false, next };
  }
  return next;
}

function headingOf(error: Value): string {
  try {
    const { name = 'Error', message } = error;
    return name && message ? `${name}: ${message}` : `${name || message || ''}`;
  } catch (failure) {
    if (state.abort !== undefined) throw failure;
    return 'Error';
  }
}

function ownerOfStack(error: Value): Value {
  while (isObject(error) && NotesTag.of(error)?.stack === undefined) error = getPrototypeOf(error);
  return error;
}

/** As in V8, the text is made when it is first read, so it has the name that a subclass's constructor gave. */
const stackProperty = {
  __proto__: null,
  configurable: true,
  enumerable: false,
  get(this: Value): Value {
    const error = ownerOfStack(this);
    const notes = NotesTag.of(error);
    const known = notes?.stack;
    if (known === undefined || !('trace' in known)) return known?.value;
    notes!.stack = { __proto__: null, value: undefined } as { value: Value };
    return (notes!.stack.value = headingOf(error) + callHost(state.host.formatTrace, known.trace, known.limit));
  },
  set(this: Value, value: Value): void {
    tryDefineProperty(this, 'stack', {
      __proto__: null,
      value,
      writable: true,
      configurable: true,
    } as PropertyDescriptor);
  },
};

/** Gives an object a `stack` that lists script frames only. */
export function writeStack(error: Value, trace: Trace | undefined): void {
  const limit = realmGlobal.Error?.stackTraceLimit;
  NotesTag.on(error).stack = { trace, limit: typeof limit === 'number' ? limit : 0 };
  tryDefineProperty(error, 'stack', stackProperty);
}
