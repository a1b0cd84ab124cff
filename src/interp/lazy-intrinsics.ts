// V8 makes some built-in objects, such as Temporal, at their first read, and in the realm of whoever reads them. If
// that were the host, a script would get the host's prototypes. So the realm reads every property first.
import { Script, type Context } from 'node:vm';

/** The reading takes most of a millisecond. Before V8 14, which Node 26 has, only a flag turns on such objects. */
export const mayHaveLazyIntrinsics = parseInt(process.versions.v8) >= 14;

/** Besides the global object, values whose prototypes have no name. */
const ROOTS = `[
  globalThis, function* () {}, async function () {}, async function* () {}, [].values(), new Map().keys(),
  new Set().keys(), ''[Symbol.iterator](), ''.matchAll(/x/g), [].values().take?.(0),
  globalThis.Iterator?.from({ next() {} }),
]`;

let roots: Script | undefined;

/** A method has nothing but its name and length. */
const hasMembers = (value: unknown): value is object =>
  typeof value === 'function' ? Object.hasOwn(value, 'prototype') : typeof value === 'object' && value !== null;

export function settleIntrinsics(context: Context): void {
  // A built-in function runs in its own realm, whoever calls it.
  const read = (context as typeof globalThis).Reflect.getOwnPropertyDescriptor;
  const found = new Set<unknown>((roots ??= new Script(ROOTS)).runInContext(context));
  for (const object of found as Set<object | null | undefined>) {
    if (!object) continue;
    found.add(Object.getPrototypeOf(object));
    for (const key of Reflect.ownKeys(object)) {
      const value: unknown = read(object, key)?.value;
      if (hasMembers(value)) found.add(value);
    }
  }
}
