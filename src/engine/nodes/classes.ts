// Class constructors, fields and private names. Each rests on a V8 class, which gives the exact behaviour for free.
import { Slot, type Node, type Runnable, type Value } from '../frame';
import {
  Adopter, UNSET, addPrivate, failAt, invoke, isObject, own, partsOf, runSteps, withLength, type PrivateName,
} from '../runtime';

export const classes = {
  /** `record` is the slot of the record that the constructor captures, or 0 for the frame itself. */
  baseClass: (code: Runnable, length: number, record: number, name: Node): Node => (f) => {
    const parent = record === 0 ? f : f[record];
    const key = name(f);
    const made: Value = own({ [key]: class {
      declare a: number;
      constructor() {
        if (instanceSteps.length > 0) runSteps(instanceSteps, this);
        return code.enter(parent, made, this, arguments, new.target);
        // Room for fields: see roomyFunctions.
        this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a =
          this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a =
          this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = 0;
      }
    } }[key], code);
    const { instanceSteps } = partsOf(made);
    return withLength(made, length);
  },
  derivedClass: (code: Runnable, length: number, record: number, name: Node, heritage: Node): Node => (f) => {
    const parent = record === 0 ? f : f[record];
    const key = name(f);
    const made: Value = own({ [key]: class extends heritage(f) {
      // @ts-expect-error The script's own constructor calls super, and what it returns is the instance.
      constructor() {
        return code.enter(parent, made, UNSET, arguments, new.target);
      }
    } }[key], code);
    return withLength(made, length);
  },
  /** What follows `super()`: the instance becomes `this` in the constructor's frame, and gets its fields. */
  bindThis: (instance: Node, constructorFrame: Node, at: number): Node => (f) => {
    const self = instance(f);
    const frame = constructorFrame(f);
    if (frame[Slot.This] !== UNSET) failAt(f, at, 'ReferenceError', 'Super constructor may only be called once');
    frame[Slot.This] = self;
    runSteps(partsOf(frame[Slot.Callee]).instanceSteps, self);
    return self;
  },
  derivedResult: (result: Node, self: Node): Node => (f) => {
    const value = result(f);
    return value === undefined ? self(f) : value;
  },

  /** Gives the step that defines a field. `initializer` gives a method that takes the key, or undefined. */
  field: (key: Node, initializer: Node): Node => (f) => {
    const name = key(f);
    const initialize = initializer(f);
    class Definer extends Adopter {
      [name]: Value = initialize === undefined ? undefined : invoke(initialize, this, name);
      constructor(target: Value) {
        super(target);
      }
    }
    return (target: Value) => new Definer(target);
  },
  /** The same for a private field, and for the mark that lets an object use a private method. */
  privateField: (key: Node, initializer: Node): Node => (f) => {
    const name = key(f);
    const initialize = initializer(f);
    return (target: Value) => addPrivate(name, target, initialize === undefined ? undefined : invoke(initialize, target, name.name));
  },
  staticBlock: (body: Node): Node => (f) => {
    const run = body(f);
    return (target: Value) => invoke(run, target);
  },
  privateName: (name: string, isField: boolean): Node => (): PrivateName => {
    class Holder extends Adopter {
      #value: Value;
      constructor(target: Value, value: Value) {
        super(target);
        this.#value = value;
      }
      static key: PrivateName = {
        name, isField, method: undefined, getter: undefined, setter: undefined,
        add: (target, value) => new this(target, value),
        has: (target) => isObject(target) && #value in target,
        read: (target) => target.#value,
        write: (target, value) => (target.#value = value),
      };
    }
    return Holder.key;
  },
};
