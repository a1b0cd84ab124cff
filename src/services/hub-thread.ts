// The hub on a thread of its own, for a process whose main thread is not ours.
import { writeSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { serveLink } from '.';

parentPort!.on('message', serveLink);

// If this thread ended, every script that waits for it would wait for ever.
process.on('uncaughtException', ({ message }) => writeSync(2, `error: in the I/O hub: ${message}\n`));
