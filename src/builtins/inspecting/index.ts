// Node's way of showing values, for a script's values. Left to itself, Node would call an object's `inspect.custom`
// method with host objects. So those methods are called here first, and Node is given a copy that has their results in
// place.
import { formatWithOptions, inspect, types, type InspectOptions } from 'node:util';
import type { Value } from '../../engine/frame';
import { isNamespace } from '../../engine/modules/namespace';
import type { ScriptFunction } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { findInChain } from '../../interp/realm';

const SETTINGS = [
  'showHidden', 'depth', 'colors', 'customInspect', 'maxArrayLength', 'maxStringLength', 'breakLength', 'compact',
  'sorted',
  'getters', 'numericSeparator',
];

/** Of a script's options, those that are no objects. */
export function plainOptions(given: unknown): InspectOptions {
  const entries = SETTINGS.map((name) => [name, Object(given)[name]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && Object(value) !== value));
}

function customOf(value: object): ScriptFunction | undefined {
  const method: unknown = findInChain(value, (object) =>
    Object.getOwnPropertyDescriptor(object, inspect.custom),
  )?.value;
  const isPrototype = (): boolean => Object.getOwnPropertyDescriptor(value, 'constructor')?.value?.prototype === value;
  return typeof method === 'function' && !isPrototype() ? (method as ScriptFunction) : undefined;
}

const UNCOPIABLE = [
  types.isProxy, types.isNativeError, types.isPromise, types.isDate, types.isRegExp, types.isBoxedPrimitive,
  ArrayBuffer.isView,
  types.isAnyArrayBuffer, types.isWeakMap, types.isWeakSet, types.isMapIterator, types.isSetIterator,
  types.isArgumentsObject,
];

const isContainer = (value: object): boolean => typeof value === 'object' && !UNCOPIABLE.some((test) => test(value));

function painted(text: string, style: string): string {
  const codes = inspect.colors[inspect.styles[style as keyof typeof inspect.styles] as string];
  return codes ? `\x1b[${codes[0]}m${text}\x1b[${codes[1]}m` : text;
}

class Showing {
  /** A method's text stands in the copy as a symbol, which `stylize` is asked to show. */
  private readonly texts = new Map<string, string>();
  private readonly depth: number;

  constructor(
    private readonly interp: Interp,
    private readonly given: InspectOptions,
  ) {
    this.depth = given.depth === undefined ? 2 : (given.depth ?? Infinity);
  }

  get options(): InspectOptions {
    const stylize = (text: string, style: string): string => this.texts.get(text) ?? this.stylize(text, style);
    return { ...this.given, colors: false, customInspect: false, stylize } as InspectOptions;
  }

  prepared(value: unknown): unknown {
    return this.given.customInspect !== false && this.holdsCustom(value, 0, new Map())
      ? this.view(value, 0, new Map())
      : value;
  }

  private stylize(text: string, style: string): string {
    return this.given.colors ? painted(text, style) : text;
  }

  private holdsCustom(value: unknown, level: number, seenAt: Map<object, number>): boolean {
    if (Object(value) !== value) return false;
    const object = value as object;
    if (isNamespace(object) || customOf(object)) return true;
    if (level > this.depth || (seenAt.get(object) ?? Infinity) <= level || !isContainer(object)) return false;
    seenAt.set(object, this.depth === Infinity ? 0 : level);
    return this.shownMembers(object).some((member) => this.holdsCustom(member, level + 1, seenAt));
  }

  private shownMembers(object: object): unknown[] {
    const most = this.given.maxArrayLength === undefined ? 100 : (this.given.maxArrayLength ?? Infinity);
    const members: unknown[] = [];
    const entries = types.isMap(object)
      ? Map.prototype.entries.call(object)
      : types.isSet(object)
        ? Set.prototype.entries.call(object)
        : [];
    for (const entry of entries) if (members.push(...entry) >= most * 2) break;
    const keys =
      Array.isArray(object) && object.length > most
        ? Array.from({ length: most }, (_, index) => index)
        : Reflect.ownKeys(object);
    return members.concat(keys.map((key) => Object.getOwnPropertyDescriptor(object, key)?.value));
  }

  /** `copies` has those of the objects around this one, so that a cycle stays one. */
  private view(value: Value, level: number, copies: Map<object, object>): unknown {
    if (Object(value) !== value) return value;
    if (copies.has(value)) return copies.get(value);
    const custom = isNamespace(value) ? this.namespaceText(value, level) : this.customView(value, level);
    if (typeof custom === 'string') return this.standIn(custom.replaceAll('\n', `\n${'  '.repeat(level)}`));
    if (custom !== value) {
      return Object(custom) === custom ? this.view(custom, level, copies) : this.standIn(`${custom}`);
    }
    return level > this.depth || !isContainer(value) ? value : this.copy(value, level, copies);
  }

  private copy(object: Value, level: number, copies: Map<object, object>): object {
    const { dataTypes } = this.interp.engine.runtime;
    const kind = Array.isArray(object) ? 'Array' : types.isMap(object) ? 'Map' : types.isSet(object) ? 'Set' : 'Object';
    const copy = new dataTypes[kind]();
    const inner = (member: unknown): unknown => this.view(member, level + 1, copies);
    copies.set(object, copy);
    if (kind === 'Map') {
      Map.prototype.forEach.call(object, (item, key) => Map.prototype.set.call(copy, inner(key), inner(item)));
    }
    if (kind === 'Set') Set.prototype.forEach.call(object, (item) => Set.prototype.add.call(copy, inner(item)));
    for (const key of Reflect.ownKeys(object)) {
      const descriptor = Object.getOwnPropertyDescriptor(object, key)!;
      Object.defineProperty(
        copy,
        key,
        'value' in descriptor ? { ...descriptor, value: inner(descriptor.value) } : descriptor,
      );
    }
    copies.delete(object);
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(object));
  }

  private customView(value: object, level: number): unknown {
    const method = customOf(value);
    if (!method) return value;
    const { interp } = this;
    const { bridgedFunction, interpolated } = interp.engine.runtime;
    const stylize = (_: Value, args: Value[]): string => this.stylize(interpolated(args[0]), interpolated(args[1]));
    const show = (_: Value, args: Value[]): string => inspected(interp, args[0], plainOptions(args[1]));
    const depth = this.depth === Infinity ? null : this.depth - level;
    const options = { ...this.given, depth, stylize: bridgedFunction('stylize', stylize, false) };
    return interp.call(method, [depth, options, bridgedFunction('inspect', show, false)], value);
  }

  private namespaceText(namespace: object, level: number): string {
    if (level > this.depth) return '[Module: null prototype]';
    const exports = Object.assign(this.interp.engine.runtime.newObject(), { ...namespace });
    return `[Module: null prototype] ${inspected(this.interp, exports, { ...this.given, depth: Math.min(this.depth, 10) - level })}`;
  }

  private standIn(text: string): symbol {
    const symbol = Symbol(`custom view ${this.texts.size} of ${nonce}`);
    this.texts.set(symbol.toString(), text);
    return symbol;
  }
}

/** Keeps a script's own symbol from being taken for a stand-in. */
const nonce = Math.random();

export function inspected(interp: Interp, value: unknown, options: InspectOptions = {}): string {
  const showing = new Showing(interp, options);
  return inspect(showing.prepared(value), showing.options);
}

/** The text that `console.log` prints. */
export function formattedValues(interp: Interp, values: readonly unknown[], options: InspectOptions = {}): string {
  const showing = new Showing(interp, options);
  const placeholders =
    typeof values[0] === 'string' && values.length > 1 ? (values[0].match(/%[sdifjoOc%]/g) ?? []) : [];
  const taking = placeholders.filter((each) => each !== '%%');
  const isInspected = (index: number): boolean => /o/i.test(taking[index - 1] ?? '%O');
  return formatWithOptions(
    showing.options,
    ...values.map((value, index) => (isInspected(index) ? showing.prepared(value) : value)),
  );
}
