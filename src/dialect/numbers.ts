// Numbers as C prints them. JavaScript's own methods round exact halves the other way, and stop at 100 digits.

const bits = new DataView(new ArrayBuffer(8));

/** A finite number's magnitude is `mantissa * 2 ** exponent`. */
function decompose(value: number): { mantissa: bigint; exponent: number } {
  bits.setFloat64(0, value);
  const biased = (bits.getUint16(0) >> 4) & 0x7ff;
  const fraction = bits.getBigUint64(0) & ((1n << 52n) - 1n);
  return biased === 0
    ? { mantissa: fraction, exponent: -1074 }
    : { mantissa: fraction | (1n << 52n), exponent: biased - 1075 };
}

function divideToEven(top: bigint, bottom: bigint): bigint {
  const quotient = top / bottom;
  const excess = (top % bottom) * 2n - bottom;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The digits of the magnitude times `10 ** places`, rounded. */
function scaledDigits(value: number, places: number): string {
  const { mantissa, exponent } = decompose(value);
  const factor = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return String(divideToEven(mantissa * factor(exponent, places), factor(-exponent, -places)));
}

function significantDigits(value: number, count: number): { digits: string; exponent: number } {
  // With this many digits no double rounds up to the next power of ten.
  const exponent = Number(value.toExponential(30).split('e')[1]);
  const digits = scaledDigits(value, count - 1 - exponent).padStart(count, '0');
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

const pointed = (whole: string, fraction: string, keepPoint: boolean): string =>
  fraction || keepPoint ? `${whole}.${fraction}` : whole;

const powerOfTen = (exponent: number): string =>
  `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;

/** Each of these writes the magnitude of a finite number. `alternate` is C's `#` flag. */
export const floatForms = {
  f(value: number, precision: number = 6, alternate = false): string {
    const mayBeHalf = Number.isInteger(value * 2 ** (precision + 1));
    if (!mayBeHalf && precision <= 100 && Math.abs(value) < 1e21 && !alternate) {
      return Math.abs(value).toFixed(precision);
    }
    const digits = scaledDigits(value, precision).padStart(precision + 1, '0');
    return pointed(digits.slice(0, digits.length - precision), digits.slice(digits.length - precision), alternate);
  },
  e(value: number, precision: number = 6, alternate = false): string {
    const { digits, exponent } = significantDigits(value, precision + 1);
    return pointed(digits[0], digits.slice(1), alternate) + powerOfTen(exponent);
  },
  g(value: number, precision: number = 6, alternate = false): string {
    const { digits, exponent } = significantDigits(value, precision || 1);
    const isPlain = exponent >= -4 && exponent < digits.length;
    const padded = isPlain && exponent < 0 ? '0'.repeat(-exponent) + digits : digits;
    const point = isPlain && exponent > 0 ? exponent + 1 : 1;
    const fraction = alternate ? padded.slice(point) : padded.slice(point).replace(/0+$/, '');
    return pointed(padded.slice(0, point), fraction, alternate) + (isPlain ? '' : powerOfTen(exponent));
  },
  /** Without the leading `0x`. */
  a(value: number, precision?: number, alternate = false): string {
    const { mantissa, exponent } = decompose(value);
    const places = precision ?? 13;
    const digits = divideToEven(mantissa << BigInt(4 * places), 1n << 52n).toString(16).padStart(places + 1, '0');
    const power = value === 0 ? 0 : exponent + 52;
    const fraction = precision === undefined ? digits.slice(1).replace(/0+$/, '') : digits.slice(1);
    return `${pointed(digits[0], fraction, alternate)}p${power < 0 ? '' : '+'}${power}`;
  },
};

/**
 * As `puts` shows it: a whole number that fits 64 bits in full, and any other number to `precision` significant digits.
 */
export function printNumber(value: number, precision: number): string {
  const shortest = String(value);
  if (Number.isSafeInteger(value) || !Number.isFinite(value)) return shortest;
  if (Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 63) return String(BigInt(value));
  if (shortest.length <= precision && precision <= 15 && Math.abs(value) >= 1e-4 && !shortest.includes('e')) {
    return shortest;
  }
  return (value < 0 ? '-' : '') + floatForms.g(value, precision);
}
