// Checks of what a host passes, so that a misspelt limit is never taken for no limit.
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

const MEMORY_ADVICE = 'use options.maxMemory, in megabytes, of a ThreadedInterpreter';

/** For the names that other engines use. */
const ADVICE: Readonly<Record<string, string>> = {
  memoryLimit: MEMORY_ADVICE,
  maxMemory: MEMORY_ADVICE,
  timeout: 'give a timeout to a call, or use options.maxTime for all calls',
  isolation: 'it is for a ThreadedInterpreter',
  filename: 'use name',
};

export interface CallOptions {
  /** Milliseconds for this call, in place of `maxTime`. If the call gives a promise, they run until that settles. */
  readonly timeout?: number;
}

/** `what` is a noun, such as `setting`. */
export function refuseUnknown(given: unknown, known: readonly string[], what: string): void {
  if (given === undefined) return;
  if (typeof given !== 'object' || given === null) {
    throw new TypeError(`${what}s must be an object, not ${String(given)}`);
  }
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const advice = Object.hasOwn(ADVICE, unknown) ? ADVICE[unknown] : `the ${what}s are ${known.join(', ')}`;
  throw new TypeError(`unknown ${what} "${unknown}": ${advice}`);
}

export function checkedTimeout(timeout: unknown): number {
  if (typeof timeout === 'number' && timeout > 0 && timeout <= LONGEST_TIMEOUT_MS) return timeout;
  const found = typeof timeout === 'string' ? `"${timeout}"` : String(timeout);
  throw new RangeError(
    `timeout must be a number of milliseconds, above 0 and up to ${LONGEST_TIMEOUT_MS}, not ${found}`,
  );
}

/** Checks the options of a call, which may also have those in `others`, and gives its timeout. */
export function timeoutIn(options: CallOptions | undefined, others: readonly string[] = []): number | undefined {
  if (options === undefined || options === null) return undefined;
  refuseUnknown(options, [...others, 'timeout'], 'option');
  return options.timeout === undefined ? undefined : checkedTimeout(options.timeout);
}
