// Deep copies of data from one realm into another: an interpreter's, or the host's.
import { types } from 'node:util';
import type { Runtime } from '../engine/embedder';

/** An interpreter, as far as copying goes. Undefined stands for the host. */
export type Destination = { readonly engine: { readonly runtime: Pick<Runtime, 'dataTypes'> } } | undefined;

/** Gives the counterpart of an object or function that is not to be copied as data, or else undefined. */
export type Substitute = (value: object) => unknown;

const MAX_COPY_DEPTH = 1000;

type Constructors = Record<string, new (...args: unknown[]) => object>;

const typedArrayPrototype = Object.getPrototypeOf(Int8Array.prototype) as object;

/** A typed array or DataView, read with the host's own accessors, as a script can replace those of its realm. */
export function viewParts(view: object): {
  kind: string;
  buffer: ArrayBuffer;
  offset: number;
  length: number;
  bytes: number;
} {
  const isTyped = types.isTypedArray(view);
  const read = (key: PropertyKey) => Reflect.get(isTyped ? typedArrayPrototype : DataView.prototype, key, view);
  const bytes = read('byteLength');
  const kind = isTyped ? read(Symbol.toStringTag) : 'DataView';
  return { kind, buffer: read('buffer'), offset: read('byteOffset'), length: isTyped ? read('length') : bytes, bytes };
}

/** The standard constructors of an interpreter's realm, as they were before any script ran; without one, the host's. */
export function constructorsOf(interp: Destination): Constructors {
  return (interp?.engine.runtime.dataTypes ?? globalThis) as Constructors;
}

/** A script's list as a host array. It goes by index, as a script may have changed how its arrays iterate. */
export function itemsOf(list: ArrayLike<unknown>): unknown[] {
  const items: unknown[] = [];
  for (let index = 0, { length } = list; index < length; index++) items.push(list[index]);
  return items;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

function define(target: object, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/**
 * Keeps cycles, dates, regular expressions, maps, sets, errors and binary data. Any other object becomes a plain one
 * with its own enumerable properties. `substitute` has to deal with any functions. `copied` is told of each container
 * once it is filled.
 */
export function copyData(
  data: unknown, into: Destination, substitute: Substitute, copied?: (original: object, copy: object) => void,
): unknown {
  if (!isObject(data)) return data;
  const made = constructorsOf(into);
  const copies = new Map<object, unknown>();

  function copyBytes(bytes: Uint8Array): object {
    const buffer = new made.ArrayBuffer(bytes.length);
    new Uint8Array(buffer as ArrayBuffer).set(bytes);
    return buffer;
  }

  /** For the objects that hold no others. */
  function copyLeaf(value: object, depth: number): unknown {
    if (types.isDate(value)) return new made.Date(Date.prototype.getTime.call(value));
    if (types.isRegExp(value)) return new made.RegExp(`${value.source}`, `${value.flags}`);
    if (types.isAnyArrayBuffer(value)) return copyBytes(new Uint8Array(value));
    if (types.isBoxedPrimitive(value) && !types.isSymbolObject(value)) return copy(value.valueOf(), depth);
    if (!ArrayBuffer.isView(value)) return undefined;
    const { kind, buffer, offset, bytes } = viewParts(value);
    return new made[kind](copyBytes(new Uint8Array(buffer, offset, bytes)));
  }

  function copyContainer(value: object, depth: number): object {
    const start = (kind: string, ...args: unknown[]): object => {
      const container = new made[kind](...args);
      copies.set(value, container);
      return container;
    };
    if (types.isMap(value)) {
      const map = start('Map');
      for (const [key, item] of [...Map.prototype.entries.call(value)]) {
        Map.prototype.set.call(map, copy(key, depth), copy(item, depth));
      }
      return map;
    }
    if (types.isSet(value)) {
      const set = start('Set');
      for (const item of [...Set.prototype.values.call(value)]) Set.prototype.add.call(set, copy(item, depth));
      return set;
    }
    const isError = types.isNativeError(value);
    const container = isError
      ? start(errorKind(value.name), `${value.message}`)
      : start(Array.isArray(value) ? 'Array' : 'Object');
    if (isError) for (const key of ['name', 'stack'] as const) define(container, key, copy(value[key], depth), false);
    for (const key of Object.keys(value)) define(container, key, copy(Reflect.get(value, key), depth));
    if (Array.isArray(value)) (container as unknown[]).length = Number(value.length);
    return container;
  }

  function copy(value: unknown, depth: number): unknown {
    if (!isObject(value)) return value;
    if (depth >= MAX_COPY_DEPTH) {
      throw new RangeError(`data that is nested more than ${MAX_COPY_DEPTH} deep cannot be copied`);
    }
    if (copies.has(value)) return copies.get(value);
    const simple = substitute(value) ?? copyLeaf(value, depth + 1);
    if (simple !== undefined) return copies.set(value, simple).get(value);
    const container = copyContainer(value, depth + 1);
    copied?.(value, container);
    return container;
  }

  return copy(data, 0);
}

function errorKind(name: unknown): string {
  return typeof name === 'string' && /^(Eval|Range|Reference|Syntax|Type|URI)Error$/.test(name) ? name : 'Error';
}
