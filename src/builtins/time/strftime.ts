// Formats times as C's strftime does in the "C" locale. `%f` is the milliseconds.
import { localZone } from './local-zone';
import { DAY } from './posix-zone';

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** The directives that stand for others. */
export const SHORTHANDS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  n: '\n',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  t: '\t',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

interface Moment {
  readonly time: number;
  readonly utc: boolean;
  /** Milliseconds ahead of UTC. */
  readonly offset: number;
  /** Its UTC fields are what the clock on the wall shows. */
  readonly wall: Date;
}

const dayOfYear = (date: Date): number => Math.round((date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY);
const daysSinceMonday = (date: Date): number => (date.getUTCDay() + 6) % 7;
const hourOfTwelve = (date: Date): number => date.getUTCHours() % 12 || 12;

/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (date: Date): Date => new Date(date.getTime() + (3 - daysSinceMonday(date)) * DAY);

/** The width, the padding and the value. */
const NUMBERS: Readonly<Record<string, [number, string, (wall: Date, time: number) => number]>> = {
  C: [2, '0', (wall) => Math.floor(wall.getUTCFullYear() / 100)],
  d: [2, '0', (wall) => wall.getUTCDate()],
  e: [2, ' ', (wall) => wall.getUTCDate()],
  f: [3, '0', (wall) => wall.getUTCMilliseconds()],
  g: [2, '0', (wall) => thursdayOf(wall).getUTCFullYear() % 100],
  G: [1, '0', (wall) => thursdayOf(wall).getUTCFullYear()],
  H: [2, '0', (wall) => wall.getUTCHours()],
  I: [2, '0', hourOfTwelve],
  j: [3, '0', (wall) => dayOfYear(wall) + 1],
  k: [2, ' ', (wall) => wall.getUTCHours()],
  l: [2, ' ', hourOfTwelve],
  m: [2, '0', (wall) => wall.getUTCMonth() + 1],
  M: [2, '0', (wall) => wall.getUTCMinutes()],
  s: [1, '0', (_, time) => Math.floor(time / 1000)],
  S: [2, '0', (wall) => wall.getUTCSeconds()],
  u: [1, '0', (wall) => daysSinceMonday(wall) + 1],
  U: [2, '0', (wall) => Math.floor((dayOfYear(wall) + 7 - wall.getUTCDay()) / 7)],
  V: [2, '0', (wall) => Math.floor(dayOfYear(thursdayOf(wall)) / 7) + 1],
  w: [1, '0', (wall) => wall.getUTCDay()],
  W: [2, '0', (wall) => Math.floor((dayOfYear(wall) + 7 - daysSinceMonday(wall)) / 7)],
  y: [2, '0', (wall) => wall.getUTCFullYear() % 100],
  Y: [1, '0', (wall) => wall.getUTCFullYear()],
};

const WORDS: Readonly<Record<string, (moment: Moment) => string>> = {
  a: ({ wall }) => WEEKDAYS[wall.getUTCDay()].slice(0, 3),
  A: ({ wall }) => WEEKDAYS[wall.getUTCDay()],
  b: ({ wall }) => MONTHS[wall.getUTCMonth()].slice(0, 3),
  B: ({ wall }) => MONTHS[wall.getUTCMonth()],
  p: ({ wall }) => (wall.getUTCHours() < 12 ? 'AM' : 'PM'),
  P: ({ wall }) => (wall.getUTCHours() < 12 ? 'am' : 'pm'),
  z: ({ offset }) => (offset < 0 ? '-' : '+') + formatTime(Math.abs(offset), '%H%M', true),
  Z: ({ time, utc }) => (utc ? 'UTC' : localZone().nameAt(time)),
  '%': () => '%',
};

type Part = (moment: Moment) => string;

const MOST_FORMATS_KEPT = 100;
const formats = new Map<string, Part>();

function directiveOf(written: string, flag: string, width: number, letter: string): Part {
  if (letter in NUMBERS) {
    const [usualWidth, usualPadding, valueOf] = NUMBERS[letter];
    const padding = flag === '-' ? '' : flag === '_' ? ' ' : flag === '0' ? '0' : usualPadding;
    return ({ wall, time }) => String(valueOf(wall, time)).padStart(Math.max(width, usualWidth), padding);
  }
  const textOf = letter in SHORTHANDS ? compiled(SHORTHANDS[letter]) : (WORDS[letter] ?? (() => written));
  return (moment) => (flag === '^' ? textOf(moment).toUpperCase() : textOf(moment)).padStart(width);
}

function compiled(format: string): Part {
  const known = formats.get(format);
  if (known) return known;
  const pieces = format.matchAll(/%([-_0^]?)(\d{0,3})[EO]?([A-Za-z%])|[^%]+|%/g);
  const parts = Array.from(pieces, ([written, flag, width, letter]): Part =>
    letter ? directiveOf(written, flag, Number(width), letter) : () => written);
  const whole: Part = (moment) => parts.reduce((text, part) => text + part(moment), '');
  if (formats.size >= MOST_FORMATS_KEPT) formats.clear();
  formats.set(format, whole);
  return whole;
}

/** `time` is in milliseconds since 1970. An unknown directive is left as it is written. */
export function formatTime(time: number, format: string, utc: boolean): string {
  const offset = utc ? 0 : localZone().offsetAt(time);
  const wall = new Date(Math.floor(time) + offset);
  if (Number.isNaN(wall.getTime())) throw new RangeError(`${time} is not a time that can be formatted`);
  return compiled(format)({ time, utc, offset, wall });
}
