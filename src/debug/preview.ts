// Shows a value in bounded space without running any of the script's code: no getter, trap or `toString` is called.
import { types } from 'node:util';
import { isPlainName } from '../dialect/keywords';
import { enclose } from '../dialect/nesting';
import { quote, unboxed } from '../dialect/print';
import type { Interp } from '../interp/interp';

/** Stands for the value of an accessor property. */
export const ACCESSOR = Symbol('accessor');

const DEEPEST = 100;

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

export function ownValue(object: object, key: PropertyKey): unknown {
  const property = Object.getOwnPropertyDescriptor(object, key);
  return property && !('value' in property) ? ACCESSOR : property?.value;
}

function inheritedValue(object: object | null, key: string): unknown {
  if (object === null || types.isProxy(object)) return undefined;
  return Object.hasOwn(object, key) ? ownValue(object, key) : inheritedValue(Object.getPrototypeOf(object), key);
}

function inheritedText(object: unknown, key: string): string {
  const value = isObject(object) ? inheritedValue(object, key) : undefined;
  return typeof value === 'string' ? value : '';
}

const typedArrayLength = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Int8Array.prototype), 'length')!.get!;

/** The number of elements, or undefined for what is not a list. */
export function lengthOf(value: object): number | undefined {
  if (types.isProxy(value)) return undefined;
  if (types.isTypedArray(value)) return typedArrayLength.call(value);
  const length = Array.isArray(value) || types.isArgumentsObject(value) ? ownValue(value, 'length') : undefined;
  return typeof length === 'number' ? length : undefined;
}

export function clip(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, width).replace(/[\ud800-\udbff]$/, '')}...` : text;
}

function* mapped<T>(items: Iterable<T>, show: (item: T) => string): Iterable<string> {
  for (const item of items) yield show(item);
}

class Previewer {
  private readonly open = new Set<object>();

  /** `room` counts down the characters that are still of use. */
  constructor(
    private readonly interp: Interp,
    private room: number,
  ) {}

  show(given: unknown): string {
    const value = isObject(given) ? unboxed(given) : given;
    const text = isObject(value) ? this.whole(value) : this.primitive(value);
    if (text === undefined) return this.container(value as object);
    this.room -= text.length;
    return text;
  }

  private primitive(value: unknown): string {
    if (typeof value === 'string') return quote(value.slice(0, Math.max(this.room, 0) + 1));
    return value === ACCESSOR
      ? '<accessor>'
      : typeof value === 'bigint'
        ? `${value}n`
        : Object.is(value, -0)
          ? '-0'
          : String(value);
  }

  /** The text of an object whose members are not shown. */
  private whole(value: object): string | undefined {
    const { engine, objects, printStyle } = this.interp;
    if (types.isProxy(value)) return 'Proxy';
    if (engine.codeOf(value)) return printStyle.describe(value, true);
    if (typeof value === 'function') return `function ${inheritedText(value, 'name')}() { [native code] }`;
    if (types.isRegExp(value)) return String(new RegExp(value));
    if (types.isDate(value)) return Date.prototype.toJSON.call(new Date(value)) ?? 'Invalid Date';
    if (types.isNativeError(value)) {
      return [inheritedText(value, 'name'), inheritedText(value, 'message')].filter(Boolean).join(': ');
    }
    return this.open.has(value) ? '<cycle>' : this.open.size >= DEEPEST ? '...' : objects.find(value)?.name;
  }

  private container(value: object): string {
    const [open, members, close] = this.parts(value);
    const texts: string[] = [];
    this.open.add(value);
    for (const text of members) {
      texts.push(text);
      if ((this.room -= 2) < 0) break;
    }
    this.open.delete(value);
    return enclose(open, texts, close);
  }

  private parts(value: object): [string, Iterable<string>, string] {
    const length = lengthOf(value);
    if (length !== undefined) {
      return ['[', mapped(Array.prototype.keys.call({ length }), (index) => this.show(ownValue(value, index))), ']'];
    }
    if (types.isSet(value)) return ['Set [', mapped(Set.prototype.values.call(value), (item) => this.show(item)), ']'];
    if (types.isMap(value)) {
      return [
        'Map {',
        mapped(Map.prototype.entries.call(value), (pair) => pair.map((each) => this.show(each)).join(' => ')),
        '}',
      ];
    }
    const className = inheritedText(inheritedValue(value, 'constructor'), 'name');
    const member = (key: string): string =>
      `${isPlainName(key) ? key : JSON.stringify(key)}:${this.show(ownValue(value, key))}`;
    return [
      className && className !== 'Object' ? `${className} {` : '{',
      mapped(Object.keys(value).sort(), member),
      '}',
    ];
  }
}

/** The value as the jsi dialect prints it, with strings quoted, cut off after `width` characters. */
export function preview(interp: Interp, value: unknown, width: number): string {
  return clip(new Previewer(interp, width).show(value), width);
}

/** Like `preview`, for an exception or the like, where a string speaks for itself. */
export function previewBare(interp: Interp, value: unknown, width: number): string {
  return typeof value === 'string' ? clip(value, width) : preview(interp, value, width);
}
