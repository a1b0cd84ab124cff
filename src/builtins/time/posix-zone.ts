// A time zone given as a rule, such as `CET-1CEST,M3.5.0,M10.5.0/3`. RFC 9636, section 3.3, has the format.

/** How a zone's clocks are set at some moment. */
export interface ClockSetting {
  /** Milliseconds ahead of UTC. */
  readonly offset: number;
  readonly name: string;
}

export type Zone = (time: number) => ClockSetting;

const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const NAME = String.raw`([A-Za-z]{3,}|<[-+A-Za-z\d]{3,}>)`;
const SPAN = String.raw`([-+]?\d{1,3}(?::[0-5]?\d){0,2})`;
const CHANGE = String.raw`,(J?\d{1,3}|M(?:0?[1-9]|1[0-2])\.[1-5]\.[0-6])(?:/${SPAN})?`;
const RULE = new RegExp(`^${NAME}${SPAN}(?:${NAME}${SPAN}?(?:${CHANGE}${CHANGE})?)?$`);

function lengthOf(span: string): number {
  const [hours, minutes = 0, seconds = 0] = span.split(':').map((part) => Math.abs(Number(part)));
  return (span.startsWith('-') ? -1 : 1) * (hours * HOUR + minutes * 60_000 + seconds * 1000);
}

/** The start of the day, as if the zone were UTC. */
function midnightOf(date: string, year: number): number {
  const firstOf = (month: number): number => new Date(0).setUTCFullYear(year, month);
  if (date.startsWith('M')) {
    const [month, week, weekday] = date.slice(1).split('.').map(Number);
    const first = firstOf(month - 1);
    const day = first + (((weekday - new Date(first).getUTCDay() + 7) % 7) + 7 * (week - 1)) * DAY;
    return day < firstOf(month) ? day : day - 7 * DAY;
  }
  if (!date.startsWith('J')) return firstOf(0) + Number(date) * DAY;
  // These count from 1 and leave out 29 February, so J60 is always 1 March.
  const day = Number(date.slice(1));
  return day < 60 ? firstOf(0) + (day - 1) * DAY : firstOf(2) + (day - 60) * DAY;
}

/** Undefined if the text is no such rule. Summer time without dates has those of the United States, as in C. */
export function posixZone(rule: string): Zone | undefined {
  const match = RULE.exec(rule);
  if (!match) return undefined;
  const [, name, behind, summerName, summerBehind, ...changes] = match;
  const [startDate = 'M3.2.0', startTime = '2', endDate = 'M11.1.0', endTime = '2'] = changes;
  const settingOf = (quoted: string, offset: number): ClockSetting => ({ name: quoted.replace(/[<>]/g, ''), offset });
  const winter = settingOf(name, -lengthOf(behind));
  if (Math.abs(winter.offset) >= DAY + HOUR) return undefined;
  if (!summerName) return () => winter;
  const summer = settingOf(summerName, summerBehind ? -lengthOf(summerBehind) : winter.offset + HOUR);
  return (time) => {
    const year = new Date(time + winter.offset).getUTCFullYear();
    const start = midnightOf(startDate, year) + lengthOf(startTime) - winter.offset;
    const end = midnightOf(endDate, year) + lengthOf(endTime) - summer.offset;
    return (start < end ? time >= start && time < end : time >= start || time < end) ? summer : winter;
  };
}
