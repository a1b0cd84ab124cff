// The slow paths of calls, and what makes a function the script's own.
import type { CallSite, LoopTier, Runnable, Value } from '../frame';
import { describe, fail } from './errors';
import {
  apply, boxed, construct, functionPrototype, hasOwn, isObject, nativeToString, NativeProxy, realmGlobal,
} from './intrinsics';
import { define } from './objects';
import { UNSET, callHost, state } from './state';
import { CodeTag } from './tags';

/** How V8 shows a bound function, a Proxy, and others that it makes around a script's values. */
const NAMELESS_BUILTIN = nativeToString(functionPrototype);

/** Vets a callee. Returns the function to call. */
export function admit(site: CallSite, callee: Value, self: Value, count: number): Value {
  const fn = typeof callee === 'function' ? callee : callHost(state.host.notCallable, site, callee, self);
  if (!site.counts || fn === site.admitted) return fn;
  const code = CodeTag.of(fn);
  // A wrong count may be only a warning, which has to come each time.
  if (code !== undefined && (count < code.minArguments || count > code.maxArguments)) {
    callHost(state.host.wrongCount, code, count);
  } else if (site.hasFixedCount && !(code === undefined ? nativeToString(fn) === NAMELESS_BUILTIN : code.keepsData)) {
    site.admitted = fn;
  }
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
  return admit(site, fn, undefined, count);
}

/** What a class extends can be changed, or be `null`. */
export function superConstructor(parent: Value): Value {
  if (typeof parent === 'function' && parent !== functionPrototype) return parent;
  fail('TypeError', `Super constructor ${parent === functionPrototype ? null : describe(parent)} is not a constructor`);
}

export function sloppyThis(self: Value): Value {
  return isObject(self) ? self : self === undefined || self === null ? realmGlobal : boxed(self);
}

/** Old code expects a sloppy function to have a `caller` and `arguments`, but to V8 all of ours are strict. */
export function activationProperty(target: Value, name: string): Value {
  const isSupplied = typeof target === 'function' && CodeTag.of(target)?.isSloppyFunction && !hasOwn(target, name);
  return isSupplied ? callHost(state.host.activation, target, name) : UNSET;
}

export function argumentsObject(values: ArrayLike<Value>): IArguments {
  return apply(function () { return arguments; }, undefined, values);
}

export function own(fn: Value, code: Runnable): Value {
  return new CodeTag(fn, code);
}

export function isWarm(tier: LoopTier): boolean {
  if (tier.fused === undefined) callHost(tier.warm);
  if (tier.fused !== undefined) tier.budget = 0;
  return tier.fused !== undefined;
}

export function withLength(fn: Value, length: number): Value {
  if (fn.length !== length) define(fn, 'length', { value: length });
  return fn;
}
