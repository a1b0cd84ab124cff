// Starts threads for a script. Node reports a thread's death through the event loop, which a script's own thread never
// turns.
import { startWorker } from '../../../assets';
import { ring } from '../../../io/bell';
import { outOfMemory, portsOf, type Fate, type Launch } from './protocol';

const STACK_MB = 64;
/** What V8 allows above `maxMemory`, or in all without it. */
const SPARE_HEAP_MB = 2048;
/** How long a thread that has been told to close may take before it is ended. */
const GRACE_MS = 100;

export function launch({ data, heapMb, control }: Launch): void {
  const resourceLimits = { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: heapMb + SPARE_HEAP_MB };
  let fate: Fate = {};
  const worker = startWorker('thread.js', {
    workerData: data,
    transferList: portsOf(data),
    resourceLimits,
    stdout: true,
    stderr: true,
  });
  control.once('message', () => setTimeout(() => void worker.terminate(), GRACE_MS));
  worker.on('message', (told: Fate) => (fate = told));
  worker.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    fate = { problem: code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory(heapMb || SPARE_HEAP_MB) : message };
  });
  worker.on('exit', () => {
    control.postMessage(fate);
    ring(data.parentBell);
    control.close();
  });
}
