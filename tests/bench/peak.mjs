// Runs Node, and gives its time, what it printed and its peak memory.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from '../support/jsish.mjs';

const REPORT_PEAK = 'process.on("exit", () => require("fs").writeSync(3, `${process.resourceUsage().maxRSS}\\n`));';
const reporter = join(folderWith({ 'peak.cjs': REPORT_PEAK }), 'peak.cjs');

export function measure(args, stdout = 'ignore') {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, args, { stdio: ['ignore', stdout, 'pipe', 'pipe'] });
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
  return { ms: performance.now() - start, printed: String(output[1]), megabytes: Math.max(...String(output[3]).split('\n').map(Number)) / 1024 };
}

export const peakOf = (args, stdout) => measure(['--require', reporter, ...args], stdout);
