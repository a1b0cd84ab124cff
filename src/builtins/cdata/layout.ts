// Reads a script's description of a C struct, and lays it out as the C compilers of 64-bit systems do.

/** In bytes, for a struct and for a whole array of them. */
export const MAX_SIZE = 2 ** 31 - 1;
const MAX_DEPTH = 32;

interface Sized {
  readonly size: number;
  readonly align: number;
  /** As it was described, for messages and `info`. */
  readonly text: string;
}

export interface IntegerType extends Sized {
  readonly kind: 'integer';
  readonly isSigned: boolean;
  readonly least: bigint;
  readonly most: bigint;
}

/** An enum's members have their values, and a bit set's their masks. */
export interface NamedType extends Sized {
  readonly kind: 'enum' | 'bits';
  readonly base: IntegerType;
  readonly members: ReadonlyMap<string, bigint>;
}

export interface ArrayType extends Sized {
  readonly kind: 'array';
  readonly element: CType;
  readonly length: number;
}

export interface Field {
  readonly type: CType;
  readonly offset: number;
}

export interface StructType extends Sized {
  readonly kind: 'struct';
  readonly fields: ReadonlyMap<string, Field>;
}

export type CType = IntegerType | NamedType | ArrayType | StructType | (Sized & { kind: 'float' | 'bool' | 'string' });

function integerType(isSigned: boolean, bits: number): IntegerType {
  const least = isSigned ? -(1n << BigInt(bits - 1)) : 0n;
  const text = `${isSigned ? '' : 'u'}int${bits}`;
  const most = least + (1n << BigInt(bits)) - 1n;
  return { kind: 'integer', size: bits / 8, align: bits / 8, text, isSigned, least, most };
}

const SCALARS = new Map<string, CType>(
  [
    ...[true, false].flatMap((isSigned) => [8, 16, 32, 64].map((bits) => integerType(isSigned, bits))),
    { kind: 'float', size: 4, align: 4, text: 'float' } as const,
    { kind: 'float', size: 8, align: 8, text: 'double' } as const,
    { kind: 'bool', size: 1, align: 1, text: 'bool' } as const,
  ].map((type) => [type.text, type]),
);

const TYPE_LIST = `${[...SCALARS.keys()].join(', ')}, char[N], enum {...} and bits {...}`;
const C_NAME = /^[A-Za-z_]\w*$/;
const WRITTEN_TYPE = /^(?:(?<base>\w+) ?)??(?:(?<kind>enum|bits) ?\{(?<members>[^{}]*)\} ?)?(?<lengths>(?:\[\d+\])*)$/;

function refuse(path: string, reason: string): never {
  throw new TypeError(`${path ? `field "${path}"` : 'CData'}: ${reason}`);
}

function checkedSize(size: number, path: string): number {
  return size <= MAX_SIZE ? size : refuse(path, `it would take more than ${MAX_SIZE} bytes`);
}

export function arrayOf(element: CType, length: unknown, path: string): ArrayType {
  if (typeof length !== 'number' || !Number.isInteger(length) || length < 0) {
    refuse(path, 'a length must be a whole number');
  }
  const [, base, inner] = /^([^[]*)(.*)$/.exec(element.text)!;
  const size = checkedSize(element.size * length, path);
  return { kind: 'array', element, length, size, align: element.align, text: `${base}[${length}]${inner}` };
}

function namedType(kind: NamedType['kind'], base: CType, list: string, path: string): NamedType {
  if (base.kind !== 'integer') refuse(path, `${kind} needs an integer type, not ${base.text}`);
  const members = new Map<string, bigint>();
  let next = 0n;
  for (const item of list.replace(/, ?$/, '').split(',')) {
    const [, name, sign, digits] = /^ ?([A-Za-z_]\w*)(?: ?= ?(-?)(0x[\da-f]+|0|[1-9]\d*))? ?$/i.exec(item) ?? [];
    if (name === undefined) refuse(path, `expected a name or name=number, not "${item.trim()}"`);
    if (members.has(name)) refuse(path, `it has "${name}" twice`);
    if (digits) next = sign ? -BigInt(digits) : BigInt(digits);
    const [least, most] = kind === 'enum' ? [base.least, base.most] : [0n, BigInt(base.size * 8 - 1)];
    if (next < least || next > most) refuse(path, `${name} would be ${next}, but must be from ${least} to ${most}`);
    members.set(name, kind === 'enum' ? next : 1n << next);
    next++;
  }
  const text = `${base.text} ${kind} {${list.trim()}}`;
  const { size, align } = base;
  return { kind, members, text, size, align, base: kind === 'enum' ? base : integerType(false, size * 8) };
}

function writtenType(written: string, path: string): CType {
  const unknown = (): never => refuse(path, `unknown type "${written}": the types are ${TYPE_LIST}`);
  const parts = WRITTEN_TYPE.exec(written.trim().replace(/\s+/g, ' '))?.groups ?? unknown();
  const { kind, members, base = { enum: 'int32', bits: 'uint32' }[kind] ?? '' } = parts;
  const lengths = (parts.lengths.match(/\d+/g) ?? []).map(Number);
  if (lengths.includes(0)) refuse(path, 'a length must be 1 or more');
  if (lengths.length > MAX_DEPTH) refuse(path, `it is nested more than ${MAX_DEPTH} deep`);
  const size = base === 'char' ? lengths.pop() : undefined;
  const plain: CType = size
    ? { kind: 'string', size: checkedSize(size, path), align: 1, text: `char[${size}]` }
    : (SCALARS.get(base.replace(/_t$/, '')) ?? unknown());
  const element = kind ? namedType(kind as NamedType['kind'], plain, members, path) : plain;
  return lengths.reduceRight<CType>((inner, length) => arrayOf(inner, length, path), element);
}

function typeOf(description: unknown, path: string, depth: number): CType {
  if (depth > MAX_DEPTH) refuse(path, `it is nested more than ${MAX_DEPTH} deep`);
  if (typeof description === 'string') return writtenType(description, path);
  if (typeof description !== 'object' || description === null) {
    refuse(path, 'a type is a string, an object or [type, length]');
  }
  if (!Array.isArray(description)) return structOf(description, path, depth);
  if (description.length !== 2 || description[1] === 0) {
    refuse(path, 'an array is [type, length], with a length of 1 or more');
  }
  return arrayOf(typeOf(description[0], path, depth + 1), description[1], path);
}

const roundedUp = (offset: number, align: number): number => Math.ceil(offset / align) * align;

/** The fields lie in the order in which they were added to the description. */
export function structOf(description: object, path = '', depth = 0): StructType {
  const fields = new Map<string, Field>();
  let [end, align] = [0, 1];
  for (const [name, inner] of Object.entries(description)) {
    const innerPath = path ? `${path}.${name}` : name;
    if (!C_NAME.test(name)) refuse(innerPath || '""', 'its name is not one that C allows');
    const type = typeOf(inner, innerPath, depth + 1);
    const offset = roundedUp(end, type.align);
    fields.set(name, { type, offset });
    end = offset + type.size;
    align = Math.max(align, type.align);
  }
  if (fields.size === 0) refuse(path, 'a struct needs a field');
  return { kind: 'struct', fields, align, size: checkedSize(roundedUp(end, align), path), text: 'struct' };
}

export function fieldOf({ fields }: StructType, name: string, path = name): Field {
  const field = fields.get(name);
  if (!field) throw new TypeError(`there is no field "${path}": the fields are ${[...fields.keys()].join(', ')}`);
  return field;
}

/** Follows a path such as `corners[2].x`. */
export function fieldAt(struct: StructType, path: string): Field {
  if (struct.fields.has(path)) return struct.fields.get(path)!;
  if (!/^\w+(\.\w+|\[\d+\])*$/.test(path)) {
    throw new TypeError(`bad field "${path}": expected one such as a, a.b or a[0].b`);
  }
  let place: Field = { type: struct, offset: 0 };
  for (const { 0: step, 1: name, 2: digits, index } of path.matchAll(/\.?(\w+)|\[(\d+)\]/g)) {
    const { type, offset } = place;
    const before = path.slice(0, index);
    if (name !== undefined) {
      if (type.kind !== 'struct') refuse(before, 'it is not a struct');
      const field = fieldOf(type, name, before + step);
      place = { type: field.type, offset: offset + field.offset };
    } else {
      if (type.kind !== 'array') refuse(before, 'it is not an array');
      if (Number(digits) >= type.length) {
        throw new RangeError(`field "${before}" has no [${digits}]: its length is ${type.length}`);
      }
      place = { type: type.element, offset: offset + Number(digits) * type.element.size };
    }
  }
  return place;
}
