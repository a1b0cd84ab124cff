// `jsish --start-debug-server`
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { readMainScript } from '../builtins/main-script';
import { previewBare } from '../debug/preview';
import { CHANNELS, acceptClient } from '../debug/remote/channels';
import { ClientAbort, DebugServer, RestartRequest } from '../debug/remote/server';
import { DEFAULT_PORT, pipeEndpoint, serialEndpoint, tcpEndpoint, type Endpoint } from '../debug/transport/streams';
import type { Command } from '../interp/declarations';
import type { Interp } from '../interp/interp';
import { ScriptError } from '../interp/script-error';
import { processStdio } from '../io/stdio';
import type { Invocation } from './invocation';
import { COMMAND_LINE, inMainInterp, runMain, runMainFile } from './session';

type Flags = Invocation['flags'];

const TELLS_FROM_LEVEL = 2;
const EXCEPTION_WIDTH = 10_000;

/** Scripts that were written for JerryScript's own shell expect it. */
const gc: Command = {
  signature: '(...):void',
  help: 'Collect garbage.',
  run() {
    setFlagsFromString('--expose-gc');
    (runInNewContext('gc') as () => void)();
  },
};

function oneOf<Choice extends string>(flag: string, choices: readonly Choice[], given: unknown = choices[0]): Choice {
  if (!choices.includes(given as Choice)) {
    throw new Error(`${flag} must be one of ${choices.join(', ')}, not "${given}"`);
  }
  return given as Choice;
}

function numberUpTo(flag: string, most: number, given: unknown): number {
  if (!/^\d+$/.test(String(given)) || Number(given) > most) {
    throw new Error(`${flag} must be a number from 0 to ${most}, not "${given}"`);
  }
  return Number(given);
}

function openEndpoint({ debugProtocol, debugPort, debugHost, serialConfig, debugPipes }: Flags): Endpoint {
  const protocol = oneOf('--debug-protocol', ['tcp', 'serial', 'pipe'], debugProtocol);
  const owners = [
    ['--debug-port', debugPort, 'tcp'],
    ['--debug-host', debugHost, 'tcp'],
    ['--serial-config', serialConfig, 'serial'],
    ['--debug-pipes', debugPipes, 'pipe'],
  ];
  for (const [flag, given, owner] of owners) {
    if (given !== undefined && owner !== protocol) throw new Error(`${flag} goes with --debug-protocol ${owner}`);
  }
  if (protocol === 'tcp') {
    return tcpEndpoint(numberUpTo('--debug-port', 65535, debugPort ?? DEFAULT_PORT), debugHost as string | undefined);
  }
  if (protocol === 'serial') return serialEndpoint(String(serialConfig ?? '/dev/ttyS0'));
  const pipes = String(debugPipes).split(',');
  if (pipes.length !== 2) throw new Error('--debug-protocol pipe needs --debug-pipes IN,OUT');
  return pipeEndpoint(pipes[0], pipes[1]);
}

function runScripts(interp: Interp, server: DebugServer, { flags, operands: [path] }: Invocation): void {
  if (flags.e !== undefined) runMain(interp, interp.sources.fromText(COMMAND_LINE, flags.e as string));
  else if (path !== undefined) runMainFile(interp, path);
  while (flags.debuggerWaitSource) {
    const source = server.waitForClientSource();
    if (source.status === 'reset') throw new RestartRequest();
    if (source.status === 'failed') throw new Error('the connection closed before the client had sent its last source');
    if (source.status !== 'received') return;
    runMain(interp, interp.sources.fromText(source.name, source.text));
  }
}

/** Tells the client what ended the script. */
function reportEnding(interp: Interp, server: DebugServer, error: unknown): void {
  if (error instanceof ScriptError) {
    server.sendLog(`Unhandled exception: ${previewBare(interp, error.value, EXCEPTION_WIDTH)}\n`);
  }
  if (error instanceof ClientAbort) server.sendLog(`Unhandled exception: ${error.message}\n`);
}

export function runDebugServer(invocation: Invocation): number {
  const { flags, operands } = invocation;
  if (operands.length === 0 && flags.e === undefined && !flags.debuggerWaitSource) {
    throw new Error('--start-debug-server needs a script, or --debugger-wait-source');
  }
  const channel = oneOf('--debug-channel', CHANNELS, flags.debugChannel);
  const tells = numberUpTo('--log-level', 3, flags.logLevel ?? 0) >= TELLS_FROM_LEVEL;
  const log = (line: string): void => processStdio.writeError(`${line}\n`);
  const endpoint = openEndpoint(flags);
  const args = flags.e === undefined ? operands.slice(1) : operands;
  let ending: unknown;
  const debugOnce = (interp: Interp): void => {
    ending = undefined;
    // A script that cannot be read is reported before anybody waits for it.
    if (flags.e === undefined && operands.length > 0) readMainScript(interp, operands[0]);
    if (tells) log(`Waiting for client connection on ${endpoint.address}`);
    const server = new DebugServer(interp, acceptClient(endpoint, channel, processStdio));
    if (tells) log('Client connected');
    interp.defineLazily('gc', () => interp.bridge.plainFunction('System', 'gc', gc));
    try {
      interp.protect(() => runScripts(interp, server, invocation));
    } catch (error) {
      reportEnding(interp, server, (ending = error));
      throw error;
    }
  };
  let status: number;
  do status = inMainInterp(invocation, { args }, debugOnce);
  while (ending instanceof RestartRequest);
  endpoint.close();
  return status;
}
