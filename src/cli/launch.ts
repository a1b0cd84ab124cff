// The main thread. It runs the script on a worker, which gives the script a deep stack and leaves this thread free for I/O.
import { startWorker } from '../assets';
import type { Link } from '../io/hub-protocol';
import { OutputBuffer, newOutputMemory, writeFully } from '../io/output-buffer';
import type { EditorChannel } from './prompt/line-editor';

export interface ShellData {
  readonly argv: string[];
  readonly outputMemory: SharedArrayBuffer;
}

const USUAL_HEAP_MB = 2048;
const SMALLEST_HEAP_MB = 32;
const STACK_MB = 128;

const outputMemory = newOutputMemory();

function rescueOutput(): void {
  try {
    new OutputBuffer(outputMemory).rescue();
  } catch {
    // The process is ending for another reason, which is the one to tell.
  }
}

function fail(message: string): never {
  rescueOutput();
  writeFully(2, Buffer.from(`error: ${message}\n`));
  process.exit(1);
}

const heapMb = Number(process.env.JSISH_HEAP_MB || USUAL_HEAP_MB);
if (!(heapMb >= SMALLEST_HEAP_MB)) fail(`JSISH_HEAP_MB must be a number of megabytes, ${SMALLEST_HEAP_MB} or more`);

const worker = startWorker('shell.js', {
  workerData: { argv: process.argv.slice(2), outputMemory } satisfies ShellData,
  resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: heapMb },
  // Without these Node opens its own streams, which is slow and leaves pipes non-blocking for every process that shares them.
  stdout: true,
  stderr: true,
});

worker.on('exit', (status) => process.exit(status));
worker.on('error', ({ code, message }: NodeJS.ErrnoException) =>
  fail(code === 'ERR_WORKER_OUT_OF_MEMORY' ? `out of memory: the script needs more than ${heapMb} MB (see JSISH_HEAP_MB)` : message));
worker.on('message', ({ editor, hub }: { editor?: EditorChannel; hub?: Link }) => {
  if (hub) (require('../hub') as typeof import('../hub')).serveLink(hub);
  if (editor) (require('./prompt/line-editor') as typeof import('./prompt/line-editor')).serveLineEditor(editor);
});
process.on('uncaughtException', ({ message }) => fail(message));

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, function end() {
    // Another listener means that the script handles or ignores this signal.
    if (process.listenerCount(signal) > 1) return;
    process.off(signal, end);
    rescueOutput();
    process.kill(process.pid, signal);
  });
}
