// Numbers as files write them. A text counts as a number only if nothing is lost: "007" and "+1" do not.

export type DecimalMark = '.' | ',';

const WHOLE = /^(?:0|-?[1-9]\d{0,18})$/;
/** Any decimal with this many digits comes back from a double. */
const SAFE_DIGITS = 15;
/** No double needs more. */
const MOST_DIGITS = 17;

function patternFor(mark: DecimalMark, groupMark: DecimalMark): RegExp {
  // A plain space groups thousands only before decimals, since telephone numbers have it too.
  const grouped = `[1-9]\\d{0,2}([${groupMark}\\xa0\\u202f'’]| (?=.*[${mark}]))\\d{3}(?:\\1\\d{3})*`;
  return new RegExp(`^-?(?:0|[1-9]\\d*|${grouped})(?:[${mark}]\\d+)?(?:[eE][+-]\\d\\d?)?$`);
}

const PATTERNS = { '.': patternFor('.', ','), ',': patternFor(',', '.') };
const GROUP_MARKS = { '.': /[^\d.eE+-]/g, ',': /[^\d,eE+-]/g };
const UNGROUPED = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]\d\d?)?$/;

const [MINUS, POINT, ZERO, NINE] = Buffer.from('-.09');

/** How many decimals a short number such as 7 or -0.25 has; -1 for other text. Most numbers need no more than this. */
export function shortDecimals(text: string): number {
  const { length } = text;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let point = length;
  if (length > SAFE_DIGITS) return -1;
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT && point === length && at < length - 1) point = at;
    else if (code < ZERO || code > NINE) return -1;
  }
  if (point === start || (text.charCodeAt(start) === ZERO && (point > start + 1 || text === '-0'))) return -1;
  return point === length ? 0 : length - point - 1;
}

/** Whether it is an integer of 64 bits, as SQL writes one. */
export function isWhole(text: string): boolean {
  return WHOLE.test(text) && (text.length < 19 || BigInt.asIntN(64, BigInt(text)) === BigInt(text));
}

/** Whether a double keeps every digit of a number in the form of JSON. */
export function fitsDouble(plain: string): boolean {
  if (plain.length <= SAFE_DIGITS && !/[eE]/.test(plain)) return true;
  const number = Number(plain);
  const digitsOf = (text: string): string => text.replace(/[eE].*|\D/g, '').replace(/^0+|0+$/g, '');
  // A long run of digits is a label, even if it ends in zeros.
  if (!/[.eE]/.test(plain)) return Number.isSafeInteger(number);
  const digits = digitsOf(plain);
  if (digits.length > MOST_DIGITS || !Number.isFinite(number)) return false;
  return digitsOf(number.toExponential(Math.max(digits.length - 1, 0))) === digits || String(number) === plain;
}

/**
 * The number in the form of JSON, if the text is one under this mark. Without a mark, it must have that form already.
 */
export function plainNumber(text: string, mark: DecimalMark | undefined): string | undefined {
  if (mark !== ',' && UNGROUPED.test(text)) return text;
  return mark && PATTERNS[mark].test(text) ? text.replace(GROUP_MARKS[mark], '').replace(',', '.') : undefined;
}

/** The shortest digits that give this double back, and never the look of an integer. */
export function realText(real: number): string {
  if (!Number.isFinite(real)) return real > 0 ? '9e999' : '-9e999';
  const digits = Object.is(real, -0) ? '-0' : String(real);
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}

/** The number that an export would write as just this text. */
export function exportedNumber(text: string): bigint | number | undefined {
  if (isWhole(text)) return BigInt(text);
  return /^-?\d/.test(text) && realText(Number(text)) === text ? Number(text) : undefined;
}
