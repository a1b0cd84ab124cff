// Local time. V8 gives the offsets of a named zone, so that they are Date's; a rule or a file in TZ is read here.
import { resolve } from 'node:path';
import { DAY, posixZone, type Zone } from './posix-zone';
import { currentTz, isRuleOrPath } from './tz-variable';
import { readZoneFile } from './zone-file';

const SYSTEM_ZONE = '/etc/localtime';

export const zonePath = (tz: string): string =>
  resolve(process.env.TZDIR || '/usr/share/zoneinfo', tz.replace(/^:/, ''));

/** As in C, a file comes before a rule, and a machine that has no zone of its own is on UTC. */
export function zoneOf(tz: string): Zone {
  const path = zonePath(tz);
  const zone = readZoneFile(path) ?? posixZone(path === SYSTEM_ZONE ? 'UTC0' : tz.replace(/^:/, ''));
  if (zone) return zone;
  throw new Error(`TZ is "${tz}", which is neither a time zone file nor a rule such as CET-1CEST,M3.5.0,M10.5.0/3`);
}

export const offsetByDate = (time: number): number => -new Date(time).getTimezoneOffset() * 60_000;

/** Each locale abbreviates only the zones near it, and gives the others as `GMT+2`. */
function nameByDate(time: number): string {
  const names = ['en-US', 'en-GB', 'en-AU', 'en-IN'].map((locale) =>
    new Date(time).toLocaleTimeString(locale, { timeZoneName: 'short' }).split(' ').pop()!,
  );
  return names.find((name) => !/\d/.test(name)) ?? names[0];
}

class LocalZone {
  private readonly own: Zone | undefined;
  /** Null if the system has no file for the named zone. */
  private file: Zone | null | undefined;

  constructor(readonly tz: string | undefined) {
    this.own = isRuleOrPath(tz) ? zoneOf(tz) : undefined;
  }

  /** Milliseconds ahead of UTC. */
  offsetAt(time: number): number {
    return this.own ? this.own(time).offset : offsetByDate(time);
  }

  /** Such as `JST`. V8 knows few of these. */
  nameAt(time: number): string {
    if (this.own) return this.own(time).name;
    if (this.file === undefined) this.file = readZoneFile(zonePath(this.tz ?? SYSTEM_ZONE)) ?? null;
    const setting = this.file?.(time);
    return setting && Math.abs(setting.offset - offsetByDate(time)) < 60_000 ? setting.name : nameByDate(time);
  }

  /** When the clocks show what `wall` is in UTC. As in Date, a skipped or repeated hour has the earlier offset. */
  timeOf(wall: number): number {
    const offsets = [this.offsetAt(wall - DAY), this.offsetAt(wall + DAY)];
    return wall - (offsets.find((offset) => this.offsetAt(wall - offset) === offset) ?? offsets[0]);
  }
}

let local: LocalZone | undefined;

export function localZone(): LocalZone {
  const tz = currentTz();
  return local && local.tz === tz ? local : (local = new LocalZone(tz));
}
