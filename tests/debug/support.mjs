// Drives the debuggers as their users do.
import { once } from 'node:events';
import { folderWith, jsish, startJsish } from '../support/jsish.mjs';

/** A running process, with what it has written. */
export function watch(child) {
  const seen = { child, stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].setEncoding('utf8').on('data', (text) => (seen[stream] += text));
  seen.ended = once(child, 'close').then(([status]) => status);
  /** Waits until a stream matches, and gives the match. */
  seen.until = async (stream, pattern) => {
    while (!pattern.test(seen[stream])) {
      const hasEnded = await Promise.race([once(child[stream], 'data').then(() => false), seen.ended.then(() => true)]);
      if (hasEnded && !pattern.test(seen[stream])) throw new Error(`the process ended without ${pattern}:\n${seen.stdout}${seen.stderr}`);
    }
    return pattern.exec(seen[stream]);
  };
  return seen;
}

/** Starts the remote debugger's server. By default it takes a free port. */
export async function startDebugServer(args, cwd, endpoint = ['--debug-port', '0']) {
  const server = watch(
    startJsish(['--start-debug-server', '--log-level', '2', ...endpoint, ...args], { cwd, timeout: 60_000, killSignal: 'SIGKILL' }),
  );
  [, server.address, server.port] = await server.until('stderr', /Waiting for client connection on (\S*?(\d*))\n/);
  return server;
}

/** Runs `jsish -d` on the first of `files`, with `commands` as its input. Prompts are left out of `stdout`. */
export function debugged(files, commands, { before = [], after = [] } = {}) {
  const cwd = folderWith(files);
  const result = jsish([...before, '-d', Object.keys(files)[0], ...after], { cwd, input: commands.map((line) => `${line}\n`).join('') });
  return { ...result, stdout: withoutPrompts(result.stdout) };
}

export const withoutPrompts = (text) => text.replace(/#\d+==> /g, '');
