// The program of a threaded interpreter or, when started with no data, of the supervisor of such threads.
import { parentPort, workerData } from 'node:worker_threads';
import { launch } from './threads/supervisor';

if (workerData) {
  parentPort!.postMessage(
    (require('./threads/child-end') as typeof import('./threads/child-end')).runThread(workerData),
  );
  process.exit();
} else parentPort!.on('message', launch);
