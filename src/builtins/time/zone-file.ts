// Reads the system's time zone files, whose format is RFC 9636's TZif. Leap seconds are not counted.
import { readFileSync, statSync } from 'node:fs';
import { posixZone, type ClockSetting, type Zone } from './posix-zone';

const HEADER_BYTES = 44;
const SETTING_BYTES = 6;
const MOST_BYTES = 1 << 20;

/** A file has a block with times of 4 bytes. From version 2 another follows with 8, and then a rule for later times. */
function zoneIn(block: Buffer, timeBytes: 4 | 8): Zone | undefined {
  if (block.toString('latin1', 0, 4) !== 'TZif') return undefined;
  const counts = [20, 24, 28, 32, 36, 40].map((at) => block.readUInt32BE(at));
  const [utcFlags, standardFlags, leaps, changeCount, settingCount, nameBytes] = counts;
  const choicesAt = HEADER_BYTES + changeCount * timeBytes;
  const settingsAt = choicesAt + changeCount;
  const namesAt = settingsAt + settingCount * SETTING_BYTES;
  const end = namesAt + nameBytes + leaps * (timeBytes + 4) + standardFlags + utcFlags;
  if (end > block.length || settingCount === 0) return undefined;
  if (timeBytes === 4 && block[4] !== 0) return zoneIn(block.subarray(end), 8);
  const settings = Array.from({ length: settingCount }, (_, index): ClockSetting => {
    const at = settingsAt + index * SETTING_BYTES;
    const [name] = block.toString('latin1', namesAt + block[at + 5], namesAt + nameBytes).split('\0');
    return { offset: block.readInt32BE(at) * 1000, name };
  });
  const changes = Array.from({ length: changeCount }, (_, index) => {
    const at = HEADER_BYTES + index * timeBytes;
    const seconds = timeBytes === 4 ? block.readInt32BE(at) : Number(block.readBigInt64BE(at));
    return { from: seconds * 1000, setting: settings[block[choicesAt + index]] };
  });
  const rule = posixZone(block.toString('latin1', end).trim());
  const ruleFrom = changes.at(-1)?.from ?? -Infinity;
  return (time) =>
    rule && time >= ruleFrom ? rule(time) : (changes.findLast(({ from }) => from <= time)?.setting ?? settings[0]);
}

/** Undefined if there is no such file, or if it is of another kind. */
export function readZoneFile(path: string): Zone | undefined {
  try {
    const status = statSync(path);
    return status.isFile() && status.size < MOST_BYTES ? zoneIn(readFileSync(path), 4) : undefined;
  } catch {
    return undefined;
  }
}
