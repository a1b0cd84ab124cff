// Functions that SQL can call: the script's own, and `regexp` and `unixtime`, which every connection has.
import type { ScriptFunction } from '../../../interp/declarations';
import type { Interp } from '../../../interp/interp';
import type { Stored } from '../driver';
import { toExactValue, toJson, toPlain, toStored } from '../values';
import type { SqliteOptions } from './options';
import { sqliteSyntax } from './syntax';

export interface SqlFunction {
  readonly name: string;
  /** -1 for any number. */
  readonly argumentCount: number;
  /** Views and triggers may not call it. */
  readonly isDirectOnly?: boolean;
  run(...args: Stored[]): Stored;
}

const MAX_ARGUMENTS = 100;

const textOf = (value: Stored | undefined): string | undefined =>
  value === null || value === undefined ? undefined : String(toPlain(value));

export function standardFunctions(settings: SqliteOptions): SqlFunction[] {
  const patterns = new Map<string, RegExp>();
  const compiled = (source: string, flags: string): RegExp => {
    const key = `${flags}/${source}`;
    const pattern = patterns.get(key) ?? new RegExp(source, flags);
    if (patterns.size === settings.maxRegexCache && !patterns.has(key)) patterns.clear();
    if (settings.maxRegexCache !== 0) patterns.set(key, pattern);
    return pattern;
  };
  const regexp = (...args: Stored[]): Stored => {
    const [source, text, flags = ''] = args.map(textOf);
    return source === undefined || text === undefined ? null : BigInt(text.search(compiled(source, flags)) >= 0);
  };
  const unixtime = (...args: Stored[]): Stored => {
    if (args.length === 0) return BigInt(Date.now());
    const [text, format] = args.map(textOf);
    const { parseTime } = require('../../time/strptime') as typeof import('../../time/strptime');
    return text === undefined
      ? null
      : toStored(parseTime(text, format || undefined, Boolean(args[2])), sqliteSyntax, true)!;
  };
  return [
    ...[2, 3].map((argumentCount) => ({ name: 'regexp', argumentCount, run: regexp })),
    ...[0, 1, 2, 3].map((argumentCount) => ({ name: 'unixtime', argumentCount, run: unixtime })),
  ];
}

export function scriptFunction(
  interp: Interp,
  settings: SqliteOptions,
  name: string,
  callback: ScriptFunction,
  count?: number,
): SqlFunction {
  const argumentCount = count ?? (callback.length || -1);
  if (!Number.isInteger(argumentCount) || argumentCount < -1 || argumentCount > MAX_ARGUMENTS) {
    throw new RangeError(`numArgs must be from 0 to ${MAX_ARGUMENTS}, or -1 for any number`);
  }
  const toArgument = (value: Stored): unknown =>
    value instanceof Uint8Array && settings.queryOpts.blobs === 'bytes' ? toExactValue(interp, value) : toPlain(value);
  const run = (...args: Stored[]): Stored => {
    const result = interp.call(callback, args.map(toArgument)) ?? null;
    const stored = toStored(result, sqliteSyntax, settings.forceInt);
    return stored === undefined ? (toJson(interp, result) ?? interp.print(result)) : stored;
  };
  return { name, argumentCount, run };
}
