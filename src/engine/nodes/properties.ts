// Reading and writing properties. `jsi` says whether the code is in that dialect, which has rules for frozen objects.
import { expression, inMode, keep, when, type Role } from './kind';

const named = <R extends Role>(role: R) => expression([role, 'constant', 'constant', 'constant'], (w, a, name, at, jsi) => {
  const [setUp, [object]] = keep(w, [a as string]);
  const value = w.temp();
  const read = `${w.accessing(object, at)}[${name}]`;
  const refuse = `refuseFrozenRead(${at}, ${object}, ${name})`;
  return setUp + when(jsi, `((${value} = ${read}) === void 0 && state.anyFrozen ? ${refuse} : ${value})`, read);
});

const stored = <R extends Role>(role: R) =>
  expression(['operand', role, 'operand', 'constant', 'constant'], (w, a, b, c, at, jsi) => {
    const isNamed = role === 'constant';
    const [setUp, [object, key, value]] = keep(w, [a, isNamed ? 'null' : (b as string), c]);
    const name = isNamed ? b : key;
    const check = when(jsi, `state.anyFrozen && refuseFrozenWrite(${at}, ${object}, ${name})`, '0');
    return `${setUp}${check}, ${w.accessing(object, at)}[${name}] = ${value}`;
  });

export const properties = {
  property: named('operand'),
  localProperty: named('slot'),
  /**
   * `length` is read so often, and from so few kinds of object, that even in cold code it has an inline cache of its
   * own.
   */
  length: expression(['operand', 'constant'], (w, a, at) => {
    const [setUp, [object]] = keep(w, [a]);
    return `${setUp}${w.accessing(object, at)}.length`;
  }),
  element: expression(['operand', 'operand', 'constant'], (w, a, b, at) => {
    const [setUp, [object, key]] = keep(w, [a, b]);
    return `${setUp}${w.accessing(object, at)}[${key}]`;
  }),
  /** A read in jsi code that may find one of the dialect's methods. */
  jsiElement: expression(['operand', 'operand', 'constant'], (w, a, b, at) => {
    const [setUp, [object, key]] = keep(w, [a, b]);
    const value = w.temp();
    // `Object.prototype.toString.call(x)` is an idiom that needs the standard function.
    return `${setUp}(${value} = ${w.accessing(object, at)}[${key}]) === void 0 ? readMissing(${at}, ${object}, ${key})
      : typeof ${value} === 'function' && typeof ${key} === 'string' && ${object} !== objectPrototype
      ? overlaid(${value}) : ${value}`;
  }),
  /** A property that the engine supplies to some objects. `supply` gives UNSET for the others. */
  supplied: expression(['constant', 'operand', 'constant', 'node'], (w, supply, object, name, otherwise) => {
    const value = w.temp();
    return `(${value} = ${supply}(${object}, ${name})) === UNSET ? ${otherwise} : ${value}`;
  }),
  superProperty: expression(['node', 'operand', 'node'], (w, a, b, base) => {
    const [setUp, [self, key, holder]] = keep(w, [a, b, base]);
    return `${setUp}getWithReceiver(${holder}, ${key}, ${self})`;
  }),
  privateProperty: expression(['operand', 'operand'], (w, a, b) => {
    const [setUp, [object, name]] = keep(w, [a, b]);
    return `${setUp}${name}.isField && ${name}.has(${object}) ? ${name}.read(${object}) : readPrivate(${name}, ${object})`;
  }),
  setPrivate: expression(['operand', 'operand', 'operand'], (w, a, b, c) => {
    const [setUp, [object, name, value]] = keep(w, [a, b, c]);
    return `${setUp}${name}.isField && ${name}.has(${object})
      ? ${name}.write(${object}, ${value}) : writePrivate(${name}, ${object}, ${value}), ${value}`;
  }),
};

const stores = {
  setProperty: stored('constant'),
  setElement: stored('operand'),
  deleteElement: expression(['operand', 'operand'], (_, object, key) => `delete ${object}[${key}]`),
  /** `refusal` is the error for creating the global, where that is not allowed. */
  setGlobal: expression(['constant', 'constant', 'operand', 'constant', 'constant'], (w, cell, name, a, at, refusal) => {
    const [setUp, [value]] = keep(w, [a]);
    return `${setUp}${cell}.lexical ? writeCell(${at}, ${cell}, ${value})
      : ${refusal} !== void 0 && !(${name} in realmGlobal) ? failAt(${at}, 'ReferenceError', ${refusal})
      : realmGlobal[${name}] = ${value}`;
  }),
};

export const strictStores = inMode('strict', stores);
export const sloppyStores = inMode('sloppy', stores);
