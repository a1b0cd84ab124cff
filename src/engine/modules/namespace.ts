// A namespace is a Proxy, which whatever shows values has to tell from a script's.
import type { Value } from '../frame';
import type * as Runtime from '../runtime';

const namespaces = new WeakSet<object>();

export function newNamespace(runtime: typeof Runtime, names: readonly string[], read: (name: string) => Value): object {
  const namespace = runtime.createNamespace([...names].sort(), read);
  namespaces.add(namespace);
  return namespace;
}

export function isNamespace(value: object): boolean {
  return namespaces.has(value);
}
