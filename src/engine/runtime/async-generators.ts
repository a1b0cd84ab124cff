// Async generator objects. V8's own cannot serve, as they give no way to see the value of a `return()` and keep going,
// which a script's `finally` block may do.
import { Request, Resumption, Slot, type Frame, type Runnable, type Value } from '../frame';
import { proceed } from './coroutines';
import { NativePromise, createObject, getPrototypeOf, isObject, nativeErrors, setPrototypeOf } from './intrinsics';
import { define, defineHidden } from './objects';
import { SUSPEND, state } from './state';
import { NotesTag } from './tags';

const functionKind = getPrototypeOf(async function* () {});
const generatorKind = functionKind.prototype;

interface Call {
  readonly how: Resumption;
  readonly value: Value;
  readonly resolve: (result: Value) => void;
  readonly reject: (error: Value) => void;
  next: Call | undefined;
}

/** Awaits a value, then reports how that went. */
export async function whenSettled(value: Value, report: (how: Resumption, outcome: Value) => void): Promise<void> {
  let how = Resumption.Next;
  try {
    value = await value;
  } catch (error) {
    how = Resumption.Throw;
    value = error;
  }
  if (state.abort === undefined) report(how, value);
}

class AsyncGeneratorDriver {
  #phase: 'unstarted' | 'suspended' | 'ended' = 'unstarted';
  /** The calls that wait for an answer. The first is the one being served. */
  #first: Call | undefined;
  #last: Call | undefined;
  #busy = false;
  readonly #code: Runnable;
  readonly #frame: Frame;

  constructor(code: Runnable, frame: Frame) {
    this.#code = code;
    this.#frame = frame;
  }

  enqueue(call: Call): void {
    if (this.#first === undefined) this.#first = call;
    else this.#last!.next = call;
    this.#last = call;
    this.#serve();
  }

  #serve(): void {
    while (!this.#busy && this.#first !== undefined) {
      const { how, value } = this.#first;
      if (this.#phase === 'unstarted' && how !== Resumption.Next) this.#phase = 'ended';
      this.#busy = true;
      if (how === Resumption.Return) {
        whenSettled(value, (settled, outcome) => this.#continue(settled === Resumption.Next ? how : settled, outcome));
      } else this.#step(how, value);
    }
  }

  #continue(how: Resumption, value: Value): void {
    this.#step(how, value);
    this.#serve();
  }

  #step(how: Resumption, value: Value): void {
    if (this.#phase === 'ended') {
      return this.#answer(how === Resumption.Throw, how === Resumption.Next ? undefined : value);
    }
    const f = this.#frame;
    const started = this.#phase === 'suspended';
    this.#phase = 'suspended';
    let result;
    try {
      result = proceed(this.#code, f, started ? how : undefined, value);
    } catch (error) {
      this.#phase = 'ended';
      return state.abort === undefined ? this.#answer(true, error) : undefined;
    }
    if (result !== SUSPEND) {
      this.#phase = 'ended';
      this.#answer(false, result);
    } else if (f[Slot.Request] === Request.Yield) this.#answer(false, f[Slot.Transfer]);
    else whenSettled(f[Slot.Transfer], (settled, outcome) => this.#continue(settled, outcome));
  }

  #answer(threw: boolean, value: Value): void {
    const { resolve, reject, next } = this.#first!;
    this.#first = next;
    if (threw) reject(value);
    else resolve({ value, done: this.#phase === 'ended' });
    this.#busy = false;
  }
}

function request(generator: Value, how: Resumption, value: Value): Promise<Value> {
  return new NativePromise((resolve, reject) => {
    const driver: AsyncGeneratorDriver | undefined = NotesTag.of(generator)?.asyncGenerator;
    if (driver === undefined) reject(new nativeErrors.TypeError('the receiver is not an async generator'));
    else driver.enqueue({ how, value, resolve, reject, next: undefined });
  });
}

let methodsInstalled = false;

function installMethods(): void {
  methodsInstalled = true;
  const install = (name: string, how: Resumption): void => {
    const method = { [name](value: Value): Value { return request(this, how, value); } }[name];
    NotesTag.on(method).native = true;
    defineHidden(generatorKind, name, method);
  };
  install('next', Resumption.Next);
  install('return', Resumption.Return);
  install('throw', Resumption.Throw);
}

/** Dresses a plain method as an async generator function. */
export function asAsyncGeneratorFunction(fn: Value): Value {
  if (!methodsInstalled) installMethods();
  define(fn, 'prototype', { value: createObject(generatorKind), writable: true });
  return setPrototypeOf(fn, functionKind);
}

export function startAsyncGenerator(fn: Value, code: Runnable, frame: Frame): object {
  const { prototype } = fn;
  const generator = createObject(isObject(prototype) ? prototype : generatorKind);
  NotesTag.on(generator).asyncGenerator = new AsyncGeneratorDriver(code, frame);
  return generator;
}
