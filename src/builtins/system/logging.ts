// Log lines, which say where they came from, and the Log* commands.
import { basename } from 'node:path';
import type { Command, Commands } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { LogLevel } from '../../interp/options';
import { functionName } from './levels';
import { isLogging } from './log-levels';
import { scriptPath } from './script-files';

export type Stream = 'out' | 'error';

export function write(interp: Interp, stream: Stream, text: string): void {
  if (stream === 'out' || interp.options.noStderr) interp.stdio.write(text);
  else interp.stdio.writeError(text);
}

export function printed(interp: Interp, values: readonly unknown[]): string {
  return values.length === 1 ? interp.print(values[0]) : values.map((value) => interp.print(value)).join(' ');
}

function timeStamp({ options }: Interp): string {
  const { date, time, timeFmt, isUTC } = options.logOpts;
  const format = timeFmt ?? [date ? '%F' : '', time ? '%H:%M:%S.%f' : ''].join(' ').trim();
  return (
    format &&
    `${(require('../time/strftime') as typeof import('../time/strftime')).formatTime(Date.now(), format, isUTC)}, `
  );
}

function logLine(interp: Interp, message: string): string {
  const { caller, options } = interp;
  // Expected output that Jsi 3.5 recorded has the place first.
  const { file, full, ftail, func, before = options.testMode === 1 } = options.logOpts;
  const stamp = timeStamp(interp);
  const name = functionName(caller);
  const tail = func ? `, ${name && `${name}()`}` : '';
  if (!file || !caller) return `${stamp ? `${stamp}"${message}"` : message}${tail}\n`;
  const place = `${full && !ftail ? scriptPath(interp, caller.file.name) : basename(caller.file.name)}:${caller.line}`;
  const gap = caller.line < 10 ? '   ' : caller.line < 1000 ? '  ' : ' ';
  return before ? `${stamp}${place}:${gap}"${message}"${tail}\n` : `${stamp}"${message}", ${place}${tail}\n`;
}

/** Writes a message as `logOpts` says. */
export function writeLog(interp: Interp, message: string, stream: Stream = 'error'): void {
  const line = logLine(interp, message);
  const { chan } = interp.options.logOpts;
  if (chan === undefined) return write(interp, stream, line);
  const channel = interp.objects.find(chan);
  if (channel?.declaration.name !== 'Channel' || channel.closed) {
    throw new TypeError('logOpts.chan must be an open Channel');
  }
  (channel.self as { write(text: string): unknown }).write(line);
}

/** Writes a plain line, unless `puts` is being traced. */
export function writeLine(interp: Interp, message: string, stream: Stream): void {
  if (interp.options.tracePuts) writeLog(interp, message, stream);
  else write(interp, stream, `${message}\n`);
}

function logCommand(level: LogLevel, when: string): Command {
  return {
    signature: '(val, ...):void',
    help: `Log a line marked ${level.toUpperCase()} ${when}. A boolean first argument is a condition.`,
    enabled: (interp) => isLogging(interp, level),
    run({ interp }, ...values: unknown[]) {
      const isConditional = values.length > 1 && typeof values[0] === 'boolean';
      if (!isConditional || values.shift()) writeLog(interp, `${level.toUpperCase()}: ${printed(interp, values)}`);
    },
  };
}

const BY_DEFAULT = 'unless that level is turned off';

export const logCommands = {
  log: {
    signature: '(...):void',
    help: 'Like puts, but with the file, line and function, as logOpts says.',
    run: ({ interp }, ...values: unknown[]) => writeLog(interp, printed(interp, values), 'out'),
  },
  LogDebug: logCommand('debug', 'under -Debug or log=debug'),
  LogTrace: logCommand('trace', 'under -Trace or log=trace'),
  LogTest: logCommand('test', 'under -Test or log=test'),
  LogInfo: logCommand('info', BY_DEFAULT),
  LogWarn: logCommand('warn', BY_DEFAULT),
  LogError: logCommand('error', BY_DEFAULT),
} satisfies Commands;
