// The global object that core-js sees, so that its classes and its records stay out of the script's.
import { hostFunctions } from '../shared/host';

const { detach } = hostFunctions<() => { detach(buffer: ArrayBuffer): void }>();

type Resizable = ArrayBuffer & { readonly resizable?: boolean; readonly maxByteLength?: number };

/** core-js asks only for a buffer to be moved. */
function structuredClone(buffer: Resizable): ArrayBuffer {
  const options = buffer.resizable ? { maxByteLength: buffer.maxByteLength } : undefined;
  const moved: ArrayBuffer = Reflect.construct(ArrayBuffer, [buffer.byteLength, options]);
  new Uint8Array(moved).set(new Uint8Array(buffer));
  detach(buffer);
  return moved;
}

function AsyncIterator(): void {}
AsyncIterator.prototype = Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}).prototype);

const facade = {
  Array, ArrayBuffer, AsyncIterator, DataView, Error, Int8Array, Map, Math, Object, Promise, RangeError, Reflect,
  RegExp, Set, String,
  Symbol, TypeError, Uint8Array, WeakMap, structuredClone,
  SuppressedError: Reflect.get(globalThis, 'SuppressedError'),
};

export { facade as globalThis };
