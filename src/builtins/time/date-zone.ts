// Makes Date follow a TZ that is a rule or a path, by giving V8 the name of a zone whose clocks run the same.
import { withoutLinks } from '../../vfs/disk';
import { offsetByDate, zoneOf, zonePath } from './local-zone';
import { DAY, type Zone } from './posix-zone';

const STEP = 14 * DAY;
const YEAR = 366 * DAY;

/** Moments at which to compare clocks, newest first: one each fortnight, and both sides of each change. */
function* momentsOf(zone: Zone, newest: number): Generator<number> {
  for (let time = newest - (newest % STEP); time > 0; time -= STEP) {
    yield time;
    const { offset } = zone(time);
    if (zone(time - STEP).offset === offset) continue;
    let [before, after] = [time - STEP, time];
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (zone(middle).offset === offset) after = middle;
      else before = middle;
    }
    yield* [after, before];
  }
}

/** Sets the real TZ, so it is for the main thread. Throws if Date would be wrong about the last or the next year. */
export function alignDate(tz: string): void {
  const zone = zoneOf(tz);
  const now = Date.now();
  const probes = Array.from(momentsOf(zone, now + YEAR), (time) => ({ time, offset: zone(time).offset }));
  const nameInPath = /\/zoneinfo\/(?:posix\/|right\/)?(.+)/.exec(withoutLinks(zonePath(tz)))?.[1];
  const likeliest = nameInPath ? [nameInPath, tz] : [tz];
  const wholeHours = -zone(now).offset / 3_600_000;
  const fixed = Number.isInteger(wholeHours) ? [`Etc/GMT${wholeHours < 0 ? '' : '+'}${wholeHours}`] : [];
  let best = { name: tz, rightSince: Infinity };
  for (const name of [...likeliest, ...fixed, ...Intl.supportedValuesOf('timeZone')]) {
    process.env.TZ = name;
    const rightSince = probes.find(({ time, offset }) => offsetByDate(time) !== offset)?.time ?? 0;
    if (rightSince < best.rightSince) best = { name, rightSince };
    if (rightSince === 0) break;
  }
  const isFound = best.rightSince < now - YEAR;
  process.env.TZ = isFound ? best.name : tz;
  if (isFound) return;
  throw new Error(`TZ is "${tz}", which no named zone keeps: strftime and strptime follow it, Date does not`);
}
