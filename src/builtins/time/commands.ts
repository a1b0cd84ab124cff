// sleep, strftime and strptime.
import type { Commands } from '../../interp/declarations';
import { defaultsOf, type Options, type OptionTable } from '../../interp/option-tables';

const timeOptions = {
  fmt: { type: 'string', help: "The format, in C's directives, with %f for milliseconds." },
  iso: { type: 'boolean', default: false, help: 'Use the format %FT%T.%f.' },
  secs: { type: 'boolean', default: false, help: 'Count in seconds, not milliseconds.' },
  utc: { type: 'boolean', default: false, help: 'The text is in UTC, not local time.' },
} as const satisfies OptionTable;

type TimeOptions = Options<typeof timeOptions>;

const DEFAULTS = defaultsOf(timeOptions);

let formatting: typeof import('./strftime') | undefined;

function settingsOf(given: TimeOptions | string | null): TimeOptions {
  if (typeof given === 'string' || given === null) return { ...DEFAULTS, fmt: given ?? undefined };
  if (given.iso && given.fmt !== undefined) throw new TypeError('the options "iso" and "fmt" cannot be used together');
  return given.iso ? { ...given, fmt: '%FT%T.%f' } : given;
}

export const timeCommands: Commands = {
  sleep: {
    signature: '(millisecs:number=1):void',
    help: 'Wait for some milliseconds, without running events.',
    run({ interp }, milliseconds: number = 1) {
      interp.stdio.flush();
      if (milliseconds > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
    },
  },
  strftime: {
    signature: '(num:number=null, options:string|object|null=void):string',
    help: 'Format a time, by default the present. A string as the options is the format.',
    options: timeOptions,
    run(_, time: number | null | undefined, given: TimeOptions | string | null) {
      const { fmt = '%F %T', secs, utc } = settingsOf(given);
      const { formatTime } = (formatting ??= require('./strftime') as typeof import('./strftime'));
      return formatTime(typeof time === 'number' ? time * (secs ? 1000 : 1) : Date.now(), fmt || '%FT%T', utc);
    },
  },
  strptime: {
    signature: '(val:string=void, options:string|object|null=void):number',
    help: 'Read a time, and give milliseconds since 1970 or NaN. With no text or "now", give the present.',
    options: timeOptions,
    run(_, text: string | undefined, given: TimeOptions | string | null) {
      const { fmt, secs, utc } = settingsOf(given);
      const { parseTime } = require('./strptime') as typeof import('./strptime');
      const time = !text || text === 'now' ? Date.now() : parseTime(text, fmt, utc);
      return secs ? Math.floor(time / 1000) : time;
    },
  },
};
