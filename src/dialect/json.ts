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
  /** Gives what to write in place of a value: the work of `toJSON` and of a replacer. */
  replace?(value: unknown, key: string, holder: object | undefined): unknown;
}

/** Undefined for a value that JSON has no text for. */
export function stringifyJson(root: unknown, { quoteKeys = true, indent, keys, replace }: JsonStyle = {}): string | undefined {
  const open = new Set<object>();

  const writeObject = (object: object): string => {
    const members: string[] = [];
    for (const key of keys ?? Object.keys(object).sort()) {
      const text = write((object as Record<string, unknown>)[key], key, object);
      if (text !== undefined) members.push(`${!quoteKeys && isPlainName(key) ? key : JSON.stringify(key)}:${text}`);
    }
    if (indent === undefined || members.length === 0) return enclose('{', members, '}');
    const margin = `\n${indent.repeat(open.size - 1)}`;
    return `{${margin}${indent}${members.join(`, ${margin}${indent}`)}${margin}}`;
  };

  const write = (given: unknown, key: string | number, holder: object | undefined): string | undefined => {
    const replaced = replace ? replace(given, String(key), holder) : given;
    const value = typeof replaced === 'object' && replaced !== null ? unboxed(replaced) : replaced;
    if (typeof value === 'function') return undefined;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    if (open.has(value)) throw new TypeError(`cannot write JSON: the value at key "${key}" contains itself`);
    if (open.size >= MAX_NESTING) throw new RangeError(`cannot write JSON: the value is nested more than ${MAX_NESTING} deep`);
    open.add(value);
    const text = Array.isArray(value) ? enclose('[', elementTexts(value, (item, index) => write(item, index, value) ?? 'null'), ']') : writeObject(value);
    open.delete(value);
    return text;
  };

  return write(root, '', undefined);
}
