// Reads times as C's strptime does in the "C" locale.
import { localZone } from './local-zone';
import { MONTHS, SHORTHANDS, WEEKDAYS } from './strftime';

/** Tried in turn when no format is given. */
const USUAL_FORMATS = ['%F %T', '%FT%T', '%F %R', '%FT%R', '%F', '%T', '%R', '%c'];

type Field =
  | 'century' | 'year' | 'shortYear' | 'month' | 'day' | 'dayOfYear' | 'hour' | 'hourOfTwelve' | 'afternoon'
  | 'minute' | 'second'
  | 'millisecond' | 'offset' | 'epochSecond' | 'unused';

type Fields = Partial<Record<Field, number>>;

/** The field that a directive sets, the text it takes, and the value of that text, which is NaN if out of range. */
type Directive = readonly [Field, RegExp, (text: string) => number];

function numberIn(field: Field, least: number, most: number): Directive {
  const pattern = new RegExp(`\\s*\\d{1,${String(most).length}}`, 'y');
  return [field, pattern, (text) => (Number(text) >= least && Number(text) <= most ? Number(text) : NaN)];
}

function nameIn(field: Field, names: readonly string[]): Directive {
  const short = names.map((name) => name.slice(0, 3).toLowerCase());
  return [
    field,
    new RegExp([...names, ...short].join('|'), 'iy'),
    (text) => short.indexOf(text.slice(0, 3).toLowerCase()) + 1,
  ];
}

function minutesEast(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return Number(hours) > 23 || Number(minutes) > 59
    ? NaN
    : (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

const millisecondsOf = (fraction: string): number => Number(fraction.replace('.', '').padEnd(3, '0').slice(0, 3));

/** Each under every letter that means it. */
const DIRECTIVES: readonly (readonly [string, Directive])[] = [
  ['aA', nameIn('unused', WEEKDAYS)],
  ['bB', nameIn('month', MONTHS)],
  ['C', numberIn('century', 0, 99)],
  ['de', numberIn('day', 1, 31)],
  ['f', ['millisecond', /\d+/y, millisecondsOf]],
  ['Hk', numberIn('hour', 0, 23)],
  ['Il', numberIn('hourOfTwelve', 1, 12)],
  ['j', numberIn('dayOfYear', 1, 366)],
  ['m', numberIn('month', 1, 12)],
  ['M', numberIn('minute', 0, 59)],
  ['pP', ['afternoon', /[ap]m/iy, (text) => (/p/i.test(text) ? 12 : 0)]],
  ['s', ['epochSecond', /\s*-?\d+/y, Number]],
  ['S', numberIn('second', 0, 61)],
  ['uw', numberIn('unused', 0, 7)],
  ['y', numberIn('shortYear', 0, 99)],
  ['Y', numberIn('year', 0, 9999)],
  ['z', ['offset', /\s*(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)/y, minutesEast]],
  ['Z', ['offset', /\s*(UTC|GMT|Z)/y, minutesEast]],
  ['%', ['unused', /%/y, () => 0]],
];

const FRACTION: Directive = ['millisecond', /\.\d+/y, millisecondsOf];
const SPACE: Directive = ['unused', /\s*/y, () => 0];

function directiveOf(letter: string): Directive {
  const found = DIRECTIVES.find(([letters]) => letters.includes(letter));
  if (!found) throw new RangeError(`strptime cannot read %${letter}`);
  return found[1];
}

class Scanner {
  readonly fields: Fields = {};
  private at = 0;

  constructor(private readonly text: string) {}

  get isAtEnd(): boolean {
    return this.text.slice(this.at).trim() === '';
  }

  /** A fraction of a second and a zone may follow any format. */
  scan(format: string): boolean {
    if (!this.follow(format)) return false;
    if ('second' in this.fields) this.take(FRACTION);
    if ('minute' in this.fields) this.take(directiveOf('z'));
    return true;
  }

  private follow(format: string): boolean {
    for (const [written, letter] of format.matchAll(/%[-_0^]?[EO]?([A-Za-z%])|[^]/g)) {
      if (letter) {
        if (!(letter in SHORTHANDS ? this.follow(SHORTHANDS[letter]) : this.take(directiveOf(letter)))) return false;
      } else if (/\s/.test(written)) this.take(SPACE);
      else if (this.text[this.at++] !== written) return false;
    }
    return true;
  }

  private take([field, pattern, valueOf]: Directive): boolean {
    pattern.lastIndex = this.at;
    const [text] = pattern.exec(this.text) ?? [];
    if (text === undefined) return false;
    this.at += text.length;
    this.fields[field] = valueOf(text);
    return !Number.isNaN(this.fields[field]);
  }
}

function yearOf({ year, century, shortYear }: Fields): number {
  if (year !== undefined || (century ?? shortYear) === undefined) return year ?? 1970;
  return (century ?? (shortYear! < 69 ? 20 : 19)) * 100 + (shortYear ?? 0);
}

function timeOf(fields: Fields, utc: boolean): number {
  const { dayOfYear, hourOfTwelve, afternoon = 0, minute = 0, second = 0, millisecond = 0 } = fields;
  const { offset = utc ? 0 : undefined, epochSecond } = fields;
  if (epochSecond !== undefined) return new Date(epochSecond * 1000 + millisecond).getTime();
  const year = yearOf(fields);
  const month = (fields.month ?? 1) - 1;
  const hour = hourOfTwelve === undefined ? (fields.hour ?? 0) : (hourOfTwelve % 12) + afternoon;
  const byDayOfYear = dayOfYear !== undefined && fields.month === undefined;
  const day = byDayOfYear ? dayOfYear : (fields.day ?? 1);
  // The setters, unlike the constructors, take years below 100 as they are.
  const date = new Date(new Date(0).setUTCFullYear(year, month, day));
  if (byDayOfYear ? date.getUTCFullYear() !== year : date.getUTCMonth() !== month) return NaN;
  const wall = date.setUTCHours(hour, minute, second, millisecond);
  return offset === undefined ? localZone().timeOf(wall) : wall - offset * 60_000;
}

/** Milliseconds since 1970, or NaN. As in C, text after what a given format takes is ignored. */
export function parseTime(text: string, format: string | undefined, utc: boolean): number {
  for (const each of format ? [format] : USUAL_FORMATS) {
    const scanner = new Scanner(text);
    if (scanner.scan(each) && (format || scanner.isAtEnd)) return timeOf(scanner.fields, utc);
  }
  return NaN;
}
