// What the engine knows of a script's objects, kept in private fields: invisible to scripts, and faster than a WeakMap.
// Each tag is a class of its own so that each has its own inline caches.
import type { Runnable, Trace, Value } from '../frame';
import { Adopter, isObject } from './intrinsics';

export class CodeTag extends Adopter {
  #code: Runnable;
  constructor(fn: object, code: Runnable) {
    super(fn);
    this.#code = code;
  }
  static of(fn: object): Runnable | undefined {
    return #code in fn ? fn.#code : undefined;
  }
}

export interface ErrorOrigin {
  trace: Trace | undefined;
  /** Raised by the interpreter or a builtin, and not thrown by a script since. */
  raised: boolean;
}

export interface ClassParts {
  /** What to do to each new instance, and to the class once it is complete. */
  readonly instanceSteps: ((target: Value) => void)[];
  readonly staticSteps: ((target: Value) => void)[];
}

/** Whatever else is known about an object. Few objects have any of it. */
export interface Notes {
  home: Value;
  parts: ClassParts | undefined;
  origin: ErrorOrigin | undefined;
  /** What its `stack` is, or will be made from when it is first read. */
  stack: { value: Value } | { trace: Trace | undefined; limit: number } | undefined;
  /** A sum of Freeze flags. */
  freeze: number;
  userObject: boolean;
  /** One of our functions that should look built in. */
  native: boolean;
  /** For a builtin whose arguments are not evaluated while this returns true. */
  muted: (() => boolean) | undefined;
  asyncGenerator: Value;
}

export class NotesTag extends Adopter {
  #notes: Notes = {
    home: undefined, parts: undefined, origin: undefined, stack: undefined, freeze: 0, userObject: false, native: false,
    muted: undefined, asyncGenerator: undefined,
  };
  // V8's default constructor would spread its arguments with the script's array iterator.
  constructor(target: object) {
    super(target);
  }
  static of(value: Value): Notes | undefined {
    return isObject(value) && #notes in value ? value.#notes : undefined;
  }
  static on(target: object): Notes {
    return (#notes in target ? target : new NotesTag(target)).#notes;
  }
}
