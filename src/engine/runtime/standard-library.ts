// The few standard functions that have to be ours: those that take or show source text, and those that take a stack.
import { Slot, type Value } from '../frame';
import { withLength } from './calls';
import { captureTrace, fail, stampError, writeStack } from './errors';
import {
  NativeError, construct, functionPrototype, getPrototypeOf, isObject, nativeErrors, realmGlobal, setPrototypeOf, uncurry,
} from './intrinsics';
import { define, defineData, defineHidden } from './objects';
import { callHost, stack, state } from './state';
import { CodeTag, NotesTag } from './tags';

const nativeToString = uncurry(functionPrototype.toString);

export function asNative<T extends object>(fn: T): T {
  NotesTag.on(fn).native = true;
  return fn;
}

const replaced = {
  eval(source: Value): Value {
    return typeof source === 'string' ? callHost(state.host.evalGlobal, source) : source;
  },
  toString(this: Value): string {
    const code = typeof this === 'function' ? CodeTag.of(this) : undefined;
    if (code !== undefined) return callHost(state.host.sourceOf, code);
    return NotesTag.of(this)?.native ? `function ${this.name}() { [native code] }` : nativeToString(this);
  },
  captureStackTrace(target: Value, above: Value): void {
    if (!isObject(target)) fail('TypeError', 'Invalid argument');
    let depth = state.depth;
    while (depth > 0 && stack[depth - 1]![Slot.Callee] !== above) depth--;
    writeStack(target, captureTrace(depth > 0 ? depth - 1 : state.depth));
  },
};

export const globalEval = replaced.eval;

/** Puts a constructor of ours in the place of a built-in one. */
function standIn(original: Value, fn: Value, parent: object): Value {
  define(fn, 'prototype', { value: original.prototype, writable: false });
  define(original.prototype, 'constructor', { value: fn });
  if (realmGlobal[original.name] === original) realmGlobal[original.name] = fn;
  return asNative(withLength(setPrototypeOf(fn, parent), original.length));
}

function replaceErrorConstructor(name: string, parent: object): Value {
  const original = nativeErrors[name];
  const fn: Value = {
    [name]: function (...args: Value[]): Value {
      const error = construct(original, args, new.target === undefined || new.target === fn ? original : new.target);
      // The constructors of its subclasses are not part of where an error happened.
      let depth = state.depth;
      while (depth > 0 && new.target !== undefined && stack[depth - 1]![Slot.NewTarget] === new.target && new.target !== fn) depth--;
      stampError(error, captureTrace(depth), false);
      return error;
    },
  }[name];
  return standIn(original, fn, parent);
}

function replaceFunctionConstructor(sample: Value, prefix: string, parent: object): Value {
  const original = getPrototypeOf(sample).constructor;
  const fn = {
    [original.name]: function (...args: Value[]): Value {
      let parameters = '';
      for (let index = 0; index < args.length - 1; index++) parameters += index === 0 ? `${args[index]}` : `,${args[index]}`;
      const made = callHost(state.host.makeFunction, prefix, parameters, args.length === 0 ? '' : `${args[args.length - 1]}`);
      const prototype = new.target?.prototype;
      return isObject(prototype) ? setPrototypeOf(made, prototype) : made;
    },
  }[original.name];
  return standIn(original, fn, parent);
}

export function installStandardLibrary(): void {
  // Without a limit V8 captures no stacks, which would show the interpreter's frames.
  delete (NativeError as Value).stackTraceLimit;
  const error = replaceErrorConstructor('Error', functionPrototype);
  defineHidden(error, 'captureStackTrace', asNative(replaced.captureStackTrace));
  defineData(error, 'stackTraceLimit', 10);
  for (const name in nativeErrors) if (name !== 'Error') replaceErrorConstructor(name, error);

  const plain = replaceFunctionConstructor(function () {}, 'function', functionPrototype);
  replaceFunctionConstructor(function* () {}, 'function*', plain);
  replaceFunctionConstructor(async function () {}, 'async function', plain);
  replaceFunctionConstructor(async function* () {}, 'async function*', plain);
  functionPrototype.toString = asNative(replaced.toString);
  realmGlobal.eval = asNative(globalEval);
  // V8 adds these; neither is ECMAScript, and WebAssembly would run code that we did not parse.
  delete realmGlobal.console;
  delete realmGlobal.WebAssembly;
}
