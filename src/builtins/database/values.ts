// Script values as a database stores them, and back.
import { types } from 'node:util';
import type { Interp } from '../../interp/interp';
import { carriesBytes, textFromBytes } from '../../io/bytes';
import type { Column, Stored, Syntax } from './driver';
import { parseJson, rememberOrigin, writeJson } from './json-columns';
import { bytesOfText, isMalformed } from './malformed-text';

/** A value of a result, which needs no more conversion to be given to a script. */
export type Plain = null | boolean | number | bigint | string;

export const timeOf = (date: Date): number => Date.prototype.getTime.call(date);

/** Only SQLite has text that is not UTF-8. */
function storedIllFormed(text: string, syntax: Syntax): Stored {
  if (isMalformed(text)) return syntax.isLooselyTyped ? text : bytesOfText(text);
  return carriesBytes(text) ? bytesOfText(text) : text;
}

/** Undefined for a value that has no stored form of its own. */
export function toStored(value: unknown, syntax: Syntax, forceInt: boolean): Stored | undefined {
  if (typeof value === 'number') {
    return forceInt && Number.isSafeInteger(value) ? BigInt(value) : Number.isNaN(value) ? null : value;
  }
  if (typeof value === 'string') return value.isWellFormed() ? value : storedIllFormed(value, syntax);
  if (typeof value === 'boolean') return value ? 1n : 0n;
  if (typeof value === 'bigint' || value === null) return value;
  if (types.isUint8Array(value)) return new Uint8Array(value);
  if (types.isArrayBuffer(value)) return new Uint8Array(value).slice();
  return types.isDate(value) && !Number.isNaN(timeOf(value)) ? syntax.moment(timeOf(value), 'datetime') : undefined;
}

/** The JSON text of an array or a plain object; undefined for anything else. */
export function toJson(interp: Interp, value: unknown): string | undefined {
  if (
    !['array', 'object'].includes(interp.typeOf(value)) ||
    types.isDate(value) ||
    types.isMap(value) ||
    types.isSet(value)
  ) {
    return undefined;
  }
  return writeJson(value);
}

export function toPlain(value: Stored, holds?: Column['holds']): Plain {
  if (typeof value === 'object') return value && textFromBytes(value);
  if (typeof value === 'string') return value;
  const number = Number(value);
  if (holds === 'boolean' && (number === 0 || number === 1)) return number === 1;
  return Number.isSafeInteger(number) ? number : value;
}

/** The script's value for one cell. */
export function toScriptValue(interp: Interp, value: Stored, { name, holds }: Column, parsesJson: boolean): unknown {
  if (holds !== 'json' || typeof value !== 'string' || !parsesJson) return toPlain(value, holds);
  try {
    return rememberOrigin(interp.toScript(parseJson(value)), value);
  } catch {
    interp.warn(`JSON parse failure for CHARJSON column "${name}": it is given as text`);
    return value;
  }
}

/** The script's value for one cell under the `exact` option. */
export function toExactValue(interp: Interp, value: Stored, column?: Column): unknown {
  if (typeof value === 'number' && column?.isInteger) return BigInt(value);
  if (typeof value !== 'object' || value === null) return value;
  const bytes: Uint8Array = interp.engine.runtime.constructInRealm(interp.global.Uint8Array, [value.length]);
  Uint8Array.prototype.set.call(bytes, value);
  return bytes;
}
