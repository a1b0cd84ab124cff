// Script values to and from the bytes of a C type.
import { endianness } from 'node:os';
import { bytesFromText, textFromBytes } from '../../io/bytes';
import { fieldOf, type CType, type IntegerType, type NamedType } from './layout';

const IS_LITTLE = endianness() === 'LE';

export const bytesOf = (view: DataView, at: number, size: number): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset + at, size);

const narrowed = (value: bigint): number | bigint => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

function readInteger({ size, isSigned }: IntegerType, view: DataView, at: number): number | bigint {
  if (size === 8) return narrowed(view[isSigned ? 'getBigInt64' : 'getBigUint64'](at, IS_LITTLE));
  return view[`get${isSigned ? 'Int' : 'Uint'}${(size * 8) as 32}`](at, IS_LITTLE);
}

function writeInteger({ size }: IntegerType, view: DataView, at: number, value: number | bigint): void {
  if (size === 8) view.setBigUint64(at, BigInt(value), IS_LITTLE);
  else view[`setUint${(size * 8) as 32}`](at, Number(value), IS_LITTLE);
}

/** A value that C code stored and that has no name is given as a number: for a bit set, last in the list. */
function readNamed({ kind, base, members }: NamedType, view: DataView, at: number): unknown {
  const value = BigInt(readInteger(base, view, at));
  const names = [...members.keys()];
  if (kind === 'enum') return names.find((name) => members.get(name) === value) ?? narrowed(value);
  const unnamed = [...members.values()].reduce((rest, mask) => rest & ~mask, value);
  return [...names.filter((name) => members.get(name)! & value), ...(unnamed ? [narrowed(unnamed)] : [])];
}

/** Gives the host's arrays and objects. */
export function readValue(type: CType, view: DataView, at: number): unknown {
  switch (type.kind) {
    case 'integer':
      return readInteger(type, view, at);
    case 'float':
      return view[type.size === 4 ? 'getFloat32' : 'getFloat64'](at, IS_LITTLE);
    case 'bool':
      return view.getUint8(at) !== 0;
    case 'string': {
      const bytes = bytesOf(view, at, type.size);
      return textFromBytes(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
    }
    case 'enum':
    case 'bits':
      return readNamed(type, view, at);
    case 'array':
      return Array.from({ length: type.length }, (_, index) =>
        readValue(type.element, view, at + index * type.element.size));
    case 'struct':
      return Object.fromEntries(Array.from(type.fields, ([name, field]) =>
        [name, readValue(field.type, view, at + field.offset)]));
  }
}

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function misfit(path: string, expected: string, value: unknown): never {
  throw new RangeError(`${path ? `field "${path}"` : 'a struct'} takes ${expected}, not ${shown(value)}`);
}

function checkedInteger({ least, most }: IntegerType, value: unknown, path: string): number | bigint {
  const whole = value as number | bigint;
  if (!(typeof value === 'bigint' || Number.isInteger(value)) || whole < least || whole > most) {
    misfit(path, `a whole number from ${least} to ${most}`, value);
  }
  // Such a number may have been rounded already.
  if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) misfit(path, 'a BigInt from 2^53 up', value);
  return whole;
}

const asBigInt = (value: unknown): bigint | undefined =>
  typeof value === 'bigint' || Number.isSafeInteger(value) ? BigInt(value as number) : undefined;

/** An enum also takes 0, which a new struct holds. */
function checkedNamed({ kind, members }: NamedType, value: unknown, path: string): bigint {
  const values = [...members.values()];
  const refuse = (item: unknown): never =>
    misfit(path, `${kind === 'enum' ? 'one' : 'any'} of ${[...members.keys()].join(', ')}`, item);
  const isDeclared = (number: bigint): boolean => kind === 'enum'
    ? number === 0n || values.includes(number)
    : values.reduce((rest, mask) => rest & ~mask, number) === 0n;
  const numberOf = (item: unknown): bigint => {
    const number = typeof item === 'string' ? members.get(item) : asBigInt(item);
    return number !== undefined && isDeclared(number) ? number : refuse(item);
  };
  if (kind === 'enum') return numberOf(value);
  const listed: unknown = typeof value === 'string' ? (value.match(/[^\s,]+/g) ?? []) : value;
  const items: unknown[] = Array.isArray(listed) ? Array.from(listed) : [listed];
  return items.reduce<bigint>((bits, item) => bits | numberOf(item), 0n);
}

function writeString(size: number, view: DataView, at: number, value: unknown, path: string): void {
  const bytes = typeof value === 'string' ? bytesFromText(value) : misfit(path, 'a string', value);
  if (bytes.length >= size) misfit(path, `at most ${size - 1} bytes of text`, value);
  if (bytes.includes(0)) misfit(path, 'text with no null character', value);
  bytesOf(view, at, size).fill(0, bytes.length).set(bytes);
}

/**
 * A struct changes only the fields given. An array may be short, and the rest becomes zero, as in C.
 * `adapt` may replace each value on its way in. After a failure, part of the value may have been written.
 */
export function writeValue(
  type: CType, view: DataView, at: number, given: unknown, path: string,
  adapt?: (type: CType, value: unknown) => unknown,
): void {
  const value = adapt ? adapt(type, given) : given;
  switch (type.kind) {
    case 'integer':
      return writeInteger(type, view, at, checkedInteger(type, value, path));
    case 'float':
      if (typeof value !== 'number') misfit(path, 'a number', value);
      if (type.size === 8) return view.setFloat64(at, value, IS_LITTLE);
      if (Number.isFinite(value) && !Number.isFinite(Math.fround(value))) {
        misfit(path, 'a number within ±3.4e38', value);
      }
      return view.setFloat32(at, value, IS_LITTLE);
    case 'bool':
      if (typeof value !== 'boolean' && value !== 0 && value !== 1) misfit(path, 'true or false', value);
      return view.setUint8(at, Number(value));
    case 'string':
      return writeString(type.size, view, at, value, path);
    case 'enum':
    case 'bits':
      return writeInteger(type.base, view, at, checkedNamed(type, value, path));
    case 'array': {
      const { element, length, size } = type;
      const count = Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]).length : undefined;
      if (!(count! <= length)) misfit(path, `an array of at most ${length}`, value);
      bytesOf(view, at, size).fill(0, count! * element.size);
      for (let index = 0; index < count!; index++) {
        writeValue(element, view, at + index * element.size, (value as unknown[])[index], `${path}[${index}]`, adapt);
      }
      return;
    }
    case 'struct':
      if (typeof value !== 'object' || value === null || Array.isArray(value)) misfit(path, 'an object', value);
      for (const [name, inner] of Object.entries(value)) {
        const innerPath = path ? `${path}.${name}` : name;
        const field = fieldOf(type, name, innerPath);
        writeValue(field.type, view, at + field.offset, inner, innerPath, adapt);
      }
  }
}

/** Lets `change` work on a copy of some bytes, which replaces them unless it throws. */
export function allOrNothing<T>(bytes: Uint8Array, change: (draft: DataView) => T): T {
  const draft = bytes.slice();
  const result = change(new DataView(draft.buffer));
  bytes.set(draft);
  return result;
}
