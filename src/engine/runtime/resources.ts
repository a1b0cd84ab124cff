// `using` and `await using`.
import { Request, type Frame, type Value } from '../frame';
import { ask, resumed, type Subroutine } from './coroutines';
import { caught, describe, fail, release, type Pending } from './errors';
import { asyncDisposeKey, disposeKey, invoke, isObject, nativeErrors } from './intrinsics';
import { optionalMethod } from './iteration';

interface Resource {
  readonly value: Value;
  /** Undefined for `null` and `undefined`, which need no disposing. */
  readonly method: Value;
  /** Whether `await using` waits for what the method returns. */
  readonly isAsync: boolean;
}

export function resourceOf(value: Value, mayBeAsync: boolean): Resource {
  if (value === undefined || value === null) return { value, method: undefined, isAsync: false };
  if (!isObject(value)) fail('TypeError', `${describe(value)} cannot be disposed of: "using" needs an object`);
  const asyncMethod = mayBeAsync ? optionalMethod(value, asyncDisposeKey) : undefined;
  const method = asyncMethod ?? optionalMethod(value, disposeKey);
  if (method === undefined) {
    fail('TypeError', `The object has no Symbol.${mayBeAsync ? 'asyncDispose' : 'dispose'} method`);
  }
  return { value, method, isAsync: asyncMethod !== undefined };
}

/** What is thrown when disposing fails. */
function combined(error: Value, pending: Pending | undefined): Value {
  if (!pending?.threw) return error;
  return new nativeErrors.SuppressedError(
    caught(error, false),
    pending.value,
    'An error was suppressed during disposal',
  );
}

export function dispose({ value, method }: Resource, pending: Pending | undefined): void {
  try {
    if (method !== undefined) invoke(method, value);
  } catch (error) {
    throw combined(error, pending);
  }
  if (pending !== undefined) release(pending);
}

export function* disposeAsync(f: Frame, { value, method, isAsync }: Resource, pending: Pending): Subroutine {
  try {
    const result = method === undefined ? undefined : invoke(method, value);
    yield ask(f, Request.Await, isAsync ? result : undefined);
    resumed(f);
  } catch (error) {
    throw combined(error, pending);
  }
  return undefined;
}
