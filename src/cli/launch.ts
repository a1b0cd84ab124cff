// The main thread. It runs the script on a worker, which gives the script a deep stack and leaves this thread free for
// I/O.
import { startWorker } from '../assets';
import { fixTz, isRuleOrPath } from '../builtins/time/tz-variable';
import { OutputBuffer, newOutputMemory, writeFully } from '../io/output-buffer';
import { collectLeftovers } from '../vfs/leftovers';
import { exitAtOnce } from './exit-at-once';
import { MemoryLimit } from './memory-limit';
import type { ServiceRequest } from './services';

export interface ShellData {
  readonly argv: string[];
  readonly outputMemory: SharedArrayBuffer;
}

const STACK_MB = 128;
const LONGEST_STOP_MS = 1000;
/** Each test's realm outlives its first collections, so V8 would keep growing the young generation for no gain. */
const LIMITS_FOR_TESTS = { maxYoungGenerationSizeMb: 12 };

const outputMemory = newOutputMemory();
const removeLeftovers = collectLeftovers();
process.on('exit', removeLeftovers);

function rescueOutput(): void {
  try {
    new OutputBuffer(outputMemory).rescue();
  } catch {
    // The process is ending for another reason, which is the one to tell.
  }
}

let hasFailed = false;

/** Tells why the process is ending, once. */
function tellFailure(message: string): void {
  if (hasFailed) return;
  hasFailed = true;
  rescueOutput();
  writeFully(2, Buffer.from(`error: ${message}\n`));
}

process.on('uncaughtException', ({ message }) => {
  tellFailure(message);
  process.exit(1);
});

/** Gives the script's environment, if that is no longer the process's. */
function settleTimeZone(): NodeJS.ProcessEnv | undefined {
  fixTz();
  if (!isRuleOrPath(process.env.TZ)) return undefined;
  const env = { ...process.env };
  try {
    (require('../builtins/time/date-zone') as typeof import('../builtins/time/date-zone')).alignDate(process.env.TZ);
  } catch (error) {
    writeFully(2, Buffer.from(`warn: ${(error as Error).message}\n`));
  }
  return env;
}

const argv = process.argv.slice(2);
const runsTests = argv.find((word) => word === '-u' || !word.startsWith('-')) === '-u';
const memoryLimit = new MemoryLimit();
const worker = startWorker('shell.js', {
  env: settleTimeZone(),
  workerData: { argv, outputMemory } satisfies ShellData,
  resourceLimits: { stackSizeMb: STACK_MB, ...memoryLimit.resourceLimits, ...(runsTests && LIMITS_FOR_TESTS) },
  // Without these Node opens its own streams, which is slow and leaves pipes non-blocking for every process that shares
  // them.
  stdout: true,
  stderr: true,
});
// It lets SQLite have the vfs and immutable options. The script's thread has its own copy of the environment by now.
process.env.SQLITE_USE_URI = '1';

worker.on('exit', (status) => process.exit(hasFailed ? 1 : status));
worker.on('error', ({ code, message }: NodeJS.ErrnoException) =>
  tellFailure(code === 'ERR_WORKER_OUT_OF_MEMORY' ? memoryLimit.message : message),
);
worker.on('message', (request: ServiceRequest) =>
  (require('./services') as typeof import('./services')).serveRequest(request),
);

memoryLimit.watch(() => {
  tellFailure(memoryLimit.message);
  void worker.terminate();
  // A few of V8's builtins cannot be interrupted.
  setTimeout(() => (removeLeftovers(), exitAtOnce(1)), LONGEST_STOP_MS);
});

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGALRM', 'SIGUSR2'] as const) {
  process.on(signal, function end() {
    // Another listener means that the script handles or ignores this signal.
    if (process.listenerCount(signal) > 1) return;
    process.off(signal, end);
    removeLeftovers();
    rescueOutput();
    process.kill(process.pid, signal);
  });
}
