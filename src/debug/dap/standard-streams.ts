// Under `--dap`, the process's standard input and output carry the protocol, and no other program may have them.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const KEY = 'jsish.dap';
const STANDARD_ERROR = 2;

/** Call it before any thread is started. */
export const reserveStandardStreams = (): void => setEnvironmentData(KEY, true);

/** For `spawn`: what a program gets for the streams that it is to share with the shell. */
export function sharedStreams(): { readonly input: 'inherit' | 'ignore'; readonly output: 'inherit' | number } {
  if (getEnvironmentData(KEY)) return { input: 'ignore', output: STANDARD_ERROR };
  return { input: 'inherit', output: 'inherit' };
}
