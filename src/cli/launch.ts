// The main thread. It runs the script on a worker, which gives the script a deep stack and leaves this thread free for I/O.
import { Worker } from 'node:worker_threads';
import { assetPath } from '../assets';

const worker = new Worker(assetPath('shell.js'), { workerData: { argv: process.argv.slice(2) }, resourceLimits: { stackSizeMb: 128 } });
worker.on('exit', (status) => process.exit(status));
