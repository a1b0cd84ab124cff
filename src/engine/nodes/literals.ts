// Array, object and regular expression literals.
import type { Node, Operand, Value } from '../frame';
import { NativeRegExp, append, appendRest, defineData, openCursor, putOwn, operandValue } from '../runtime';

export const arrays = [
  (): Node => () => [],
  (a: Node): Node => (f) => [a(f)],
  (a: Node, b: Node): Node => (f) => [a(f), b(f)],
  (a: Node, b: Node, c: Node): Node => (f) => [a(f), b(f), c(f)],
  (a: Node, b: Node, c: Node, d: Node): Node => (f) => [a(f), b(f), c(f), d(f)],
  (a: Node, b: Node, c: Node, d: Node, e: Node): Node => (f) => [a(f), b(f), c(f), d(f), e(f)],
  (a: Node, b: Node, c: Node, d: Node, e: Node, g: Node): Node => (f) => [a(f), b(f), c(f), d(f), e(f), g(f)],
];

export const literals = {
  /** A missing item is a hole. */
  longArray: (items: readonly (Node | undefined)[], spreads: readonly boolean[]): Node => (f) => {
    const list: Value[] = [];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (item === undefined) list.length++;
      else if (spreads[index]) appendRest(list, openCursor(item(f)));
      else append(list, item(f));
    }
    return list;
  },

  emptyObject: (): Node => () => ({}),
  withProperty: (before: Node, key: string, value: Operand): Node => (f) => {
    const object = before(f);
    const result = operandValue(value, f);
    if (key in object) defineData(object, key, result);
    else object[key] = result;
    return object;
  },
  /** Assigning this many would make a hash table. Defining them once makes hidden classes that later objects follow. */
  withProperties: (before: Node, keys: readonly string[], values: readonly Operand[]): Node => {
    let add = defineData;
    return (f) => {
      const object = before(f);
      for (let index = 0; index < keys.length; index++) {
        const value = values[index];
        add(object, keys[index], operandValue(value, f));
      }
      add = putOwn;
      return object;
    };
  },

  regExp: (pattern: string, flags: string): Node => () => new NativeRegExp(pattern, flags),
  /** A literal that is given straight to a method of `subject`, or is itself the receiver. */
  borrowedRegExp: (pattern: string, flags: string, isOnlyBorrowed: (subject: Value) => boolean, subject: Node): Node => {
    let spare: RegExp | undefined;
    return (f) => (isOnlyBorrowed(subject(f)) ? (spare ??= new NativeRegExp(pattern, flags)) : new NativeRegExp(pattern, flags));
  },
};
