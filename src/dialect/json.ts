// JSON as the jsi dialect writes it: sorted keys, and spaces inside the brackets.
import { isPlainName } from './keywords';
import { MAX_NESTING, checkedLength } from './nesting';
import { unboxed } from './print';
import { TextBuilder } from './text-builder';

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

/** Node 20 has no `JSON.rawJSON`. */
const { isRawJSON = (): boolean => false } = JSON as { isRawJSON?(value: unknown): boolean };

/** What objects with the same keys at the same depth share. Most large values are many such records. */
interface Layout {
  readonly ownKeys: readonly string[];
  /** Each key in its order, with the text before its value when it is the first member, and when it is not. */
  readonly members: readonly { readonly key: string; readonly first: string; readonly later: string }[];
  readonly closing: string;
}

function isSameList(one: readonly string[], other: readonly string[]): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

class Writer {
  private readonly text = new TextBuilder();
  /** The containers around the value being written. */
  private readonly open: object[] = [];
  /** The last one at each depth. */
  private readonly layouts: (Layout | undefined)[] = [];

  constructor(private readonly style: JsonStyle) {}

  whole(root: unknown): string | undefined {
    return this.write('', root, '', undefined) ? this.text.finish() : undefined;
  }

  /** Writes `lead` and the value; or nothing, and gives false, if JSON has no text for it. */
  private write(lead: string, given: unknown, key: string | number, holder: object | undefined): boolean {
    const { convert, replace } = this.style;
    let value =
      convert && ((typeof given === 'object' && given !== null) || typeof given === 'bigint')
        ? convert(given, key)
        : given;
    if (replace) value = replace(value, key, holder);
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) value = unboxed(value);
    if (value === undefined || typeof value === 'function' || typeof value === 'symbol') return false;
    const { text } = this;
    text.add(lead);
    if (typeof value === 'string') text.add(quoted(value));
    else if (typeof value === 'number') text.add(Number.isFinite(value) ? `${value}` : 'null');
    else if (typeof value !== 'object' || value === null || isRawJSON(value)) text.add(JSON.stringify(value));
    else this.writeContainer(value, key);
    return true;
  }

  private writeContainer(value: object, key: string | number): void {
    const { open } = this;
    if (open.includes(value)) throw new TypeError(`cannot write JSON: the value at key "${key}" contains itself`);
    if (open.push(value) > MAX_NESTING) {
      throw new RangeError(`cannot write JSON: the value is nested more than ${MAX_NESTING} deep`);
    }
    if (Array.isArray(value)) this.writeArray(value);
    else this.writeObject(value as Record<string, unknown>);
    open.pop();
  }

  private writeArray(list: unknown[]): void {
    const length = checkedLength(list);
    for (let index = 0; index < length; index++) {
      const lead = index === 0 ? '[ ' : ', ';
      if (!this.write(lead, list[index], index, list)) this.text.add(`${lead}null`);
    }
    this.text.add(length === 0 ? '[]' : ' ]');
  }

  private writeObject(object: Record<string, unknown>): void {
    const { members, closing } = this.layoutOf(this.style.keys ?? Object.keys(object));
    let isEmpty = true;
    for (const { key, first, later } of members) {
      if (this.write(isEmpty ? first : later, object[key], key, object)) isEmpty = false;
    }
    this.text.add(isEmpty ? '{}' : closing);
  }

  private layoutOf(ownKeys: readonly string[]): Layout {
    const depth = this.open.length - 1;
    const last = this.layouts[depth];
    if (last && isSameList(last.ownKeys, ownKeys)) return last;
    const { quoteKeys = true, indent, keys = ownKeys.toSorted() } = this.style;
    const margin = indent === undefined ? ' ' : `\n${indent.repeat(depth)}`;
    const members = keys.map((key) => {
      const label = `${margin}${indent ?? ''}${!quoteKeys && isPlainName(key) ? key : quoted(key)}:`;
      return { key, first: `{${label}`, later: `${indent === undefined ? ',' : ', '}${label}` };
    });
    return (this.layouts[depth] = { ownKeys, members, closing: `${margin}}` });
  }
}

/** Undefined for a value that JSON has no text for. */
export function stringifyJson(root: unknown, style: JsonStyle = {}): string | undefined {
  return new Writer(style).whole(root);
}
