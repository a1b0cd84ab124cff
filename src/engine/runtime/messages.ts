// A jsi `catch` gets a builtin's error as a string. Such a string has a `message`, as the error would have had.
import type { Value } from '../frame';
import { createObject } from './intrinsics';
import { UNSET } from './state';

/** A string cannot be marked, so the latest ones are kept: this many at least, and twice as many at most. */
const REMEMBERED = 1000;

let latest: Record<string, true> = createObject(null);
let earlier = latest;
let count = 0;

export function noteMessage(message: Value): Value {
  if (typeof message !== 'string' || message in latest) return message;
  if (++count % REMEMBERED === 0) {
    earlier = latest;
    latest = createObject(null);
  }
  latest[message] = true;
  return message;
}

export function messageOf(value: Value): Value {
  return typeof value === 'string' && (value in latest || value in earlier) ? value : UNSET;
}
