// What URLSearchParams, Headers and FormData share: a list of names and values, in which a name may repeat.
import { hide, isObject } from './interfaces';

export type Pair<V> = [name: string, value: V];

const iteratorPrototype: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

/** Adds `entries`, `keys`, `values` and `forEach`. They go by position, so they see changes that are made meanwhile. */
export function makeIterable<T extends object, V>(
  name: string,
  { prototype }: { prototype: T },
  pairsOf: (instance: T) => readonly Pair<V>[],
): void {
  class PairIterator {
    #index = 0;
    readonly #owner: T;
    readonly #pick: (pair: Pair<V>) => unknown;

    constructor(owner: T, pick: (pair: Pair<V>) => unknown) {
      pairsOf(owner);
      this.#owner = owner;
      this.#pick = pick;
    }

    next(): IteratorResult<unknown> {
      const pair = pairsOf(this.#owner)[this.#index];
      if (!pair) return { value: undefined, done: true };
      this.#index++;
      return { value: this.#pick(pair), done: false };
    }
  }
  Object.setPrototypeOf(PairIterator.prototype, iteratorPrototype);
  Object.defineProperty(PairIterator.prototype, Symbol.toStringTag, { value: `${name} Iterator`, configurable: true });
  Object.defineProperty(PairIterator.prototype, 'next', { enumerable: true });
  const methods = {
    entries(this: T): PairIterator {
      return new PairIterator(this, (pair) => [pair[0], pair[1]]);
    },
    keys(this: T): PairIterator {
      return new PairIterator(this, (pair) => pair[0]);
    },
    values(this: T): PairIterator {
      return new PairIterator(this, (pair) => pair[1]);
    },
    forEach(this: T, callback: (value: V, name: string, parent: T) => void, thisArg: unknown = undefined): void {
      if (typeof callback !== 'function') throw new TypeError(`${name}.forEach needs a function`);
      for (let index = 0, pair; (pair = pairsOf(this)[index]); index++) callback.call(thisArg, pair[1], pair[0], this);
    },
  };
  Object.assign(prototype, methods);
  hide(prototype, Symbol.iterator, methods.entries);
}

/** Reads a sequence of pairs, or else an object's own enumerable properties. */
export function pairsFrom(init: object, what: string): [unknown, unknown][] {
  if ((init as Partial<Iterable<unknown>>)[Symbol.iterator] == null) {
    return Object.keys(init).map((key) => [key, (init as Record<string, unknown>)[key]]);
  }
  return Array.from(init as Iterable<unknown>, (item) => {
    const pair = isObject(item) && Symbol.iterator in item ? [...(item as Iterable<unknown>)] : [];
    if (pair.length !== 2) throw new TypeError(`each item given to ${what} must be a pair of a name and a value`);
    return pair as [unknown, unknown];
  });
}

/** The value takes the place of the first of its name, and the others go. */
export function withOnly<V>(pairs: readonly Pair<V>[], name: string, value: V): Pair<V>[] {
  const first = pairs.findIndex((pair) => pair[0] === name);
  const kept = pairs.filter((pair) => pair[0] !== name);
  kept.splice(first < 0 ? kept.length : first, 0, [name, value]);
  return kept;
}

export function valuesNamed<V>(pairs: readonly Pair<V>[], name: string): V[] {
  return pairs.filter((pair) => pair[0] === name).map((pair) => pair[1]);
}

export function byName([a]: Pair<unknown>, [b]: Pair<unknown>): number {
  return a < b ? -1 : Number(a > b);
}

/** For printing: a repeated name has a list of values. */
export function grouped<V>(pairs: readonly Pair<V>[]): Record<string, V | V[]> {
  const groups = new Map<string, V[]>();
  for (const [name, value] of pairs) (groups.get(name) ?? groups.set(name, []).get(name)!).push(value);
  return Object.fromEntries([...groups].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
}
