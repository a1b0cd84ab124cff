// The few standard functions that have to be ours: those that take or show source text, and those that take a stack.
import type { Value } from '../frame';
import { withLength } from './calls';
import { fail, stampError } from './errors';
import {
  NativeError, construct, createObject, functionPrototype, getOwnPropertyDescriptor,
  getPrototypeOf, hasOwn, isObject, nativeErrors, nativeToString, ownKeys, realmGlobal, setPrototypeOf,
} from './intrinsics';
import { define, defineData, defineHidden } from './objects';
import { callHost, state } from './state';
import { CodeTag, NotesTag } from './tags';
import { captureTrace, depthOf, writeStack } from './traces';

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
    writeStack(target, captureTrace(depthOf(above)));
  },
};

export const globalEval = replaced.eval;

/** Puts a constructor of ours in the place of a built-in one. */
function standIn(original: Value, fn: Value, parent: object): Value {
  define(fn, 'prototype', { value: original.prototype, writable: false });
  define(original.prototype, 'constructor', { value: fn });
  const statics = ownKeys(original);
  for (let index = 0; index < statics.length; index++) {
    if (!hasOwn(fn, statics[index])) define(fn, statics[index], getOwnPropertyDescriptor(original, statics[index]));
  }
  if (realmGlobal[original.name] === original) realmGlobal[original.name] = fn;
  return asNative(withLength(setPrototypeOf(fn, parent), original.length));
}

function replaceErrorConstructor(name: string, parent: object): Value {
  const original = nativeErrors[name];
  const fn: Value = {
    [name]: function (...args: Value[]): Value {
      const error = construct(original, args, new.target === undefined || new.target === fn ? original : new.target);
      // The constructors of its subclasses are not part of where an error happened.
      stampError(error, captureTrace(depthOf(new.target)), false);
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
      for (let index = 0; index < args.length - 1; index++) {
        parameters += index === 0 ? `${args[index]}` : `,${args[index]}`;
      }
      const made = callHost(
        state.host.makeFunction,
        prefix,
        parameters,
        args.length === 0 ? '' : `${args[args.length - 1]}`,
      );
      const prototype = new.target?.prototype;
      return isObject(prototype) ? setPrototypeOf(made, prototype) : made;
    },
  }[original.name];
  return standIn(original, fn, parent);
}

/** What `using` needs of the standard library, for a Node that lacks it. */
function supplySuppressedError(): void {
  function SuppressedError(error: Value, suppressed: Value, message: Value): Value {
    const made = construct(NativeError, [message], new.target);
    defineHidden(made, 'error', error);
    defineHidden(made, 'suppressed', suppressed);
    return made;
  }
  SuppressedError.prototype = createObject(NativeError.prototype);
  defineHidden(SuppressedError.prototype, 'constructor', SuppressedError);
  defineHidden(SuppressedError.prototype, 'name', 'SuppressedError');
  defineHidden(SuppressedError.prototype, 'message', '');
  defineHidden(realmGlobal, 'SuppressedError', (nativeErrors.SuppressedError = SuppressedError));
}

export function installStandardLibrary(): void {
  if (nativeErrors.SuppressedError === undefined) supplySuppressedError();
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
