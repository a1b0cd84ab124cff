// How each field of a struct is kept in a column of a database.
import type { Stored, Syntax } from '../database/driver';
import { toPlain, toStored } from '../database/values';
import type { CType, Field } from './layout';
import { bytesOf, misfit, readValue, writeValue } from './values';

export function columnType(type: CType, { columnTypes }: Syntax): string {
  switch (type.kind) {
    case 'integer':
      return type.size === 8 && !type.isSigned ? 'BIGINT UNSIGNED' : columnTypes.bigint;
    case 'float':
      return 'DOUBLE';
    case 'bool':
      return columnTypes.boolean;
    case 'array':
    case 'struct':
      return columnTypes.json;
    default:
      return columnTypes.string;
  }
}

/** JSON has no BigInt, NaN or Infinity, so they go as strings. */
const forJson = (_: string, value: unknown): unknown =>
  typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;

export function storedField(name: string, { type, offset }: Field, view: DataView, at: number, syntax: Syntax): Stored {
  const value = readValue(type, view, at + offset);
  if (type.kind === 'array' || type.kind === 'struct') return JSON.stringify(value, forJson);
  if (type.kind === 'bits') return (value as unknown[]).join(' ');
  if (Number.isNaN(value)) throw new RangeError(`field "${name}" is NaN, which the database cannot store`);
  if (syntax.isLooselyTyped && typeof value === 'bigint' && value >= 2n ** 63n) {
    throw new RangeError(`field "${name}" is ${value}, and the database stores only integers below 2^63`);
  }
  return toStored(value, syntax, type.kind !== 'float')!;
}

const DECIMAL = /^(-?\d+(\.\d+)?(e[-+]?\d+)?|NaN|-?Infinity)$/i;

/** A database may give a number as text, as MySQL does a DECIMAL, and text as a number, as a NUMERIC column does. */
function adapted({ kind }: CType, value: unknown): unknown {
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  if (kind === 'string') return isNumber ? String(value) : value;
  if (kind === 'float') return isNumber || (typeof value === 'string' && DECIMAL.test(value)) ? Number(value) : value;
  const digits = typeof value === 'string' ? /^(-?\d+)(?:\.0+)?$/.exec(value)?.[1] : undefined;
  return digits === undefined ? value : BigInt(digits);
}

function parsedJson(text: unknown, name: string): unknown {
  try {
    return JSON.parse(text as string);
  } catch {
    return misfit(name, 'JSON', text);
  }
}

export function loadField(name: string, { type, offset }: Field, view: DataView, at: number, stored: Stored): void {
  if (stored === null) return void bytesOf(view, at + offset, type.size).fill(0);
  const plain = toPlain(stored);
  const value = type.kind === 'array' || type.kind === 'struct' ? parsedJson(plain, name) : plain;
  writeValue(type, view, at + offset, value, name, adapted);
}
