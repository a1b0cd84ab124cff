// Making a function's frame, and running its body in it.
import { Limit, Slot, type Entry, type Frame, type Node, type Runnable, type Value } from '../frame';
import { makeRoom, unwind } from './errors';
import { apply, listOf, setPrototypeOf } from './intrinsics';
import { VOID, callHost, stack, state } from './state';

type V = Value;

export function blankFrame(size: number): Frame {
  return apply(listOf, undefined, { __proto__: null, length: size });
}

export function copyFrame(frame: Frame): Frame {
  return apply(listOf, undefined, frame);
}

/**
 * `count` arguments go into the frame, and the other slots start undefined. V8 is quickest with a size that is spelled
 * out.
 */
function smallFrame(count: number, parent: V, callee: V, at: number, self: V, a: V, b: V, c: V, d: V): Frame {
  return listOf(
    parent, callee, at, self,
    count > 0 ? a : undefined, count > 1 ? b : undefined, count > 2 ? c : undefined, count > 3 ? d : undefined,
  );
}

function largeFrame(
  code: Runnable, size: number, count: number,
  parent: V, callee: V, at: number, self: V, a: V, b: V, c: V, d: V, e: V, g: V,
): Frame {
  const none = undefined;
  const p = count > 0 ? a : none, q = count > 1 ? b : none, r = count > 2 ? c : none, s = count > 3 ? d : none;
  const t = count > 4 ? e : none, u = count > 5 ? g : none;
  if (size <= 12) return listOf(parent, callee, at, self, p, q, r, s, t, u, none, none);
  if (size <= 16) return listOf(parent, callee, at, self, p, q, r, s, t, u, none, none, none, none, none, none);
  if (size > 24) return wideFrame(code, listOf(parent, callee, at, self, p, q, r, s, t, u));
  return listOf(
    parent, callee, at, self, p, q, r, s, t, u,
    none, none, none, none, none, none, none, none, none, none, none, none, none, none,
  );
}

/** `start` holds the header and arguments. */
function wideFrame(code: Runnable, start: Frame): Frame {
  if (code.blank?.length !== code.size) code.blank = blankFrame(code.size);
  const f = copyFrame(code.blank);
  for (let index: number = Slot.Parent; index < start.length; index++) f[index] = start[index];
  return f;
}

/** Gives what the function returns. */
export function runFrame(f: Frame, body: Node): Value {
  const { depth } = state;
  if (depth >= state.room) makeRoom();
  stack[depth] = f;
  state.depth = depth + 1;
  let result;
  try {
    result = body(f);
  } catch (error) {
    throw unwind(error, depth);
  }
  stack[depth] = undefined;
  state.depth = depth;
  return result === VOID ? undefined : result;
}

/**
 * Walks the code, which it first has built. Fusing gives the entry an `enter` of its own in front of this one. V8 takes
 * a property that is set only once for a constant, so it can then inline one fused function into another.
 */
export class WalkedEntry implements Entry {
  constructor(readonly code: Runnable) {}

  enter(parent: V, callee: V, self: V, a?: V, b?: V, c?: V, d?: V, e?: V, g?: V): Value {
    const { code } = this;
    if (--code.budget < 0 || (code.edition !== state.edition && !code.isResumable)) {
      callHost(state.host.build, code);
      if (code.isFused) return this.enter(parent, callee, self, a, b, c, d, e, g);
    }
    const { size, passed, at } = code;
    const f = size <= Limit.SmallFrame
      ? smallFrame(passed, parent, callee, at, self, a, b, c, d)
      : largeFrame(code, size, passed, parent, callee, at, self, a, b, c, d, e, g);
    return runFrame(f, code.tree);
  }
}

// A script's additions to Object.prototype must not see an entry being set up.
setPrototypeOf(WalkedEntry.prototype, null);
