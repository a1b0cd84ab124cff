// The slow paths of calls, and what makes a function the script's own.
import { Slot, type CallSite, type Frame, type Runnable, type Value } from '../frame';
import { boxed, construct, hasOwn, isObject, NativeProxy, realmGlobal } from './intrinsics';
import { define } from './objects';
import { NO_CALLEE, callHost, stack, state } from './state';
import { CodeTag } from './tags';

/** Vets a callee that is new to a call, and notes how to enter it. Returns the function to call. */
export function admit(site: CallSite, callee: Value, self: Value, count: number): Value {
  return site.patience === 0 && typeof callee === 'function' && !site.counts ? callee : admitSlowly(site, callee, self, count);
}

function admitSlowly(site: CallSite, callee: Value, self: Value, count: number): Value {
  const fn = typeof callee === 'function' ? callee : callHost(state.host.notCallable, site, callee, self);
  const code = CodeTag.of(fn);
  const isMiscounted = code !== undefined && site.counts && (count < code.minArguments || count > code.maxArguments);
  if (isMiscounted) callHost(state.host.wrongCount, code, count);
  // A wrong count may be only a warning, which has to come each time.
  site.admitted = isMiscounted ? NO_CALLEE : fn;
  if (site.patience === 0) return fn;
  site.parent = --site.patience === 0 || code === undefined ? undefined : CodeTag.parentOf(fn);
  site.code = site.parent === undefined ? undefined : code;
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

/** The same for what follows `new`. */
export function admitConstructor(site: CallSite, callee: Value, count: number): Value {
  const fn = isConstructor(callee) ? callee : callHost(state.host.notCallable, site, callee, undefined);
  return admitSlowly(site, fn, undefined, count);
}

export function sloppyThis(self: Value): Value {
  return isObject(self) ? self : self === undefined || self === null ? realmGlobal : boxed(self);
}

const isSloppyFunction = (value: Value): boolean => typeof value === 'function' && CodeTag.of(value)?.isSloppyFunction === true;

/** Old code expects a sloppy function to have a `caller`, but to V8 all of ours are strict. */
export function lacksCaller(target: Value): boolean {
  return isSloppyFunction(target) && !hasOwn(target, 'caller');
}

export function callerOf(target: Value): Value {
  let depth = state.depth - 1;
  while (depth > 0 && stack[depth]![Slot.Callee] !== target) depth--;
  const caller = depth > 0 ? stack[depth - 1]![Slot.Callee] : null;
  return isSloppyFunction(caller) ? caller : null;
}

/** Giving `parent` says that `fn` does nothing but enter its code, so a call may do that itself. */
export function own(fn: Value, code: Runnable, parent?: Frame): Value {
  return new CodeTag(fn, code, parent);
}

export function withLength(fn: Value, length: number): Value {
  if (fn.length !== length) define(fn, 'length', { value: length });
  return fn;
}
