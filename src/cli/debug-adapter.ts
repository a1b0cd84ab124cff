// `jsish --dap`
import { makeTarget, targetOptions } from '../builtins/debugger/targets';
import { vetVariable } from '../builtins/process/environment';
import { EditorSession, type TargetMaker } from '../debug/dap/session';
import { reserveStandardStreams } from '../debug/dap/standard-streams';
import { standardInput } from '../debug/transport/streams';
import type { Interp } from '../interp/interp';
import { defaultsOf, withOptions } from '../interp/option-tables';
import { processStdio } from '../io/stdio';
import type { Invocation } from './invocation';
import { inMainInterp } from './session';

/** The protocol unsets a variable with null. */
function changeEnvironment(changes: object): void {
  if (typeof changes !== 'object' || Array.isArray(changes)) throw new Error('"env" must be an object');
  for (const [name, value] of Object.entries(changes)) {
    vetVariable(name, String(value));
    if (value === null) delete process.env[name];
    else process.env[name] = String(value);
  }
}

/** Editors add settings of their own, so those that we do not know cannot be refused. */
function targetMaker(host: Interp): TargetMaker {
  return (request, { program, args, cwd, env, address, channel }, breakpoints) => {
    const [needed, value] = request === 'launch' ? ['program', program] : ['address', address];
    if (typeof value !== 'string') throw new Error(`${request} needs "${needed}"`);
    if (typeof cwd === 'string') host.files.chdir(cwd);
    changeEnvironment(env ?? {});
    const given = { script: program, args, channel, connect: request === 'attach' ? address : '' };
    return makeTarget(host, withOptions(targetOptions, defaultsOf(targetOptions), given), breakpoints);
  };
}

export function runDebugAdapter(invocation: Invocation): number {
  if (invocation.operands.length > 0 || 'e' in invocation.flags) {
    throw new Error('--dap takes no script: the editor names it in its launch request');
  }
  reserveStandardStreams();
  return inMainInterp(invocation, {}, (host) => {
    // Standard input carries the protocol, so the script finds its own input empty.
    host.stdio = { ...processStdio, readLine: () => undefined };
    const input = standardInput();
    new EditorSession(input, processStdio, targetMaker(host)).serve();
    input.close();
  });
}
