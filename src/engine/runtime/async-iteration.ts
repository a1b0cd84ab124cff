// `for await` and the `yield*` of async generators.
import { Request, Resumption, Slot, type Frame, type Value } from '../frame';
import {
  ask, endDelegation, failWithoutThrow, iteratorMethod, resumed, takeResumption, type Subroutine,
} from './coroutines';
import { caught, holdThrow, type Pending } from './errors';
import { apply, asyncIteratorKey, invoke, iteratorKey } from './intrinsics';
import { closeCursor, cursorOver, finishCursor, iteratorResult, optionalMethod, type Cursor } from './iteration';
import { VOID } from './state';

function asyncFromSync(cursor: Cursor): object {
  const { iterator, next } = cursor;
  const relay = (key: string) => async (...args: Value[]): Promise<Value> => {
    const method = key === 'next' ? next : optionalMethod(iterator, key);
    if (method === undefined && key === 'throw') {
      closeCursor(cursor);
      failWithoutThrow();
    }
    if (method === undefined && key === 'return') return { value: args[0], done: true };
    const result = iteratorResult(apply(method, iterator, args));
    const done = !!result.done;
    const { value } = result;
    try {
      return { value: await value, done };
    } catch (error) {
      if (!done && key !== 'return') finishCursor(cursor, holdThrow(error));
      throw error;
    }
  };
  return { next: relay('next'), throw: relay('throw'), return: relay('return') };
}

export function openAsyncCursor(iterable: Value): Cursor {
  const method = optionalMethod(iterable, asyncIteratorKey);
  if (method !== undefined) return cursorOver(invoke(method, iterable));
  return cursorOver(asyncFromSync(cursorOver(invoke(iteratorMethod(iterable, iteratorKey), iterable))));
}

export function requestNext(cursor: Cursor): Value {
  cursor.done = true;
  return invoke(cursor.next, cursor.iterator);
}

/** The value of the `await` that has just resumed. */
function awaited(f: Frame): Value {
  resumed(f);
  return f[Slot.Transfer];
}

export function* closeAsync(f: Frame, cursor: Cursor, pending: Pending): Subroutine {
  if (cursor.done) return undefined;
  try {
    const method = optionalMethod(cursor.iterator, 'return');
    if (method === undefined) return undefined;
    yield ask(f, Request.Await, invoke(method, cursor.iterator));
    iteratorResult(awaited(f));
  } catch (error) {
    if (!pending.threw) throw error;
    caught(error, false);
  }
  return undefined;
}

export function* delegateAsync(f: Frame, iterable: Value): Subroutine {
  const { iterator, next } = openAsyncCursor(iterable);
  for (let how = Resumption.Next, sent; ; how = takeResumption(f), sent = f[Slot.Transfer]) {
    const method =
      how === Resumption.Next ? next : optionalMethod(iterator, how === Resumption.Throw ? 'throw' : 'return');
    if (method === undefined && how === Resumption.Return) {
      yield ask(f, Request.Await, sent);
      const value = awaited(f);
      return value === undefined ? VOID : value;
    }
    if (method === undefined && how === Resumption.Throw) {
      const close = optionalMethod(iterator, 'return');
      if (close !== undefined) {
        yield ask(f, Request.Await, invoke(close, iterator));
        iteratorResult(awaited(f));
      }
      failWithoutThrow();
    }
    yield ask(f, Request.Await, invoke(method, iterator, sent));
    const result = iteratorResult(awaited(f));
    if (result.done) return endDelegation(f, how, result.value);
    yield ask(f, Request.Yield, result.value);
  }
}
