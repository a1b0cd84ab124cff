// The slow paths of calls, and what a function needs on entry.
import { Slot, type CallSite, type Frame, type Runnable, type Value } from '../frame';
import { apply, boxed, construct, hasOwn, isObject, listOf, NativeProxy, realmGlobal } from './intrinsics';
import { define } from './objects';
import { callHost, stack, state } from './state';
import { CodeTag } from './tags';

/** Vets a callee that is not a function, or is new to a call that counts arguments. Returns the function to call. */
export function admit(site: CallSite, callee: Value, self: Value, count: number): Value {
  const fn = typeof callee === 'function' ? callee : callHost(state.host.notCallable, site, callee, self);
  const code = CodeTag.of(fn);
  if (code !== undefined && (count < code.minArguments || count > code.maxArguments)) callHost(state.host.wrongCount, code, count);
  else site.admitted = fn;
  return fn;
}

const constructProbe = { construct: (): object => constructProbe };

export function isConstructor(value: Value): boolean {
  if (typeof value !== 'function') return false;
  try {
    construct(new NativeProxy(value, constructProbe), []);
    return true;
  } catch {
    return false;
  }
}

/** Vets what follows `new`. Unlike a call's, the result is remembered in both dialects, as the test is slow. */
export function admitConstructor(site: CallSite, callee: Value, count: number, counts: boolean): Value {
  const fn = isConstructor(callee) ? callee : callHost(state.host.notCallable, site, callee, undefined);
  return counts ? admit(site, fn, undefined, count) : (site.admitted = fn);
}

export function sloppyThis(self: Value): Value {
  return isObject(self) ? self : self === undefined || self === null ? realmGlobal : boxed(self);
}

const isSloppyFunction = (value: Value): boolean => typeof value === 'function' && CodeTag.of(value)?.isSloppyFunction === true;

/** `target.caller`. Old code expects a sloppy function to have one, but to V8 all of ours are strict. */
export function readCaller(target: Value): Value {
  if (!isSloppyFunction(target) || hasOwn(target, 'caller')) return target.caller;
  let depth = state.depth - 1;
  while (depth > 0 && stack[depth]![Slot.Callee] !== target) depth--;
  const caller = depth > 0 ? stack[depth - 1]![Slot.Callee] : null;
  return isSloppyFunction(caller) ? caller : null;
}

export function blankFrame(size: number): Frame {
  return apply(listOf, undefined, { __proto__: null, length: size });
}

export function copyFrame(frame: Frame): Frame {
  return apply(listOf, undefined, frame);
}

/** A frame too large for the sizes that nodes spell out. `start` holds its header and arguments. */
export function wideFrame(blank: Frame, start: Frame): Frame {
  const f = copyFrame(blank);
  for (let index: number = Slot.Parent; index < start.length; index++) f[index] = start[index];
  return f;
}

/** Makes a function the script's own. */
export function own(fn: Value, code: Runnable): Value {
  return new CodeTag(fn, code);
}

export function withLength(fn: Value, length: number): Value {
  if (fn.length !== length) define(fn, 'length', { value: length });
  return fn;
}
