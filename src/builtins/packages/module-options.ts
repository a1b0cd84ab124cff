// `parseOpts` and its kin: a module's options are an object of defaults, whose types are the types that it takes.
import { parseRelaxedJson } from '../../dialect/relaxed-json';
import { Freeze } from '../../engine/frame';
import type { Interp } from '../../interp/interp';
import { Exit } from '../../interp/script-error';
import { asUsageError } from '../../interp/usage-error';
import { maskFileLogging, setFileLogging } from '../system/log-levels';
import { currentScript } from '../system/script-files';
import { LOG_SWITCHES, helpText } from './help';
import { packageOfFile } from './registry';
import { HELP_SWITCHES, guessedValue, suggestion, switchesOf } from './switches';

type Values = Record<string, unknown>;

const CHECKED_TYPES = ['boolean', 'number', 'string'];

function refuseType(interp: Interp, name: string, value: unknown, wanted: string, typed: boolean): never {
  const found = typed ? `"${interp.print(value)}"` : `'${interp.typeOf(value)}'`;
  const hint = typed && wanted === 'boolean' ? `: write -${name} true or -${name} false` : '';
  throw new TypeError(
    `type mismatch for '${name}': ${found} is not ${/^[ao]/.test(wanted) ? 'an' : 'a'} ${wanted}${hint}`,
  );
}

function checkedValue(interp: Interp, name: string, value: unknown, wanted: string, typed = false): unknown {
  if (value === undefined) throw new TypeError(`value undefined for arg: '${name}'`);
  if (wanted === 'boolean' && (value === 0 || value === 1)) return value === 1;
  return CHECKED_TYPES.includes(wanted) && typeof value !== wanted
    ? refuseType(interp, name, value, wanted, typed)
    : value;
}

/** An array or object is written in JSON, whose keys need no quotes; an array of strings may be just `a,b,c`. */
function containerOf(interp: Interp, name: string, word: string, wanted: string): unknown {
  if (wanted === 'array' && !word.startsWith('[')) return interp.toScript(word === '' ? [] : word.split(','));
  if (wanted === 'object' && !word.startsWith('{')) refuseType(interp, name, word, wanted, true);
  try {
    return interp.toScript(parseRelaxedJson(word));
  } catch (error) {
    throw new SyntaxError(`bad value for '${name}': ${(error as Error).message}`);
  }
}

function valueOfWord(interp: Interp, name: string, word: string, wanted: string): unknown {
  if (wanted === 'string') return word;
  return wanted === 'array' || wanted === 'object'
    ? containerOf(interp, name, word, wanted)
    : checkedValue(interp, name, guessedValue(word), wanted, true);
}

function showHelp(interp: Interp, options: object, conf: object): never {
  const text = helpText(interp, options, Reflect.get(conf, 'help') === true);
  if (!switchesOf.get(conf)?.typed) throw new Error(text);
  interp.stdio.write(`${text}\n`);
  throw new Exit(0);
}

function checkedMember(interp: Interp, options: Values, conf: Values, name: string): unknown {
  const isOwn = Object.hasOwn(options, name);
  if (!isOwn && !LOG_SWITCHES.includes(name)) {
    const known = Object.keys(options).length > 0 ? Object.keys(options).sort() : LOG_SWITCHES;
    const hint = switchesOf.get(conf)?.typed ? suggestion(name, [...known, ...LOG_SWITCHES]) : '';
    throw new TypeError(`Unknown option: "${name}" is not one of: ${known.join(', ')}${hint}`);
  }
  const wanted = isOwn ? interp.typeOf(options[name]) : 'boolean';
  const word = switchesOf.get(conf)?.words.get(name);
  const isAsTyped = typeof word === 'string' && guessedValue(word) === conf[name];
  return isAsTyped ? valueOfWord(interp, name, word, wanted) : checkedValue(interp, name, conf[name], wanted);
}

function checkedConf(interp: Interp, options: Values, conf: Values): [string, unknown][] {
  const names = Object.keys(conf);
  if (HELP_SWITCHES.some((name) => names.includes(name) && !Object.hasOwn(options, name))) {
    showHelp(interp, options, conf);
  }
  try {
    return names.map((name) => [name, checkedMember(interp, options, conf, name)]);
  } catch (error) {
    throw switchesOf.get(conf)?.typed && error instanceof Error ? asUsageError(error) : error;
  }
}

function applyLogSwitches(interp: Interp, self: Values): void {
  const given = LOG_SWITCHES.filter((name) => Object.hasOwn(self, name) && typeof self[name] === 'boolean');
  const file = currentScript(interp);
  if (file === undefined || given.length === 0) return;
  const turnedOff = given.filter((name) => !self[name]).map((name) => name.toLowerCase());
  setFileLogging(interp, file, Object.fromEntries(given.map((name) => [name.toLowerCase(), self[name]])));
  maskFileLogging(interp, file, [...(packageOfFile(interp, file)?.options.logmask ?? []), ...turnedOff]);
}

/** Gives `self`, with the defaults that it lacked and everything in `conf`. */
export function applyOptions(interp: Interp, self: object, options: object, conf: object | null | undefined): object {
  const { putOwn } = interp.engine.runtime;
  const given = conf ? checkedConf(interp, options as Values, conf as Values) : [];
  for (const [name, value] of Object.entries(options)) if (!Object.hasOwn(self, name)) putOwn(self, name, value);
  for (const [name, value] of given) putOwn(self, name, value);
  applyLogSwitches(interp, self as Values);
  return self;
}

/** Freezing makes a misspelt member of `self` an error. Its members can still change. */
export function applyAndFreeze(
  interp: Interp,
  self: object | undefined,
  options: object | undefined,
  conf: object | null | undefined,
): object {
  const { newObject, setFreeze } = interp.engine.runtime;
  const filled = applyOptions(interp, self ?? newObject(), options ?? newObject(), conf);
  const staysOpen = interp.options.subOpts.nofreeze || packageOfFile(interp, currentScript(interp))?.options.nofreeze;
  if (!staysOpen) setFreeze(filled, Freeze.Adding | Freeze.ReadingMissing);
  return filled;
}
