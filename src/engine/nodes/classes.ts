// Class constructors, fields and private names. Each rests on a V8 class, which gives the exact behaviour for free.
import { ARGUMENTS, ROOM_FOR_PROPERTIES, directly, withList } from './function-objects';
import { expression, maker, when } from './kind';

export const classMakers = {
  baseClass: maker(['constant', 'constant', 'constant'], (_, entry, length, takesList) => `(parent, name) => {
    const fn = own({ [name]: class {
      constructor(${ARGUMENTS}) {
        if (instanceSteps.length > 0) runSteps(instanceSteps, this);
        return ${when(takesList, withList(entry), directly(entry))};
        ${ROOM_FOR_PROPERTIES}
      }
    } }[name], ${entry}.code);
    const { instanceSteps } = partsOf(fn);
    return withLength(fn, ${length});
  }`),
  /** The script's own constructor calls super, and what it returns is the instance. */
  derivedClass: maker(['constant', 'constant'], (_, entry, length) => `(parent, name, heritage) => {
    const fn = own({ [name]: class extends heritage {
      constructor() { return ${entry}.enter(parent, fn, UNSET, arguments, new.target); }
    } }[name], ${entry}.code);
    return withLength(fn, ${length});
  }`),

  /** Gives the step that defines a field. `initialize` is a method that takes the key, or undefined. */
  field: maker([], () => `(name, initialize) => {
    class Definer extends Adopter {
      [name] = initialize === void 0 ? void 0 : invoke(initialize, this, name);
      constructor(target) { super(target); }
    }
    return (target) => new Definer(target);
  }`),
  /** The same for a private field, and for the mark that lets an object use a private method. */
  privateField: maker([], () => `(key, initialize) => (target) => {
    const value = initialize === void 0 ? void 0 : invoke(initialize, target, key.name);
    if (key.has(target)) refuseSecondPrivate(key);
    key.add(target, value);
  }`),
  /** Gives a PrivateName. */
  privateName: maker([], () => `(name, isField) => class Holder extends Adopter {
    #value;
    constructor(target, value) { super(target); this.#value = value; }
    static key = {
      name, isField, method: void 0, getter: void 0, setter: void 0,
      add: (target, value) => new this(target, value),
      has: (target) => isObject(target) && #value in target,
      read: (target) => target.#value,
      write: (target, value) => (target.#value = value),
    };
  }.key`),
};

export const classes = {
  /** What `super()` gave, if the constructor has no `this` yet. */
  firstInstance: expression(['node', 'node', 'constant'], (w, made, self, at) => {
    const instance = w.temp();
    return `${instance} = ${made}, ${self} === UNSET ? ${instance}
      : failAt(${at}, 'ReferenceError', 'Super constructor may only be called once')`;
  }),
  derivedResult: expression(['slot', 'node'], (_, returned, self) => `${returned} === void 0 ? ${self} : ${returned}`),
  /** Part of a class, whose code is strict, in a fused node that is not. */
  strictly: expression(['node'], (_, part) => `(() => { 'use strict'; return ${part}; })()`),
};
