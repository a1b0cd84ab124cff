// Generators and async functions. Their state is all in the frame: a suspended body returns SUSPEND, and the next run
// finds its way back down to the node that stopped.
import { Request, Resumption, Slot, type Frame, type Runnable, type Task, type Value } from '../frame';
import { describe, fail } from './errors';
import { runFrame } from './frames';
import { NativePromise, generatorNext, invoke, iteratorKey } from './intrinsics';
import { closeCursor, cursorOver, iteratorResult, optionalMethod, type Cursor } from './iteration';
import { SUSPEND, VOID, callHost, state } from './state';

/** Runs a body until it stops. Returns SUSPEND or the function's result. */
export function proceed(code: Runnable, f: Frame, how?: Resumption, value?: Value): Value {
  if (!code.isFused && --code.budget < 0) callHost(state.host.build, code);
  f[Slot.Request] = undefined;
  f[Slot.Resumption] = how;
  f[Slot.Transfer] = value;
  return runFrame(f, code.resume);
}

export function proceedWithTask(task: Task, how?: Resumption, value?: Value): Value {
  const outer = state.task;
  state.task = task;
  try {
    return proceed(task.code, task.frame!, how, value);
  } finally {
    state.task = outer;
  }
}

/** Acts on how a suspended node was resumed: carries on, throws, or gives the signal of a `return`. */
export function resumed(f: Frame): Value {
  const how = f[Slot.Resumption];
  const value = f[Slot.Transfer];
  f[Slot.Resumption] = undefined;
  if (how === Resumption.Throw) throw value;
  if (how === Resumption.Return) return value === undefined ? VOID : value;
  return undefined;
}

/**
 * What a native generator delegates to with `yield*`, which hands over `next`, `throw` and `return` with their values.
 */
export class GeneratorDriver {
  #started = false;
  readonly #code: Runnable;
  readonly #frame: Frame;

  constructor(code: Runnable, frame: Frame) {
    this.#code = code;
    this.#frame = frame;
  }

  [iteratorKey](): this {
    return this;
  }

  next(value: Value): Value {
    const how = this.#started ? Resumption.Next : undefined;
    this.#started = true;
    return this.#run(how, value);
  }

  throw(value: Value): Value {
    return this.#run(Resumption.Throw, value);
  }

  return(value: Value): Value {
    return this.#run(Resumption.Return, value);
  }

  #run(how: Resumption | undefined, sent: Value): Value {
    const f = this.#frame;
    const result = proceed(this.#code, f, how, sent);
    if (result !== SUSPEND) return { value: result, done: true };
    return f[Slot.Request] === Request.Yield ? { value: f[Slot.Transfer], done: false } : f[Slot.Transfer];
  }
}

/** A piece of the runtime that suspends the script's function by yielding. It returns a statement's completion. */
export type Subroutine = Generator<undefined, Value, undefined>;

export function continueSubroutine(routine: Subroutine): Value {
  const step = generatorNext(routine);
  return step.done ? step.value : SUSPEND;
}

export function ask(f: Frame, request: Request, value: Value): undefined {
  f[Slot.Request] = request;
  f[Slot.Transfer] = value;
  return undefined;
}

export function takeResumption(f: Frame): Resumption {
  const how = f[Slot.Resumption];
  f[Slot.Resumption] = undefined;
  return how;
}

export function failWithoutThrow(): never {
  fail('TypeError', "The iterator does not provide a 'throw' method");
}

export function openDelegation(iterable: Value): Cursor {
  return cursorOver(invoke(iteratorMethod(iterable, iteratorKey), iterable));
}

/** One step of `yield*` in a generator. The last leaves its value in the transfer slot. */
export function delegate(f: Frame, cursor: Cursor): Value {
  const sent = f[Slot.Resumption] === undefined ? undefined : f[Slot.Transfer];
  const how = takeResumption(f) ?? Resumption.Next;
  const { iterator } = cursor;
  const method =
    how === Resumption.Next ? cursor.next : optionalMethod(iterator, how === Resumption.Throw ? 'throw' : 'return');
  if (method === undefined && how === Resumption.Return) return sent === undefined ? VOID : sent;
  if (method === undefined && how === Resumption.Throw) {
    closeCursor(cursor);
    failWithoutThrow();
  }
  const result = iteratorResult(invoke(method, iterator, sent));
  if (result.done) return endDelegation(f, how, result.value);
  ask(f, Request.YieldResult, result);
  return SUSPEND;
}

export function iteratorMethod(iterable: Value, key: symbol): Value {
  return optionalMethod(iterable, key) ?? fail('TypeError', `${describe(iterable)} is not iterable`);
}

export function endDelegation(f: Frame, how: Resumption, value: Value): Value {
  if (how === Resumption.Return) return value === undefined ? VOID : value;
  f[Slot.Transfer] = value;
  return undefined;
}

/** What an async function waits on when its script is being ended, so that it leaves no rejection behind. */
export function never(): Promise<never> {
  return new NativePromise(() => {});
}

/** A key that no object has. */
export const UNSET_KEY = Symbol('unset');
