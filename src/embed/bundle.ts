// The root of dist/api-main.js, which the host loads, and so do a ThreadedInterpreter's thread and process.
export * as api from '../index';

export function runThread(): void {
  const { isMainThread, workerData } = require('node:worker_threads') as typeof import('node:worker_threads');
  if (isMainThread) (require('./thread/links') as typeof import('./thread/links')).relayForHost();
  else (require('./thread/thread-end') as typeof import('./thread/thread-end')).runThread(workerData);
}
