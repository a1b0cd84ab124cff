// `format` and `printf`: C's conversions, with %q and %S.
import { types } from 'node:util';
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

const signOf = (negative: boolean, flags: string): string =>
  negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';

function floatField(given: unknown, { flags, precision, letter }: Specifier): Field {
  const value = Number(numeric(given));
  const sign = signOf(value < 0 || Object.is(value, -0), flags);
  if (!Number.isFinite(value)) return { prefix: sign, body: Number.isNaN(value) ? 'nan' : 'inf', refusesZeros: true };
  if (precision! > MAX_FLOAT_PRECISION) misfit(`the precision is more than ${MAX_FLOAT_PRECISION}`);
  const form = (letter < 'a' ? letter.toLowerCase() : letter) as keyof typeof floatForms;
  return { prefix: form === 'a' ? `${sign}0x` : sign, body: floatForms[form](value, precision, flags.includes('#')) };
}

const RADIXES: Record<string, number | undefined> = { o: 8, x: 16, X: 16 };

function integerField(given: unknown, { flags, precision, letter }: Specifier): Field {
  const value = numeric(given);
  if (typeof value === 'number' && !Number.isFinite(value)) return { body: String(value), refusesZeros: true };
  const isSigned = letter === 'd' || letter === 'i';
  if (isSigned && precision === undefined && Number.isSafeInteger(value)) {
    return { prefix: signOf(value < 0, flags), body: `${Math.abs(value as number)}` };
  }
  const whole = typeof value === 'number' ? BigInt(Math.trunc(value)) : value;
  const magnitude = whole >= 0n ? whole : isSigned ? -whole : BigInt.asUintN(64, whole);
  const digits = (precision === 0 && whole === 0n ? '' : magnitude.toString(RADIXES[letter])).padStart(
    precision ?? 0,
    '0',
  );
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

function textOfOther(value: unknown, letter: string, style: PrintStyle): string {
  if (letter !== 'q' || typeof value === 'function') {
    return printValue(value, letter === 'S' ? { ...style, bare: true } : style);
  }
  const convert = (each: unknown): unknown => (types.isRegExp(each) ? RegExp.prototype.toString.call(each) : each);
  return String(stringifyJson(value, { quoteKeys: false, convert }));
}

function textField(value: unknown, { precision, letter }: Specifier, style: PrintStyle): Field {
  const text = typeof value === 'string' ? value : textOfOther(value, letter, style);
  return { body: precision === undefined ? text : [...text.slice(0, precision * 2)].slice(0, precision).join('') };
}

type Conversion = (value: unknown, specifier: Specifier, style: PrintStyle) => Field;

function conversionFor(letter: string): Conversion | undefined {
  if (/[sSq]/.test(letter)) return textField;
  if (/[cC]/.test(letter)) return (value) => ({ body: character(value) });
  if (/[diuox]/.test(letter)) return integerField;
  if (/[aefg]/.test(letter)) return floatField;
  if (!/[XAEFG]/.test(letter)) return undefined;
  return (value, specifier) => {
    const field = (letter === 'X' ? integerField : floatField)(value, specifier);
    return { ...field, prefix: field.prefix?.toUpperCase(), body: field.body.toUpperCase() };
  };
}

/** A character outside the Basic Multilingual Plane takes two units but one place. */
function placesOf(text: string): number {
  let places = 0;
  for (let index = 0; index < text.length; places++) index += text.codePointAt(index)! > 0xffff ? 2 : 1;
  return places;
}

const SHORT_GAPS = Array.from({ length: 33 }, (_, length) => ' '.repeat(length));

function padded({ prefix = '', body, refusesZeros }: Field, flags: string, width: number): string {
  const missing = width === 0 ? 0 : Math.abs(width) - prefix.length - placesOf(body);
  if (missing <= 0) return prefix + body;
  const gap = SHORT_GAPS[missing] ?? ' '.repeat(missing);
  if (flags.includes('-') || width < 0) return prefix + body + gap;
  return flags.includes('0') && !refusesZeros ? prefix + '0'.repeat(missing) + body : gap + prefix + body;
}

/** A specifier as it is written, and the plain text before it. */
interface Piece {
  readonly before: string;
  readonly offset: number;
  readonly flags: string;
  readonly width: number | '*';
  /** Negative if there is none. */
  readonly precision: number | '*';
  readonly letter: string;
  /** Undefined for a letter that is no conversion. */
  readonly convert: Conversion | undefined;
}

interface Template {
  readonly pieces: readonly Piece[];
  readonly after: string;
}

function parseTemplate(text: string): Template {
  const sizeOf = (written: string): number | '*' => (written === '*' ? written : Number(written));
  const pieces: Piece[] = [];
  let before = '';
  let end = 0;
  for (const { 0: whole, 1: flags, 2: width = '', 3: precision = '-1', 4: letter, index: offset } of text.matchAll(
    SPECIFIER,
  )) {
    before += text.slice(end, whole === '%%' ? offset + 1 : offset);
    end = offset + whole.length;
    if (whole === '%%') continue;
    pieces.push({
      before,
      offset,
      flags,
      width: sizeOf(width),
      precision: sizeOf(precision),
      letter,
      convert: conversionFor(letter),
    });
    before = '';
  }
  return { pieces, after: before + text.slice(end) };
}

const MOST_REMEMBERED = { templates: 200, length: 1000 };
const templates = new Map<string, Template>();

function templateOf(text: string): Template {
  let template = templates.get(text);
  if (template) return template;
  template = parseTemplate(text);
  if (templates.size >= MOST_REMEMBERED.templates) templates.clear();
  if (text.length <= MOST_REMEMBERED.length) templates.set(text, template);
  return template;
}

function argumentAt(args: readonly unknown[], index: number): unknown {
  const value = index < args.length ? args[index] : misfit('not enough arguments for specifiers');
  return typeof value === 'object' && value !== null ? unboxed(value) : value;
}

function checkedSize(given: unknown): number {
  const size = Math.trunc(Number(numeric(given)));
  return Math.abs(size) <= MAX_WIDTH ? size : misfit(`a width or precision is more than ${MAX_WIDTH}`);
}

/** Arguments beyond those that the template uses are ignored, as in C. */
export function format(template: string, args: readonly unknown[], style: PrintStyle): string {
  const { pieces, after } = templateOf(template);
  let text = '';
  let used = 0;
  for (const piece of pieces) {
    const { flags, letter, convert } = piece;
    try {
      if (!convert) {
        misfit(letter === '' ? 'string ended in middle of field specifier' : `%${letter}: unknown or invalid spec`);
      }
      const width = checkedSize(piece.width === '*' ? argumentAt(args, used++) : piece.width);
      const precision = checkedSize(piece.precision === '*' ? argumentAt(args, used++) : piece.precision);
      const specifier = { flags, precision: precision < 0 ? undefined : precision, letter };
      text += piece.before + padded(convert(argumentAt(args, used++), specifier, style), flags, width);
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      throw new TypeError(`format error at "${template.slice(piece.offset, piece.offset + 200)}": ${error.message}`);
    }
  }
  return text + after;
}
