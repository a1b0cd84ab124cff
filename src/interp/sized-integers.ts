// Option types for values that end up in C integers. Past 2^53 a number is not exact, so the wide ones stop there.
const signed = (bits: number): readonly [number, number] =>
  bits > 53 ? [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER] : [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
const unsigned = (bits: number): readonly [number, number] => [0, Math.min(2 ** bits - 1, Number.MAX_SAFE_INTEGER)];

const ranges = {
  int8: signed(8), int16: signed(16), int32: signed(32), int64: signed(64),
  uint8: unsigned(8), uint16: unsigned(16), uint32: unsigned(32), uint64: unsigned(64),
  short: signed(16), int: signed(32), long: signed(64), intptr_t: signed(64),
  ushort: unsigned(16), uint: unsigned(32), ulong: unsigned(64), uintptr_t: unsigned(64), size_t: unsigned(64),
};

export type SizedInteger = keyof typeof ranges;

export const SIZED_INTEGERS = Object.keys(ranges) as SizedInteger[];

export const isSizedInteger = (type: string): type is SizedInteger => Object.hasOwn(ranges, type);

/** An option's own limits can only narrow those of its type. */
export function rangeOf(
  type: SizedInteger, { min = -Infinity, max = Infinity }: { readonly min?: number; readonly max?: number },
): { min: number; max: number } {
  const [least, most] = ranges[type];
  return { min: Math.max(min, least), max: Math.min(max, most) };
}
