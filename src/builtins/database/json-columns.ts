// JSON whose large integers are BigInts in the script. JSON.parse would round them, so they cross it as marked strings.
import { types } from 'node:util';
import { stringifyJson } from '../../dialect/json';

/** No stored string starts with this, unless by a chance too small to matter. */
const MARK = `bigint ${Math.random()}${Math.random()} `.replaceAll('.', '');
const MARKED = new RegExp(`"${MARK}(-?\\d+)"`, 'g');
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Past 64 bits, digits that are just how a double prints were written from one. */
function isLargeInteger(token: string): boolean {
  if (!/^-?\d{16,}$/.test(token) || Number.isSafeInteger(Number(token))) return false;
  return Math.abs(Number(token)) <= 2 ** 64 || String(Number(token)) !== token;
}

export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return value;
  const marked = text.replace(STRING_OR_NUMBER, (token) => (isLargeInteger(token) ? `"${MARK}${token}"` : token));
  const revive = (_: string, each: unknown): unknown =>
    typeof each === 'string' && each.startsWith(MARK) ? BigInt(each.slice(MARK.length)) : each;
  return marked === text ? value : JSON.parse(marked, revive);
}

/** The text that each array or object of a result was read from. */
const origins = new WeakMap<object, string>();

export function rememberOrigin<T>(value: T, text: string): T {
  if (typeof value === 'object' && value !== null) origins.set(value, text);
  return value;
}

/** What was read and not changed keeps its own text, with its order, its spacing and every decimal. */
export function writeJson(value: unknown): string | undefined {
  const [text, origin] = [freshJson(value), origins.get(value as object)];
  return origin !== undefined && text === freshJson(parseJson(origin)) ? origin : text;
}

function freshJson(value: unknown): string | undefined {
  const convert = (each: object | bigint): unknown => {
    if (typeof each === 'bigint') return MARK + each;
    return types.isDate(each) ? new Date(Date.prototype.getTime.call(each)).toJSON() : each;
  };
  return stringifyJson(value, { convert })?.replace(MARKED, '$1');
}
