// How the jsi dialect shows a value.
import { types } from 'node:util';
import { isPlainName } from './keywords';
import { MAX_NESTING, elementTexts, enclose } from './nesting';
import { printNumber } from './numbers';

export interface PrintStyle {
  /** Significant digits for a number that is not an integer. */
  readonly precision: number;
  /** Text for a function or userobj, which only the interpreter can describe. Undefined for any other value. */
  describe(value: object, nested: boolean): string | undefined;
  /** The keys to show, where they are not simply the object's own. */
  keysOf?(value: object): string[] | undefined;
  /** Leaves strings unquoted inside containers too. */
  readonly bare?: boolean;
}

const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\f': 'f', '\b': 'b' };

/** The method with which one of the web's classes gives the fields to print. */
const SHOWN = Symbol.for('jsish.shown');

const IN_DATA = /["\\\n\r\t\f\b]/g;
const IN_CODE = /["'\\\n\r\t\f\b]/g;

/** As code, a single quote is escaped too. */
export function quote(text: string, special = IN_CODE): string {
  return `"${text.replace(special, (character) => `\\${ESCAPES[character] ?? character}`)}"`;
}

/** The primitive in a `new Number(1)` or the like; any other object as it is. */
export function unboxed(value: object): unknown {
  if (!types.isBoxedPrimitive(value)) return value;
  const kind = types.isNumberObject(value)
    ? Number
    : types.isStringObject(value)
      ? String
      : types.isBooleanObject(value)
        ? Boolean
        : undefined;
  return Reflect.apply((kind ?? (types.isBigIntObject(value) ? BigInt : Symbol)).prototype.valueOf, value, []);
}

const isoTime = (date: Date): string => new Date(Date.prototype.getTime.call(date)).toJSON() ?? 'Invalid Date';

export class Printer {
  /** The containers around the value being printed. */
  private readonly open = new Set<object>();

  constructor(private readonly style: PrintStyle) {}

  protected get depth(): number {
    return this.open.size;
  }

  print(given: unknown): string {
    const value = typeof given === 'object' && given !== null ? unboxed(given) : given;
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'number') return printNumber(value, this.style.precision);
    if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return String(value);
    const described = this.style.describe(value, this.open.size > 0 || this.style.bare === true);
    if (described !== undefined) return this.quoted(described);
    if (types.isRegExp(value)) return this.quoted(RegExp.prototype.toString.call(value));
    if (types.isDate(value)) return this.text(isoTime(value));
    if (types.isNativeError(value)) return this.text(Error.prototype.toString.call(value));
    if (this.open.has(value)) return '<cycle>';
    if (this.open.size >= MAX_NESTING) return '<too deep>';
    this.open.add(value);
    const printed = this.container(value);
    this.open.delete(value);
    return printed;
  }

  protected enclose(_: object, open: string, texts: readonly string[], close: string): string {
    return enclose(open, texts, close);
  }

  protected container(value: object): string {
    const enclose = this.enclose.bind(this, value);
    const print = (item: unknown): string => this.print(item);
    if (Array.isArray(value) || types.isArgumentsObject(value) || types.isTypedArray(value)) {
      return enclose('[', elementTexts(value, print), ']');
    }
    if (types.isSet(value)) return enclose('Set [', Array.from(Set.prototype.values.call(value), print), ']');
    if (types.isMap(value)) {
      return enclose(
        'Map {',
        Array.from(Map.prototype.entries.call(value), (pair) => pair.map(print).join(' => ')),
        '}',
      );
    }
    const tag: unknown = Reflect.get(value, Symbol.toStringTag);
    const show: unknown = typeof tag === 'string' && Reflect.get(value, SHOWN);
    const fields: object = typeof show === 'function' ? Object(Reflect.apply(show, value, [])) : value;
    const keys = (this.style.keysOf?.(value) ?? Object.keys(fields)).sort();
    const members = keys.map(
      (key) => `${isPlainName(key) ? key : JSON.stringify(key)}:${print(Reflect.get(fields, key))}`,
    );
    const isTagged = typeof tag === 'string' && (keys.length === 0 || fields !== value);
    return enclose(isTagged ? `${tag} {` : '{', members, '}');
  }

  private quoted(text: string, special?: RegExp): string {
    return this.style.bare ? text : quote(text, special);
  }

  private text(text: string): string {
    return this.open.size > 0 ? this.quoted(text, IN_DATA) : text;
  }
}

/** The text that `puts` prints. */
export function printValue(value: unknown, style: PrintStyle): string {
  return typeof value === 'number' ? printNumber(value, style.precision) : new Printer(style).print(value);
}
