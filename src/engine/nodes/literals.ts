// Array, object and regular expression literals.
import { Limit } from '../frame';
import { clause, expression, joined, many, onlyFused } from './kind';

export const literals = {
  array: expression([many('node', Limit.Items)], (_, items) => `[${joined(items)}]`),
  arrayFrom: expression(['operand'], (w, items) => `${w.showingPlace}[...spreadable(${items})]`),
  spreadItems: clause(['operand'], (w, items) => `...(${w.showingPlace}spreadable(${items}))`),

  emptyObject: expression([], () => '{}'),
  /** `add` is `putOwn`, or something that does the same. */
  withProperty: expression(['node', 'constant', 'operand', 'constant'], (w, before, key, value, add) => {
    const object = w.temp();
    return `${object} = ${before}, ${add}(${object}, ${key}, ${value}), ${object}`;
  }),
  /** Its parts are the two kinds below. */
  object: onlyFused(expression([many('node', Infinity)], (_, properties) => `{ ${joined(properties)} }`)),
  property: clause(['constant', 'operand'], (w, key, value) => `${w.key(key)}: ${value}`),
  spreadProperties: clause(['operand'], (_, source) => `...${source}`),

  regExp: expression(['constant', 'constant'], (_, pattern, flags) => `new NativeRegExp(${pattern}, ${flags})`),
  /** A literal that is given straight to a method of `subject`, or is itself the receiver. */
  borrowedRegExp: expression(['constant', 'node', 'constant', 'node'], (_, isOnlyBorrowed, subject, holder, fresh) =>
    `${isOnlyBorrowed}(${subject}) ? ${holder}.spare ??= ${fresh} : ${fresh}`),
};
