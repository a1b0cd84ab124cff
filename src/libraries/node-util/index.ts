// node:util.
import type { InspectOptions, ParseArgsConfig } from 'node:util';
import type { utilHost } from '../../builtins/npm/hosts/util';
import { TextDecoder, TextEncoder } from '../encoding';
import { hostFunctions } from '../shared/host';
import { INSPECT, hide } from '../shared/interfaces';
import { callbackify, promisify } from './callbacks';

const host = hostFunctions<typeof utilHost>();
const processes = (): typeof import('../node-process') => require('../node-process');

export const { complaint, isDeepStrictEqual } = host;

export function inspect(
  value: unknown,
  options?: InspectOptions | boolean,
  depth?: number | null,
  colors?: boolean,
): string {
  const given = typeof options === 'object' ? options : { showHidden: options, depth, colors };
  const defined = Object.entries(given ?? {}).filter(([, setting]) => setting !== undefined);
  return host.inspect(value, { ...inspect.defaultOptions, ...Object.fromEntries(defined) });
}
inspect.custom = INSPECT;
inspect.colors = host.colors() as Record<string, [on: number, off: number] | undefined>;
inspect.defaultOptions = {} as InspectOptions;

const format = (...values: unknown[]): string => host.formatWithOptions(inspect.defaultOptions, ...values);

export const types = Object.fromEntries(
  host.typeTests().map((test) => [test, (value: unknown) => host.isType(test as never, value)]),
);

function inherits(child: { prototype: object }, parent: { prototype: object }): void {
  if (!parent?.prototype) throw new TypeError('inherits needs a constructor to inherit from');
  hide(child, 'super_', parent);
  Object.setPrototypeOf(child.prototype, parent.prototype);
}

function deprecate(fn: (...args: unknown[]) => unknown, message: string): typeof fn {
  let hasWarned = false;
  function deprecated(this: unknown, ...args: unknown[]): unknown {
    if (!hasWarned) processes().process.emitWarning(message, 'DeprecationWarning');
    hasWarned = true;
    return new.target ? Reflect.construct(fn, args, new.target) : Reflect.apply(fn, this, args);
  }
  if (fn.prototype) deprecated.prototype = fn.prototype;
  return Object.setPrototypeOf(deprecated, fn);
}

function debuglog(section: string): (...values: unknown[]) => void {
  const { env, stderr } = processes().process;
  const enabled = (env.NODE_DEBUG ?? '').toLowerCase().split(',').includes(section.toLowerCase());
  const log = (...values: unknown[]): void =>
    void (enabled && stderr.write(`${section.toUpperCase()}: ${format(...values)}\n`));
  return Object.assign(log, { enabled });
}

function styleText(styles: string | string[], text: string, { validateStream = true } = {}): string {
  const codes = [styles].flat().map((style) => inspect.colors[style] ?? refuseStyle(style));
  if (validateStream && !processes().colorSupport.stdout) return text;
  return codes.reduceRight((inner, [on, off]) => `\x1b[${on}m${inner}\x1b[${off}m`, text);
}

function refuseStyle(style: string): never {
  throw new TypeError(`unknown style "${style}": the styles are ${Object.keys(inspect.colors).join(', ')}`);
}

export const util = {
  TextDecoder, TextEncoder, callbackify, debuglog, deprecate, format, inherits, inspect, isDeepStrictEqual, promisify,
  styleText, types,
  debug: debuglog,
  formatWithOptions: host.formatWithOptions,
  isArray: Array.isArray,
  parseArgs: (config: ParseArgsConfig = {}): unknown =>
    host.parseArgs({ ...config, args: config.args ?? processes().process.argv.slice(2) }),
  stripVTControlCharacters: host.stripVTControlCharacters,
};
