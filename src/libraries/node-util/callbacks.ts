// Between functions that take a callback and those that give a promise.
type Callable = (this: unknown, ...args: unknown[]) => unknown;

const CUSTOM = Symbol.for('nodejs.util.promisify.custom');

function requireFunction(value: unknown, what: string): asserts value is Callable {
  if (typeof value === 'function') return;
  throw Object.assign(new TypeError(`${what} must be a function`), { code: 'ERR_INVALID_ARG_TYPE' });
}

/** Timers take their callback first. */
function promisedTimer(original: Callable): Callable | undefined {
  if (original === setTimeout) return (delay, value) => new Promise((resolve) => original(resolve, delay, value));
  return original === globalThis.setImmediate
    ? (value) => new Promise((resolve) => original(resolve, value))
    : undefined;
}

export function promisify(original: unknown): Callable {
  requireFunction(original, 'the argument of promisify');
  const own = (Reflect.get(original, CUSTOM) as Callable | undefined) ?? promisedTimer(original);
  if (own) return own;
  function promised(this: unknown, ...args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      (original as Callable).call(this, ...args, (error: unknown, value: unknown) =>
        error ? reject(error) : resolve(value),
      );
    });
  }
  return Object.defineProperties(promised, { [CUSTOM]: { value: promised }, name: { value: original.name } });
}
promisify.custom = CUSTOM;

export function callbackify(original: unknown): Callable {
  requireFunction(original, 'the argument of callbackify');
  return function (this: unknown, ...args: unknown[]): void {
    const callback = args.pop();
    requireFunction(callback, 'the last argument');
    (original.apply(this, args) as Promise<unknown>).then(
      (value) => callback.call(this, null, value),
      (reason) =>
        callback.call(this, reason || Object.assign(new Error('Promise was rejected with falsy value'), { reason })),
    );
  };
}
