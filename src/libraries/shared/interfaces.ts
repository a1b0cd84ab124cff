// What Web IDL asks of every class and argument.

/** How the console, and Node's `util.inspect`, ask an object to show itself. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** The same for `puts`, which asks only our own classes: see dialect/print.ts. */
const SHOWN = Symbol.for('jsish.shown');

/** The method with which `structuredClone` copies an instance. A class that has it as undefined cannot be copied. */
export const CLONE = Symbol.for('jsish.clone');

/** Passed by a library to a constructor that scripts may not call. */
export const INTERNAL = Symbol('internal');

export function refuseScripts(key: unknown): void {
  if (key !== INTERNAL) throw new TypeError('Illegal constructor');
}

export function hide(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

/** What printing an instance shows: the getters of these names, or what the function gives. */
type Shown<T> = readonly (keyof T & string)[] | ((instance: T) => object);

/** Gives a class its name and tag, enumerable members, and a printed form. */
export function finishInterface<T extends object>(name: string, type: { prototype: T }, shown?: Shown<T>): void {
  const { prototype } = type;
  for (const key of Object.getOwnPropertyNames(prototype)) {
    if (key !== 'constructor') Object.defineProperty(prototype, key, { enumerable: true });
  }
  Object.defineProperty(type, 'name', { value: name });
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
  if (!(CLONE in prototype)) hide(prototype, CLONE, undefined);
  if (shown) defineShown(name, type, shown);
}

export function defineShown<T extends object>(name: string, { prototype }: { prototype: T }, shown: Shown<T>): void {
  const named = { [name]: class {} }[name];
  function show(this: T): object {
    const fields = typeof shown === 'function' ? shown(this) : Object.fromEntries(shown.map((key) => [key, this[key]]));
    return Object.assign(new named(), fields);
  }
  for (const key of [INSPECT, SHOWN]) hide(prototype, key, show);
}

export function defineConstants(type: { prototype: object }, constants: Record<string, number>): void {
  for (const [key, value] of Object.entries(constants)) {
    for (const target of [type, type.prototype]) Object.defineProperty(target, key, { value, enumerable: true });
  }
}

export function requireArguments(given: number, needed: number, what: string): void {
  if (given < needed) throw new TypeError(`${what} needs ${needed} argument${needed > 1 ? 's' : ''}, but got ${given}`);
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** Text with each lone surrogate replaced. */
export function wellFormed(value: unknown): string {
  return (`${value}` as string & { toWellFormed(): string }).toWellFormed();
}

export function dictionary<T extends object>(value: T | null | undefined, what: string): Partial<T> {
  if (value === undefined || value === null) return {};
  if (!isObject(value)) throw new TypeError(`${what} must be an object`);
  return value;
}

export function oneOf<T extends string>(value: unknown, allowed: readonly T[], what: string): T {
  const text = `${value}` as T;
  if (!allowed.includes(text)) throw new TypeError(`${what} must be one of ${allowed.join(', ')}, not "${text}"`);
  return text;
}
