// The script's thread.
import { workerData } from 'node:worker_threads';
import { processStdio } from '../io/stdio';
import { dispatch } from './dispatch';
import { statusOf } from './session';

let status: number;
try {
  status = dispatch(workerData.argv);
} catch (error) {
  status = statusOf(error);
}
processStdio.flush();
process.exit(status);
