// The script's thread.
import { parentPort, workerData } from 'node:worker_threads';
import { useHubOf } from '../io/hub';
import { processStdio, shareOutput } from '../io/stdio';
import { dispatch } from './dispatch';
import type { ShellData } from './launch';
import { reportingErrors } from './session';

export function runShell(): never {
  const { argv, outputMemory } = workerData as ShellData;
  shareOutput(outputMemory);
  useHubOf(parentPort!);
  processStdio.askLine = (prompt) =>
    (require('./prompt/line-sources') as typeof import('./prompt/line-sources')).askLine(prompt);
  process.exit(reportingErrors(() => {
    const status = dispatch(argv);
    processStdio.flush();
    return status;
  }));
}
