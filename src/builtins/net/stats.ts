// The statistics that Socket and WebSocket keep.
import type { OptionTable, Options } from '../../interp/option-tables';
import { formatTime } from '../time/strftime';

const NEVER = '1970-01-01 00:00:00';

export function counter(help: string): { type: 'integer'; default: number; readOnly: true; help: string } {
  return { type: 'integer', default: 0, readOnly: true, help };
}

export function moment(help: string): { type: 'string'; default: string; readOnly: true; help: string } {
  return { type: 'string', default: NEVER, readOnly: true, help };
}

const clock = { second: 0, text: NEVER };

/** The local time, as `strptime` reads it. */
export function now(): string {
  const second = Math.floor(Date.now() / 1000);
  if (second !== clock.second) {
    Object.assign(clock, { second, text: formatTime(second * 1000, '%Y-%m-%d %H:%M:%S', false) });
  }
  return clock.text;
}

export const trafficStats = {
  eventCnt: counter('Events of any kind.'),
  eventLast: moment('When the last event was.'),
  recvCnt: counter('Messages received.'),
  recvLast: moment('When the last message was received.'),
  sentCnt: counter('Messages sent.'),
  sentLast: moment('When the last message was sent.'),
  sentErrCnt: counter('Messages for a connection that had closed.'),
  sentErrLast: moment('When the last of those was.'),
} as const satisfies OptionTable;

export type TrafficStats = Options<typeof trafficStats>;

export const COUNTERS = {
  event: ['eventCnt', 'eventLast'],
  recv: ['recvCnt', 'recvLast'],
  sent: ['sentCnt', 'sentLast'],
  sentErr: ['sentErrCnt', 'sentErrLast'],
} as const;
