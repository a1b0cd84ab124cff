// An entry's time. Its header has it in DOS's form: local, in steps of two seconds, and from 1980 to 2107. Info-ZIP
// adds an extra field with the seconds since 1970 in UTC, cut to 32 bits.

const UTC_FIELD = 0x5455;
/** Its forerunner, which macOS still writes: the time of access, and then that of the last change. */
const OLD_UTC_FIELD = 0x5855;
const HAS_TIME_OF_CHANGE = 1;
const SECONDS_IN_32_BITS = 2 ** 32;

export function toDosTime(time: number): number {
  const [first, last] = [new Date(1980, 0, 1).getTime(), new Date(2107, 11, 31, 23, 59, 58).getTime()];
  // It is rounded up, so that the entry never seems older than its file.
  const date = new Date(Math.min(Math.max(Math.ceil(Math.floor(time / 1000) / 2) * 2000, first), last));
  const day = ((date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate();
  return ((day << 16) | (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1)) >>> 0;
}

/** Of the times that have these low 32 bits, the nearest to the header's. */
function widened(seconds: number, headerTime: number): number {
  return (seconds + SECONDS_IN_32_BITS * Math.round((headerTime / 1000 - seconds) / SECONDS_IN_32_BITS)) * 1000;
}

/** Empty for a time that the field cannot hold. */
export function utcField(time: number): Buffer {
  const seconds = Math.floor(time / 1000);
  if (seconds < -(2 ** 31) || seconds >= SECONDS_IN_32_BITS) return Buffer.alloc(0);
  const field = Buffer.alloc(9);
  field.writeUInt16LE(UTC_FIELD, 0);
  field.writeUInt16LE(field.length - 4, 2);
  field[4] = HAS_TIME_OF_CHANGE;
  field.writeUInt32LE(seconds >>> 0, 5);
  return field;
}

/** `extra` is the entry's extra fields. */
export function entryTime(headerTime: Date, extra: Buffer): number {
  const timeIn = (data: Buffer, at: number): number =>
    headerTime.getFullYear() < 2038 ? data.readInt32LE(at) * 1000 : widened(data.readInt32LE(at), headerTime.getTime());
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    const [kind, data] = [extra.readUInt16LE(at), extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2))];
    if (kind === UTC_FIELD && data.length >= 5 && data[0] & HAS_TIME_OF_CHANGE) return timeIn(data, 1);
    if (kind === OLD_UTC_FIELD && data.length >= 8) return timeIn(data, 4);
  }
  return headerTime.getTime();
}
