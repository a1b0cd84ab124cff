// Module namespace objects.
import type { Value } from '../frame';
import {
  NativeProxy, createObject, deleteProperty, getOwnPropertyDescriptor, preventExtensions, sameValue,
  setPrototypeOf, tagKey, tryDefineProperty,
} from './intrinsics';
import { append, define, sliceFrom } from './objects';
import { callHost } from './state';

/** `names` is sorted. `read` is the host's function that gives an export's current value. */
export function createNamespace(names: ArrayLike<string>, read: (name: string) => Value): object {
  const target = createObject(null);
  for (let index = 0; index < names.length; index++) define(target, names[index], { writable: true, enumerable: true });
  define(target, tagKey, { value: 'Module' });
  preventExtensions(target);
  const isExport = (key: PropertyKey): key is string => typeof key === 'string' && key in target;
  const handler: ProxyHandler<Value> = {
    get: (_, key) => (isExport(key) ? callHost(read, key) : target[key]),
    set: () => false,
    deleteProperty: (_, key) => deleteProperty(target, key),
    getOwnPropertyDescriptor(_, key) {
      if (isExport(key)) target[key] = callHost(read, key);
      const descriptor = getOwnPropertyDescriptor(target, key);
      return descriptor && setPrototypeOf(descriptor, null);
    },
    defineProperty(_, key, descriptor) {
      setPrototypeOf(descriptor, null);
      if (isExport(key)) {
        target[key] = callHost(read, key);
        if (descriptor.writable === false || ('value' in descriptor && !sameValue(descriptor.value, target[key]))) {
          return false;
        }
      }
      return tryDefineProperty(target, key, descriptor);
    },
    ownKeys() {
      const keys = sliceFrom(names, 0);
      append(keys, tagKey);
      return keys;
    },
  };
  return new NativeProxy(target, setPrototypeOf(handler, null));
}
