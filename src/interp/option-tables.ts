// Option tables: the one description of an options object, from which come its checks, its defaults and `conf()`.
import type { ScriptFunction } from './script-function';
import { isSizedInteger, rangeOf, type SizedInteger } from './sized-integers';

interface OptionTypes extends Record<SizedInteger, number> {
  boolean: boolean;
  integer: number;
  number: number;
  string: string;
  /** An array of strings. */
  strings: string[];
  array: unknown[];
  object: object;
  function: ScriptFunction;
  regexp: RegExp;
  userobj: object;
  any: unknown;
  /** One of `choices`. */
  choice: string;
  /**
   * Any number of `choices`, in any case and shortened as far as is clear. An array or `'=a,b'` replaces them;
   * `'a,!b'` and `{a:true, b:false}` change only those named.
   */
  flags: string[];
  /** An object of the options in `table`. Setting it changes only the options named. */
  options: object;
}

export const OPTION_TYPES: readonly (keyof OptionTypes)[] = [
  'any', 'array', 'boolean', 'choice', 'flags', 'function', 'integer', 'number', 'object', 'options', 'regexp',
  'string', 'strings', 'userobj',
];

export interface Option {
  readonly type: keyof OptionTypes;
  readonly help: string;
  readonly default?: unknown;
  readonly choices?: readonly string[];
  readonly table?: OptionTable;
  readonly min?: number;
  readonly max?: number;
  /** Other spellings. They are stored under the option's own name. */
  readonly aliases?: readonly string[];
  /** It can be given at creation but not changed. */
  readonly initOnly?: boolean;
  readonly readOnly?: boolean;
  /** Why we do not support it. Giving it anything but its default is refused with this reason. */
  readonly unsupported?: string;
}

export type OptionTable = Readonly<Record<string, Option>>;

type ValueOf<O extends Option> = O extends { table: infer Inner extends OptionTable }
  ? Options<Inner>
  : O extends { type: 'choice'; choices: readonly (infer Choice)[] } ? Choice : OptionTypes[O['type']];

/** The values of a table that is declared `as const satisfies OptionTable`. */
export type Options<Table extends OptionTable> = {
  -readonly [Name in keyof Table]: Table[Name] extends { default: unknown } | { table: OptionTable }
    ? ValueOf<Table[Name]>
    : ValueOf<Table[Name]> | undefined;
};

type Values = Record<string, unknown>;

export function defaultsOf<Table extends OptionTable>(table: Table): Options<Table> {
  const values: Values = {};
  for (const name in table) {
    const option: Option = table[name];
    const initial = Array.isArray(option.default) ? [...option.default] : option.default;
    values[name] = option.table ? defaultsOf(option.table) : initial;
  }
  return values as Options<Table>;
}

function namesSpelled(table: OptionTable, fits: (spelling: string) => boolean): string[] {
  return Object.keys(table).filter((name) => fits(name) || table[name].aliases?.some(fits));
}

/** The option's own name, for any of its spellings or a start that only it has. */
export function optionName(table: OptionTable, spelling: string): string {
  if (Object.hasOwn(table, spelling)) return spelling;
  const exact = namesSpelled(table, (each) => each === spelling);
  const meant = exact.length > 0 || spelling === '' ? exact : namesSpelled(table, (each) => each.startsWith(spelling));
  if (meant.length === 1) return meant[0];
  if (meant.length > 1) throw new TypeError(`ambiguous option "${spelling}": it could be ${meant.sort().join(' or ')}`);
  throw new TypeError(`unknown option "${spelling}": the options are ${Object.keys(table).sort().join(', ')}`);
}

/** For code that looks at what was given before `withOptions` does. It is `given` itself unless a name is shortened. */
export function withFullNames<Given extends object>(table: OptionTable, given: Given): Given {
  const fullName = (spelling: string): string =>
    Object.hasOwn(table, spelling) || namesSpelled(table, (each) => each === spelling).length > 0
      ? spelling
      : optionName(table, spelling);
  if (Object.keys(given).every((spelling) => fullName(spelling) === spelling)) return given;
  return Object.fromEntries(Object.entries(given).map(([spelling, value]) => [fullName(spelling), value])) as Given;
}

function refuse(name: string, expected: string, value: unknown): never {
  const isSimple = value === null || (typeof value !== 'object' && typeof value !== 'function');
  const kind = Array.isArray(value) ? 'an array' : `a value of type ${typeof value}`;
  const found = typeof value === 'string' ? JSON.stringify(value) : isSimple ? String(value) : kind;
  throw new TypeError(`option "${name}" must be ${expected}, not ${found}`);
}

const isPlainObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function checkedNumber(name: string, { type, min = -Infinity, max = Infinity }: Option, value: unknown): number {
  const suits = typeof value === 'number' && value >= min && value <= max
    && (type === 'number' || Number.isInteger(value));
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of ${min} or more` : '';
  return suits ? value : refuse(name, (type === 'number' ? 'a number' : 'an integer') + range, value);
}

function checkedChoice(name: string, { choices = [] }: Option, value: unknown): string {
  return choices.includes(value as string) ? (value as string) : refuse(name, `one of ${choices.join(', ')}`, value);
}

function checkedFlags(name: string, option: Option, value: unknown, current: readonly string[] = []): string[] {
  const checkedFlag = (given: unknown): string => {
    const start = typeof given === 'string' && given.toLowerCase();
    const meant = option.choices!.filter((flag) => start && flag.toLowerCase().startsWith(start));
    return meant.length === 1 ? meant[0] : checkedChoice(name, option, given);
  };
  if (Array.isArray(value)) return Array.from(value, checkedFlag);
  if (typeof value !== 'string' && !isPlainObject(value)) {
    refuse(name, `a list of ${option.choices!.join(', ')}`, value);
  }
  const flags = new Set(typeof value === 'string' && value.startsWith('=') ? [] : current);
  const changes = typeof value === 'string'
    ? Array.from(value.matchAll(/(!?)([^\s,=!]+)/g), ([, not, flag]) => [flag, !not])
    : Object.entries(value);
  for (const [flag, on] of changes) flags[on ? 'add' : 'delete'](checkedFlag(flag));
  return option.choices!.filter((flag) => flags.has(flag));
}

function checkedValue(name: string, option: Option, value: unknown, current: unknown): unknown {
  const { type } = option;
  if (isSizedInteger(type)) return checkedNumber(name, { ...option, ...rangeOf(type, option) }, value);
  switch (type) {
    case 'integer':
    case 'number':
      return checkedNumber(name, option, value);
    case 'choice':
      return checkedChoice(name, option, value);
    case 'flags':
      return checkedFlags(name, option, value, current as string[] | undefined);
    case 'strings':
    case 'array':
      if (!Array.isArray(value)) refuse(name, 'an array', value);
      return Array.from(value, (item) =>
        type === 'array' || typeof item === 'string' ? item : refuse(name, 'an array of strings', item));
    case 'any':
      return value;
    case 'object':
    case 'regexp':
    case 'userobj':
      return isPlainObject(value) ? value : refuse(name, type === 'object' ? 'an object' : `a ${type}`, value);
    default:
      return typeof value === type ? value : refuse(name, `a ${type}`, value);
  }
}

/**
 * A copy of `base` with the options in `given` checked and applied. `null` and `undefined` restore a default.
 * `changing` says that the object exists already, so its init-only options are fixed.
 */
export function withOptions<Table extends OptionTable>(
  table: Table,
  base: Options<Table>,
  given: object | null | undefined,
  changing = false,
): Options<Table> {
  const values: Values = { ...base };
  for (const spelling of Object.keys(given ?? {})) {
    const name = optionName(table, spelling);
    const option: Option = table[name];
    const value: unknown = Reflect.get(given!, spelling);
    const isUnset = value === undefined || value === null;
    if (option.unsupported && !isUnset && value !== option.default) {
      throw new Error(`option "${spelling}" is not supported: ${option.unsupported}`);
    }
    if (option.readOnly) throw new TypeError(`option "${spelling}" is read-only`);
    if (option.initOnly && changing) throw new TypeError(`option "${spelling}" can only be set at creation`);
    if (isUnset && option.type !== 'any') values[name] = defaultsOf({ option }).option;
    else if (!option.table) values[name] = checkedValue(spelling, option, value, values[name]);
    else if (!isPlainObject(value)) refuse(spelling, 'an object', value);
    else values[name] = withOptions(option.table, values[name] as Options<OptionTable>, value, changing);
  }
  return values as Options<Table>;
}

/** The values as a script sees them: an option without one is null, and unsupported ones are left out. */
export function shownOptions(table: OptionTable, values: object): Values {
  const shown: Values = {};
  for (const [name, option] of Object.entries(table)) {
    const value: unknown = Reflect.get(values, name);
    if (!option.unsupported) shown[name] = option.table ? shownOptions(option.table, value as object) : (value ?? null);
  }
  return shown;
}

/**
 * What `conf()` does. With no argument it gives all options, with a name that one, and with an object it changes
 * `values` in place, all or nothing. `accept` sees the new values first, and may throw to refuse them.
 */
export function conf<Table extends OptionTable>(
  table: Table,
  values: Options<Table>,
  request: string | object | undefined,
  accept?: (next: Options<Table>) => void,
): unknown {
  if (request === undefined) return shownOptions(table, values);
  if (typeof request === 'string') {
    const [first, ...rest] = request.split('.');
    const name = optionName(table, first);
    const inner = table[name].table;
    if (inner && rest.length > 0) return conf(inner, values[name] as Options<OptionTable>, rest.join('.'));
    return inner ? shownOptions(inner, values[name] as object) : (values[name] ?? null);
  }
  const next = withOptions(table, values, request, true);
  accept?.(next);
  Object.assign(values, next);
  return undefined;
}
