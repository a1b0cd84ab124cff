import type { platformHost } from '../../builtins/web-apis/platform';
import { DOMException } from '../events';
import { hostFunctions } from '../shared/host';
import { CLONE, dictionary, hide, isObject, requireArguments } from '../shared/interfaces';

const host = hostFunctions<typeof platformHost>();

type ViewType = new (buffer: unknown, offset: number, length: number) => object;

const ERRORS: Record<string, ErrorConstructor> = {
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
};
const BOXES = { Boolean, Number, String, BigInt };

function refuse(what: string): never {
  throw new DOMException(`${what} could not be cloned`, 'DataCloneError');
}

function cloneBuffer(buffer: ArrayBuffer & { resizable?: boolean; maxByteLength?: number }): ArrayBuffer {
  const growth = buffer.resizable ? [{ maxByteLength: buffer.maxByteLength }] : [];
  const copy: ArrayBuffer = Reflect.construct(ArrayBuffer, [buffer.byteLength, ...growth]);
  new Uint8Array(copy).set(new Uint8Array(buffer));
  return copy;
}

class Cloner {
  private readonly copies = new Map<object, object>();

  clone(value: unknown): unknown {
    if (typeof value === 'symbol') refuse(value.toString());
    if (typeof value === 'function') refuse(value.name ? `the function ${value.name}` : 'a function');
    if (!isObject(value)) return value;
    return this.copies.get(value) ?? this.begin(value, this.cloneObject(value));
  }

  /** A container is noted before it is filled, since it may hold itself. */
  private begin<T extends object>(value: object, copy: T): T {
    this.copies.set(value, copy);
    return copy;
  }

  private cloneObject(value: object): object {
    const kind = host.kindOf(value);
    if (kind !== 'Proxy' && CLONE in value) {
      return (value as { [CLONE]?(): object })[CLONE]?.() ?? refuse(`a ${value.constructor.name}`);
    }
    switch (kind) {
      case 'Object':
        return this.withProperties(value, {});
      case 'Array':
        return this.withProperties(value, new Array((value as unknown[]).length));
      case 'Date':
        return new Date(Date.prototype.getTime.call(value));
      case 'RegExp':
        return new RegExp(value as RegExp);
      case 'Boolean': case 'Number': case 'String': case 'BigInt':
        return Object(Reflect.apply(BOXES[kind].prototype.valueOf, value, []));
      case 'ArrayBuffer':
        return cloneBuffer(value as ArrayBuffer);
      case 'SharedArrayBuffer':
        return value;
      case 'View': {
        const { buffer, byteOffset, byteLength, length = byteLength } = value as Uint8Array;
        return new (host.viewTypeOf(value) as ViewType)(this.clone(buffer), byteOffset, length);
      }
      case 'Map': {
        const map = this.begin(value, new Map());
        for (const [key, item] of [...Map.prototype.entries.call(value)]) map.set(this.clone(key), this.clone(item));
        return map;
      }
      case 'Set': {
        const set = this.begin(value, new Set());
        for (const item of [...Set.prototype.values.call(value)]) set.add(this.clone(item));
        return set;
      }
      case 'Error':
        return this.cloneError(value as Error);
      default:
        return refuse(`a ${kind}`);
    }
  }

  private withProperties(value: object, copy: object): object {
    this.begin(value, copy);
    for (const key of Object.keys(value)) {
      if (!Object.hasOwn(value, key)) continue;
      const item = this.clone(Reflect.get(value, key));
      if (!(key in copy)) Reflect.set(copy, key, item);
      else Object.defineProperty(copy, key, { value: item, writable: true, enumerable: true, configurable: true });
    }
    return copy;
  }

  private cloneError(error: Error): Error {
    const type = Object.hasOwn(ERRORS, error.name) ? ERRORS[error.name] : Error;
    const copy = this.begin(error, new type(Object.hasOwn(error, 'message') ? error.message : undefined));
    hide(copy, 'stack', typeof error.stack === 'string' ? error.stack : undefined);
    if (Object.hasOwn(error, 'cause')) hide(copy, 'cause', this.clone(error.cause));
    return copy;
  }
}

export function structuredClone<T>(value: T, options: { transfer?: Iterable<object> } | undefined = undefined): T {
  requireArguments(arguments.length, 1, 'structuredClone');
  const transfer = [...(dictionary(options, 'the options of structuredClone').transfer ?? [])];
  if (transfer.some((each, index) => host.kindOf(each) !== 'ArrayBuffer' || transfer.indexOf(each) < index)) {
    throw new DOMException('only ArrayBuffers can be transferred, and each only once', 'DataCloneError');
  }
  const copy = new Cloner().clone(value) as T;
  for (const buffer of transfer) host.detach(buffer);
  return copy;
}
