// Formats times as C's strftime does in the "C" locale. `%f` is the milliseconds.

export const MONTHS = 'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** The directives that stand for others. */
export const SHORTHANDS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y', D: '%m/%d/%y', F: '%Y-%m-%d', h: '%b', n: '\n', r: '%I:%M:%S %p', R: '%H:%M', t: '\t', T: '%H:%M:%S',
  x: '%m/%d/%y', X: '%H:%M:%S',
};

const DAY = 86_400_000;

interface Moment {
  readonly time: number;
  readonly utc: boolean;
  /** Minutes east of UTC. */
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

/** Each locale abbreviates only the zones near it, and gives the others as `GMT+2`. */
function zoneName(time: number): string {
  const names = ['en-US', 'en-GB', 'en-AU', 'en-IN'].map((locale) =>
    new Date(time).toLocaleTimeString(locale, { timeZoneName: 'short' }).split(' ').pop()!,
  );
  return names.find((name) => !/\d/.test(name)) ?? names[0];
}

const WORDS: Readonly<Record<string, (moment: Moment) => string>> = {
  a: ({ wall }) => WEEKDAYS[wall.getUTCDay()].slice(0, 3),
  A: ({ wall }) => WEEKDAYS[wall.getUTCDay()],
  b: ({ wall }) => MONTHS[wall.getUTCMonth()].slice(0, 3),
  B: ({ wall }) => MONTHS[wall.getUTCMonth()],
  p: ({ wall }) => (wall.getUTCHours() < 12 ? 'AM' : 'PM'),
  P: ({ wall }) => (wall.getUTCHours() < 12 ? 'am' : 'pm'),
  z: ({ offset }) => (offset < 0 ? '-' : '+') + formatTime(Math.abs(offset) * 60_000, '%H%M', true),
  Z: ({ time, utc }) => (utc ? 'UTC' : zoneName(time)),
  '%': () => '%',
};

function expand(format: string, moment: Moment): string {
  return format.replace(/%([-_0^]?)(\d{0,3})[EO]?([A-Za-z%])/g, (written, flag: string, width: string, letter: string) => {
    if (letter in NUMBERS) {
      const [usualWidth, usualPadding, valueOf] = NUMBERS[letter];
      const padding = flag === '-' ? '' : flag === '_' ? ' ' : flag === '0' ? '0' : usualPadding;
      return String(valueOf(moment.wall, moment.time)).padStart(Math.max(Number(width), usualWidth), padding);
    }
    const text = letter in SHORTHANDS ? expand(SHORTHANDS[letter], moment) : (WORDS[letter]?.(moment) ?? written);
    return (flag === '^' ? text.toUpperCase() : text).padStart(Number(width));
  });
}

/** `time` is in milliseconds since 1970. An unknown directive is left as it is written. */
export function formatTime(time: number, format: string, utc: boolean): string {
  const offset = utc ? 0 : -new Date(time).getTimezoneOffset();
  const wall = new Date(Math.floor(time) + offset * 60_000);
  if (Number.isNaN(wall.getTime())) throw new RangeError(`${time} is not a time that can be formatted`);
  return expand(format, { time, utc, offset, wall });
}
