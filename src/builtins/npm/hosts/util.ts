// What node:util and node:assert ask of the host. A script's values are only read, and only text and booleans go back.
import assert from 'node:assert';
import * as util from 'node:util';
import type { Interp } from '../../../interp/interp';
import { takingScriptValues } from '../../../interp/libraries';

const INSPECT_OPTIONS = [
  'showHidden', 'depth', 'colors', 'customInspect', 'maxArrayLength', 'maxStringLength', 'breakLength', 'compact', 'sorted', 'getters',
  'numericSeparator',
];

export type Comparison = 'deepEqual' | 'deepStrictEqual' | 'equal' | 'strictEqual'
  | 'notDeepEqual' | 'notDeepStrictEqual' | 'notEqual' | 'notStrictEqual';

/** A function among them, like a custom inspector, would be handed host objects. */
function inspectOptions(given: unknown): util.InspectOptions {
  const entries = INSPECT_OPTIONS.map((name) => [name, Object(given)[name]]);
  return { ...Object.fromEntries(entries.filter(([, value]) => value !== undefined && Object(value) !== value)), customInspect: false };
}

const comparisons: Record<Comparison, (actual: unknown, expected: unknown) => void> = assert;

const functions = {
  inspect: takingScriptValues((value: unknown, options: unknown): string => util.inspect(value, inspectOptions(options))),
  formatWithOptions: takingScriptValues((options: unknown, ...values: unknown[]): string =>
    util.formatWithOptions(inspectOptions(options), ...values)),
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

export const utilHost = (_: Interp): typeof functions => functions;
