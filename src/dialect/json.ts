// JSON as the jsi dialect writes it: sorted keys, and spaces inside the brackets.
import { isPlainName } from './keywords';
import { MAX_NESTING, elementTexts, enclose } from './nesting';
import { unboxed } from './print';

export interface JsonStyle {
  /** False leaves plain names unquoted. */
  readonly quoteKeys?: boolean;
  /** Puts each member of an object on a line of its own, indented by this for each level. */
  readonly indent?: string;
  /** The only keys to write. */
  readonly keys?: readonly string[];
  /** Gives what to write in place of an object or a BigInt, as `toJSON` does. */
  convert?(value: object | bigint, key: string | number): unknown;
  /** Gives what to write in place of any value, as a replacer does. */
  replace?(value: unknown, key: string | number, holder: object | undefined): unknown;
}

const NEEDS_ESCAPES = /[^ !#-[\]-\ud7ff]/;

const quoted = (text: string): string => (NEEDS_ESCAPES.test(text) ? JSON.stringify(text) : `"${text}"`);

/** Undefined for a value that JSON has no text for. */
export function stringifyJson(root: unknown, { quoteKeys = true, indent, keys, convert, replace }: JsonStyle = {}): string | undefined {
  const open: object[] = [];

  const writeObject = (object: object): string => {
    const margin = indent === undefined ? ' ' : `\n${indent.repeat(open.length - 1)}`;
    const lead = indent === undefined ? ' ' : margin + indent;
    let members = '';
    for (const key of keys ?? Object.keys(object).sort()) {
      const text = write((object as Record<string, unknown>)[key], key, object);
      if (text === undefined) continue;
      members += `${members && (indent === undefined ? ',' : ', ')}${lead}${!quoteKeys && isPlainName(key) ? key : quoted(key)}:${text}`;
    }
    return members ? `{${members}${margin}}` : '{}';
  };

  const writeArray = (list: unknown[]): string => enclose('[', elementTexts(list, (item, index) => write(item, index, list) ?? 'null'), ']');

  const write = (given: unknown, key: string | number, holder: object | undefined): string | undefined => {
    let value = convert && ((typeof given === 'object' && given !== null) || typeof given === 'bigint') ? convert(given, key) : given;
    if (replace) value = replace(value, key, holder);
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) value = unboxed(value);
    if (typeof value === 'string') return quoted(value);
    if (typeof value === 'number') return Number.isFinite(value) ? `${value}` : 'null';
    if (typeof value === 'function') return undefined;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    if (open.includes(value)) throw new TypeError(`cannot write JSON: the value at key "${key}" contains itself`);
    if (open.push(value) > MAX_NESTING) throw new RangeError(`cannot write JSON: the value is nested more than ${MAX_NESTING} deep`);
    const text = Array.isArray(value) ? writeArray(value) : writeObject(value);
    open.pop();
    return text;
  };

  return write(root, '', undefined);
}
