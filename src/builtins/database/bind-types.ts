// The types that a bind may state, as in `$x(a:integer)`.
import { types } from 'node:util';
import type { Interp } from '../../interp/interp';
import type { MomentType, Stored, Syntax } from './driver';
import { writeJson } from './json-columns';
import { bytesOfText } from './malformed-text';
import { timeOf, toJson, toStored } from './values';

export interface BindType {
  suits(value: unknown): boolean;
  /** Gives null if it cannot be done. */
  convert(value: unknown, syntax: Syntax, interp: Interp): Stored;
}

const isNumeric = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
const isBytes = (value: unknown): boolean => types.isUint8Array(value) || types.isArrayBuffer(value);

function numberFrom(value: unknown): number {
  if (types.isDate(value)) return timeOf(value);
  return isNumeric(value) || typeof value === 'boolean' || (typeof value === 'string' && value.trim() !== '')
    ? Number(value)
    : NaN;
}

function textFrom(value: unknown, interp: Interp): string {
  return isNumeric(value) ? String(value) : (toJson(interp, value) ?? interp.print(value));
}

const double: BindType = {
  suits: isNumeric,
  convert: (value, syntax) => toStored(numberFrom(value), syntax, false)!,
};

const integer: BindType = {
  suits: isNumeric,
  convert(value) {
    if (typeof value === 'bigint' || (typeof value === 'string' && /^-?\d+$/.test(value))) return BigInt(value);
    const number = numberFrom(value);
    return Number.isFinite(number) ? BigInt(Math.trunc(number)) : null;
  },
};

/** Text is taken to be in the database's own form already. */
const moment = (type: MomentType): BindType => ({
  suits: (value) => isNumeric(value) || typeof value === 'string' || types.isDate(value),
  convert(value, syntax) {
    if (typeof value === 'string') return value;
    const time = new Date(numberFrom(value)).getTime();
    return Number.isNaN(time) ? null : syntax.moment(time, type);
  },
});

export const BIND_TYPES: ReadonlyMap<string, BindType> = new Map(
  Object.entries<BindType>({
    blob: {
      suits: (value) => typeof value === 'string' || isBytes(value),
      convert: (value, syntax, interp) =>
        isBytes(value) ? toStored(value, syntax, false)! : bytesOfText(textFrom(value, interp)),
    },
    bool: {
      suits: (value) => typeof value === 'boolean' || value === 0 || value === 1,
      convert: (value) => (value ? 1n : 0n),
    },
    date: moment('date'),
    datetime: moment('datetime'),
    double,
    integer,
    json: { suits: () => true, convert: (value) => writeJson(value) ?? null },
    number: double,
    string: {
      suits: (value) => typeof value === 'string',
      convert: (value, syntax, interp) => toStored(textFrom(value, interp), syntax, false)!,
    },
    time: moment('time'),
    time_d: double,
    time_t: integer,
    time_w: integer,
    timestamp: moment('datetime'),
  }),
);
