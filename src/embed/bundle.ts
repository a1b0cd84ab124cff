// The root of dist/api.js, which both the host and a ThreadedInterpreter's thread load.
import type { ThreadData } from './thread/protocol';

export * as api from '../index';

export function runThread(data: ThreadData): void {
  (require('./thread/thread-end') as typeof import('./thread/thread-end')).runThread(data);
}
