// node:assert. The host compares values and words the failures; the errors are the script's own.
import type { Comparison } from '../../builtins/npm/hosts/util';
import { complaint, inspect, isDeepStrictEqual } from '../node-util';

type Message = string | Error | undefined;
type Outcome = { error: unknown } | undefined;

interface Facts {
  readonly actual?: unknown;
  readonly expected?: unknown;
  readonly operator?: string;
}

class AssertionError extends Error {
  constructor({ message, actual, expected, operator }: Facts & { message?: string }) {
    super(message ?? `${inspect(actual)} ${operator} ${inspect(expected)}`);
    Object.assign(this, { generatedMessage: message === undefined, code: 'ERR_ASSERTION', actual, expected, operator });
  }
}
Object.defineProperty(AssertionError.prototype, 'name', {
  value: 'AssertionError',
  writable: true,
  configurable: true,
});

function refuse(message: Message, generated: string, facts: Facts): never {
  if (message instanceof Error) throw message;
  throw Object.assign(new AssertionError({ ...facts, message: message ?? generated }), {
    generatedMessage: message === undefined,
  });
}

function ok(actual: unknown, message?: Message): void {
  if (!actual) refuse(message, 'The expression evaluated to a falsy value', { actual, expected: true, operator: '==' });
}

function comparing(comparison: Comparison, operator: string = comparison) {
  return (actual: unknown, expected: unknown, message?: Message): void => {
    const problem = complaint(comparison, actual, expected);
    if (problem !== undefined) refuse(message, problem, { actual, expected, operator });
  };
}

function matching(operator: string, mustMatch: boolean) {
  return (actual: unknown, expected: RegExp, message?: Message): void => {
    if (typeof actual === 'string' && expected.test(actual) === mustMatch) return;
    const problem = mustMatch ? 'did not match' : 'was expected to not match';
    refuse(message, `The input ${problem} the regular expression ${expected}. Input:\n\n${inspect(actual)}\n`, {
      actual,
      expected,
      operator,
    });
  };
}

/** `expected` is a class, a test, a pattern for the error's text, or an object of what its properties should be. */
function isAsExpected(error: unknown, expected: unknown): boolean {
  if (expected instanceof RegExp) return expected.test(String(error));
  if (typeof expected === 'function') {
    if (expected.prototype !== undefined && error instanceof expected) return true;
    return expected !== Error && !(expected.prototype instanceof Error) && expected.call({}, error) === true;
  }
  const keys = [...Object.keys(expected as object), ...(expected instanceof Error ? ['name', 'message'] : [])];
  return keys.every((key) => {
    const [found, wanted] = [Object(error)[key], Object(expected)[key]];
    return (
      (wanted instanceof RegExp && typeof found === 'string' && wanted.test(found)) || isDeepStrictEqual(found, wanted)
    );
  });
}

function expectFailure(operator: string, what: string, outcome: Outcome, expected?: unknown, message?: Message): void {
  if (typeof expected === 'string') return expectFailure(operator, what, outcome, undefined, expected);
  if (message instanceof Error && !outcome) throw message;
  const name = Object(expected).name ? ` (${Object(expected).name})` : '';
  if (!outcome) {
    refuse(undefined, `Missing expected ${what}${name}${message ? `: ${message}` : '.'}`, { expected, operator });
  }
  if (expected === undefined || isAsExpected(outcome.error, expected)) return;
  const problem = `The error is not as expected (${inspect(expected)}). Received:\n\n${inspect(outcome.error)}\n`;
  refuse(message, problem, { actual: outcome.error, expected, operator });
}

function expectSuccess(operator: string, what: string, outcome: Outcome, expected?: unknown, message?: Message): void {
  if (typeof expected === 'string') return expectSuccess(operator, what, outcome, undefined, expected);
  if (!outcome) return;
  if (expected !== undefined && !isAsExpected(outcome.error, expected)) throw outcome.error;
  const problem = `Got unwanted ${what}${message ? `: ${message}` : '.'}\nActual message: "${Object(outcome.error).message}"`;
  refuse(undefined, problem, { actual: outcome.error, expected, operator });
}

function outcomeOf(run: () => unknown): Outcome {
  if (typeof run !== 'function') throw new TypeError('the first argument must be a function');
  try {
    return void run();
  } catch (error) {
    return { error };
  }
}

async function laterOutcomeOf(work: Promise<unknown> | (() => Promise<unknown>)): Promise<Outcome> {
  const promise = typeof work === 'function' ? work() : work;
  if (typeof promise?.then !== 'function') {
    throw new TypeError('the first argument must be a promise, or a function that gives one');
  }
  return promise.then(() => undefined, (error) => ({ error }));
}

type Rest = [expected?: unknown, message?: Message];

const methods = {
  AssertionError,
  ok,
  equal: comparing('equal', '=='),
  notEqual: comparing('notEqual', '!='),
  strictEqual: comparing('strictEqual'),
  notStrictEqual: comparing('notStrictEqual'),
  deepEqual: comparing('deepEqual'),
  notDeepEqual: comparing('notDeepEqual'),
  deepStrictEqual: comparing('deepStrictEqual'),
  notDeepStrictEqual: comparing('notDeepStrictEqual'),
  match: matching('match', true),
  doesNotMatch: matching('doesNotMatch', false),
  fail: (message?: Message): never => refuse(message, 'Failed', { operator: 'fail' }),
  ifError(actual: unknown): void {
    if (actual === undefined || actual === null) return;
    const problem = `ifError got unwanted exception: ${Object(actual).message ?? inspect(actual)}`;
    refuse(undefined, problem, { actual, expected: null, operator: 'ifError' });
  },
  throws: (run: () => unknown, ...rest: Rest): void => expectFailure('throws', 'exception', outcomeOf(run), ...rest),
  doesNotThrow: (run: () => unknown, ...rest: Rest): void =>
    expectSuccess('doesNotThrow', 'exception', outcomeOf(run), ...rest),
  rejects: async (work: Promise<unknown>, ...rest: Rest): Promise<void> =>
    expectFailure('rejects', 'rejection', await laterOutcomeOf(work), ...rest),
  doesNotReject: async (work: Promise<unknown>, ...rest: Rest): Promise<void> =>
    expectSuccess('doesNotReject', 'rejection', await laterOutcomeOf(work), ...rest),
};

export const strict = Object.assign((actual: unknown, message?: Message): void => ok(actual, message), methods, {
  equal: methods.strictEqual,
  notEqual: methods.notStrictEqual,
  deepEqual: methods.deepStrictEqual,
  notDeepEqual: methods.notDeepStrictEqual,
});

export const assert = Object.assign(ok, methods, { strict });

Object.assign(strict, { strict });
