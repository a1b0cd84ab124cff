// `format` and `printf`: C's conversions, with %q and %S.
import { stringifyJson } from './json';
import { floatForms } from './numbers';
import { printValue, unboxed, type PrintStyle } from './print';

export const MAX_WIDTH = 1_000_000;
const MAX_FLOAT_PRECISION = 2000;

const SPECIFIER = /%([-+ #0']*)(\*|[1-9]\d*)?(?:\.(\*|\d*))?(?:hh?|ll?)?([^]?)/gu;

interface Specifier {
  readonly flags: string;
  readonly precision: number | undefined;
  readonly letter: string;
}

/** Zeros that pad a field go between the prefix and the body. */
interface Field {
  readonly prefix?: string;
  readonly body: string;
  readonly refusesZeros?: boolean;
}

class Misfit extends Error {}

function misfit(reason: string): never {
  throw new Misfit(reason);
}

function numeric(value: unknown): number | bigint {
  return typeof value === 'number' || typeof value === 'bigint' ? value : misfit('expected number argument');
}

const signOf = (negative: boolean, flags: string): string => (negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '');

function floatField(value: number, { flags, precision, letter }: Specifier): Field {
  const sign = signOf(value < 0 || Object.is(value, -0), flags);
  if (!Number.isFinite(value)) return { prefix: sign, body: Number.isNaN(value) ? 'nan' : 'inf', refusesZeros: true };
  if (precision! > MAX_FLOAT_PRECISION) misfit(`the precision is more than ${MAX_FLOAT_PRECISION}`);
  const form = letter.toLowerCase() as keyof typeof floatForms;
  return { prefix: form === 'a' ? `${sign}0x` : sign, body: floatForms[form](value, precision, flags.includes('#')) };
}

const RADIXES: Record<string, number | undefined> = { o: 8, x: 16, X: 16 };

function integerField(value: number | bigint, { flags, precision, letter }: Specifier): Field {
  if (typeof value === 'number' && !Number.isFinite(value)) return { body: String(value), refusesZeros: true };
  const whole = typeof value === 'number' ? BigInt(Math.trunc(value)) : value;
  const isSigned = letter === 'd' || letter === 'i';
  const magnitude = whole >= 0n ? whole : isSigned ? -whole : BigInt.asUintN(64, whole);
  const digits = (precision === 0 && whole === 0n ? '' : magnitude.toString(RADIXES[letter])).padStart(precision ?? 0, '0');
  const alternate = flags.includes('#');
  return {
    prefix: isSigned ? signOf(whole < 0n, flags) : alternate && RADIXES[letter] === 16 && whole !== 0n ? '0x' : '',
    body: alternate && letter === 'o' && digits[0] !== '0' ? `0${digits}` : digits,
    refusesZeros: precision !== undefined,
  };
}

function character(value: unknown): string {
  if (typeof value === 'string' && [...value].length === 1) return value;
  const isCode = Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 0x10ffff;
  return isCode ? String.fromCodePoint(value as number) : misfit('expected a character or its code');
}

function textField(value: unknown, { precision, letter }: Specifier, style: PrintStyle): Field {
  const isJson = letter === 'q' && typeof value !== 'string';
  const text = isJson ? String(stringifyJson(value, { quoteKeys: false })) : printValue(value, letter === 'S' ? { ...style, bare: true } : style);
  return { body: precision === undefined ? text : [...text.slice(0, precision * 2)].slice(0, precision).join('') };
}

function fieldOf(value: unknown, specifier: Specifier, style: PrintStyle): Field {
  const { letter } = specifier;
  if ('sSq'.includes(letter)) return textField(value, specifier, style);
  if ('cC'.includes(letter)) return { body: character(value) };
  const field = 'diuoxX'.includes(letter) ? integerField(numeric(value), specifier) : floatField(Number(numeric(value)), specifier);
  return letter < 'a' ? { ...field, prefix: field.prefix?.toUpperCase(), body: field.body.toUpperCase() } : field;
}

function padded({ prefix = '', body, refusesZeros }: Field, flags: string, width: number): string {
  // A character outside the Basic Multilingual Plane takes two units but one place.
  const missing = width === 0 ? 0 : Math.max(0, Math.abs(width) - prefix.length - body.replace(/[\u{10000}-\u{10ffff}]/gu, ' ').length);
  if (flags.includes('-') || width < 0) return prefix + body + ' '.repeat(missing);
  return flags.includes('0') && !refusesZeros ? prefix + '0'.repeat(missing) + body : ' '.repeat(missing) + prefix + body;
}

/** Arguments beyond those that the template uses are ignored, as in C. */
export function format(template: string, args: readonly unknown[], style: PrintStyle): string {
  let used = 0;
  const take = (): unknown => {
    const value = used < args.length ? args[used++] : misfit('not enough arguments for specifiers');
    return typeof value === 'object' && value !== null ? unboxed(value) : value;
  };
  const size = (written: string): number => {
    const value = written === '*' ? Math.trunc(Number(numeric(take()))) : Number(written);
    return Math.abs(value) <= MAX_WIDTH ? value : misfit(`a width or precision is more than ${MAX_WIDTH}`);
  };
  const convert = (whole: string, flags: string, writtenWidth = '', writtenPrecision: string | undefined, letter: string, offset: number): string => {
    try {
      if (whole === '%%') return '%';
      if (letter === '') misfit('string ended in middle of field specifier');
      if (!'sSqcCdiuoxXaAeEfFgG'.includes(letter)) misfit(`%${letter}: unknown or invalid spec`);
      const width = size(writtenWidth);
      const precision = writtenPrecision === undefined ? -1 : size(writtenPrecision);
      return padded(fieldOf(take(), { flags, precision: precision < 0 ? undefined : precision, letter }, style), flags, width);
    } catch (error) {
      throw error instanceof Misfit ? new TypeError(`format error at "${template.slice(offset, offset + 200)}": ${error.message}`) : error;
    }
  };
  return template.replace(SPECIFIER, convert);
}
