// What node:util and node:assert ask of the host. A script's values are only read, and only text and booleans go back.
import assert from 'node:assert';
import * as util from 'node:util';
import type { Interp } from '../../../interp/interp';
import { takingScriptValues } from '../../../interp/libraries';
import { formattedValues, inspected, plainOptions } from '../../inspecting';

export type Comparison = 'deepEqual' | 'deepStrictEqual' | 'equal' | 'strictEqual'
  | 'notDeepEqual' | 'notDeepStrictEqual' | 'notEqual' | 'notStrictEqual';

const comparisons: Record<Comparison, (actual: unknown, expected: unknown) => void> = assert;

const functions = {
  isDeepStrictEqual: takingScriptValues((one: unknown, other: unknown): boolean => util.isDeepStrictEqual(one, other)),
  /** Node's words for a comparison that fails. */
  complaint: takingScriptValues((comparison: Comparison, actual: unknown, expected: unknown): string | undefined => {
    if (typeof comparison !== 'string' || !/^\w*[eE]qual$/.test(comparison)) throw new TypeError('unknown comparison');
    try {
      return void comparisons[comparison](actual, expected);
    } catch (error) {
      if (!(error instanceof assert.AssertionError)) throw error;
      return util.stripVTControlCharacters(error.message);
    }
  }),
  typeTests: (): string[] => Object.keys(util.types),
  isType: takingScriptValues((test: keyof typeof util.types, value: unknown): boolean =>
    typeof test === 'string' && Object.hasOwn(util.types, test) && util.types[test](value)),
  colors: (): Record<string, unknown> => ({ ...util.inspect.colors }),
  parseArgs: (config: util.ParseArgsConfig): unknown => util.parseArgs({ ...config, args: config.args ?? [] }),
  stripVTControlCharacters: util.stripVTControlCharacters,
};

interface Showing {
  inspect(value: unknown, options: unknown): string;
  formatWithOptions(options: unknown, ...values: unknown[]): string;
}

export const utilHost = (interp: Interp): typeof functions & Showing => ({
  ...functions,
  inspect: takingScriptValues((value: unknown, options: unknown) => inspected(interp, value, plainOptions(options))),
  formatWithOptions: takingScriptValues((options: unknown, ...values: unknown[]) =>
    formattedValues(interp, values, plainOptions(options))),
});
