// How the host reaches the interpreter's thread: in its own process, or through a process that holds only that thread.
import type { ChildProcess } from 'node:child_process';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { assetPath, startWorker } from '../../assets';
import { newBell, ring } from '../../io/bell';
import type { Answer, ThreadData, ToHost, ToThread } from './protocol';

export interface Link {
  send(message: ToThread | Answer): void;
  /** Whether the link keeps the host's process running. */
  keepAlive(isBusy: boolean): void;
  cut(): void;
}

/** `hear` is last told that the thread has ended or is out of memory. */
export type Connect = (maxMemory: number, hear: (message: ToHost) => void) => Link;

const PROGRAM = 'embed-thread.js';
/** As on the command line. */
const STACK_MB = 128;
/**
 * What V8 allows above `maxMemory`, or in all without it. One allocation that jumps past V8's limit ends the process.
 */
export const SPARE_HEAP_MB = 4096;
/** A process holds garbage and Node itself too, so it is ended at this multiple of `maxMemory`, and this much more. */
const PROCESS_ALLOWANCE = { times: 3, megabytes: 256 };
const PROCESS_WATCH_MS = 20;

export const linkToThread: Connect = (maxMemory, hear) => {
  const [talk, answers, bell] = [new MessageChannel(), new MessageChannel(), newBell()];
  const worker = startWorker(PROGRAM, {
    workerData: { port: talk.port2, answers: answers.port2, bell } satisfies ThreadData,
    transferList: [talk.port2, answers.port2],
    resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: maxMemory + SPARE_HEAP_MB },
    execArgv: [],
    stdout: true,
    stderr: true,
  });
  const hearLast = (last: ToHost): void => {
    for (let received; (received = receiveMessageOnPort(talk.port1)); ) hear(received.message);
    hear(last);
  };
  talk.port1.on('message', hear);
  worker.on('error', ({ code, message }: NodeJS.ErrnoException) =>
    hearLast(code === 'ERR_WORKER_OUT_OF_MEMORY' ? { type: 'out of memory' } : { type: 'ended', cause: message }));
  worker.on('exit', (status) => hearLast({ type: 'ended', cause: `exit code ${status}` }));
  return {
    send(message) {
      if (message.type !== 'answer') return talk.port1.postMessage(message);
      answers.port1.postMessage(message);
      ring(bell);
    },
    keepAlive: (isBusy) => [talk.port1, worker].forEach((each) => each[isBusy ? 'ref' : 'unref']()),
    cut() {
      talk.port1.close();
      answers.port1.close();
      void worker.terminate();
    },
  };
};

/**
 * The signals with which V8 gives up on an allocation, and with which the process or the system ends one that is too
 * large.
 */
const MEMORY_SIGNALS = ['SIGABRT', 'SIGTRAP', 'SIGILL', 'SIGKILL'];

export const linkToProcess: Connect = (maxMemory, hear) => {
  const { fork } = require('node:child_process') as typeof import('node:child_process');
  const child: ChildProcess = fork(assetPath(PROGRAM), [String(maxMemory)], {
    execArgv: [], serialization: 'advanced', stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  child.on('message', hear);
  child.on('error', ({ message }) => hear({ type: 'ended', cause: message }));
  child.on('close', (status, signal) =>
    hear(
      MEMORY_SIGNALS.includes(signal!)
        ? { type: 'out of memory' }
        : { type: 'ended', cause: signal ?? `exit code ${status}` },
    ),
  );
  return {
    // A send fails only if the process has ended, and `close` tells why it has.
    send: (message) => void child.send?.(message, () => {}),
    keepAlive: (isBusy) => [child, child.channel].forEach((each) => each?.[isBusy ? 'ref' : 'unref']()),
    cut: () => void child.kill('SIGKILL'),
  };
};

/** The main thread of such a process. It watches the memory, which also catches one long call of V8's. */
export function relayForHost(): void {
  const maxMemory = Number(process.argv[2]);
  // `exit` would wait for a thread that cannot be interrupted.
  const die = (): void => void process.kill(process.pid, 'SIGKILL');
  const link = linkToThread(maxMemory, (message) => process.send!(message, (error: Error | null) => error && die()));
  process.on('message', link.send).on('disconnect', die);
  // Ctrl-C reaches every process of the terminal, and what it means is for the host to say.
  process.on('SIGINT', () => {});
  if (!process.connected) die();
  const mostBytes = (maxMemory * PROCESS_ALLOWANCE.times + PROCESS_ALLOWANCE.megabytes) * 2 ** 20;
  if (maxMemory > 0) setInterval(() => process.memoryUsage.rss() > mostBytes && die(), PROCESS_WATCH_MS);
}
