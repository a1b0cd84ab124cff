// The function objects that scripts hold. Each is a real V8 function, so built-in methods can call it, and all it does
// is pass its arguments to the code. Changing a function's `length` or `name` afterwards would make it slow to use,
// so there is a form for each `length` (which stops at the first default) and the name comes from a computed key
// (of an object without a prototype, which spares V8 a hidden class for each name).
import { Resumption, Slot, type Frame, type Runnable, type Value } from '../frame';
import {
  GeneratorDriver, SUSPEND, UNSET_KEY, asAsyncGeneratorFunction, never, own, proceed, startAsyncGenerator, state, withLength,
} from '../runtime';

/** Makes one closure. */
export type Maker = (parent: Frame, name: Value) => Value;
type V = Value;

/** `function () {}` */
export const anonymousFunctions = [
  (code: Runnable): Maker => (parent) => {
    const fn: V = own(function (this: V, a: V = undefined, b: V, c: V, d: V, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    }, code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent) => {
    const fn: V = own(function (this: V, a: V, b: V = undefined, c: V, d: V, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    }, code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent) => {
    const fn: V = own(function (this: V, a: V, b: V, c: V = undefined, d: V, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    }, code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent) => {
    const fn: V = own(function (this: V, a: V, b: V, c: V, d: V = undefined, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    }, code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent) => {
    const fn: V = own(function (this: V, a: V, b: V, c: V, d: V, e: V = undefined, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    }, code, parent);
    return fn;
  },
];

/** `function name() {}` */
export const namedFunctions = [
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name]: function (this: V, a: V = undefined, b: V, c: V, d: V, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name]: function (this: V, a: V, b: V = undefined, c: V, d: V, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name]: function (this: V, a: V, b: V, c: V = undefined, d: V, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name]: function (this: V, a: V, b: V, c: V, d: V = undefined, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name]: function (this: V, a: V, b: V, c: V, d: V, e: V = undefined, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
];

/** `() => {}` */
export const anonymousArrows = [
  (code: Runnable): Maker => (parent) => {
    const fn: V = own((a: V = undefined, b: V, c: V, d: V, e: V, g: V) => code.enter(parent, fn, undefined, a, b, c, d, e, g), code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent) => {
    const fn: V = own((a: V, b: V = undefined, c: V, d: V, e: V, g: V) => code.enter(parent, fn, undefined, a, b, c, d, e, g), code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent) => {
    const fn: V = own((a: V, b: V, c: V = undefined, d: V, e: V, g: V) => code.enter(parent, fn, undefined, a, b, c, d, e, g), code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent) => {
    const fn: V = own((a: V, b: V, c: V, d: V = undefined, e: V, g: V) => code.enter(parent, fn, undefined, a, b, c, d, e, g), code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent) => {
    const fn: V = own((a: V, b: V, c: V, d: V, e: V = undefined, g: V) => code.enter(parent, fn, undefined, a, b, c, d, e, g), code, parent);
    return fn;
  },
];

/** Methods, accessors and named arrows: functions that cannot be constructed. */
export const methods = [
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name](a: V = undefined, b: V, c: V, d: V, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name](a: V, b: V = undefined, c: V, d: V, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name](a: V, b: V, c: V = undefined, d: V, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name](a: V, b: V, c: V, d: V = undefined, e: V, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
  (code: Runnable): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name](a: V, b: V, c: V, d: V, e: V = undefined, g: V) {
      return code.enter(parent, fn, this, a, b, c, d, e, g);
    } }[name], code, parent);
    return fn;
  },
];

export const roomyFunctions = {
  /**
   * A constructor of large objects. V8 sizes an instance by counting the assignments to `this` in its constructor, and
   * turns one into a slow hash table once a dozen more properties are added by computed keys, as all of ours are.
   */
  function: (code: Runnable, length: number, takesList: boolean): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name]: function (this: V, a: V, b: V, c: V, d: V, e: V, g: V) {
      return takesList ? code.enter(parent, fn, this, arguments, new.target) : code.enter(parent, fn, this, a, b, c, d, e, g);
      this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a =
        this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a =
        this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = this.a = 0;
    } }[name], code, takesList ? undefined : parent);
    return withLength(fn, length);
  },
};

/** Functions whose code takes its arguments as a list. */
export const listFunctions = {
  function: (code: Runnable, length: number): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name]: function (this: V) {
      return code.enter(parent, fn, this, arguments, new.target);
    } }[name], code);
    return withLength(fn, length);
  },
  method: (code: Runnable, length: number): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name]() {
      return code.enter(parent, fn, this, arguments);
    } }[name], code);
    return withLength(fn, length);
  },
  /** Parameters are bound at the call, not at the first `next()`, so that has to happen in a default value here. */
  generator: (code: Runnable, length: number): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, *[name](this: V, ...{ [UNSET_KEY]: frame = code.enter(parent, fn, this, arguments) }: V): V {
      return yield* new GeneratorDriver(code, frame) as V;
    } }[name], code);
    return withLength(fn, length);
  },
  async: (code: Runnable, length: number): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, async [name]() {
      try {
        const f = code.enter(parent, fn, this, arguments);
        let result = proceed(code, f);
        while (result === SUSPEND) {
          let how = Resumption.Next;
          try {
            result = await f[Slot.Transfer];
          } catch (error) {
            how = Resumption.Throw;
            result = error;
          }
          result = proceed(code, f, how, result);
        }
        return result;
      } catch (error) {
        if (state.abort !== undefined) return never();
        throw error;
      }
    } }[name], code);
    return withLength(fn, length);
  },
  asyncGenerator: (code: Runnable, length: number): Maker => (parent, name) => {
    const fn: V = own({ __proto__: null, [name]() {
      return startAsyncGenerator(fn, code, code.enter(parent, fn, this, arguments));
    } }[name], code);
    return asAsyncGeneratorFunction(withLength(fn, length));
  },
};
