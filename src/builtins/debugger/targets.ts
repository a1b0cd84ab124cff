// Makes the targets that the terminal, the page and editors debug.
import type { Breakpoints } from '../../debug/core/breakpoints';
import { LocalTarget } from '../../debug/core/local-target';
import type { Target } from '../../debug/core/target';
import { canonicalPath } from '../../debug/outline';
import { CHANNELS, connectToServer } from '../../debug/remote/channels';
import { RemoteTarget } from '../../debug/remote/remote-target';
import { Interp } from '../../interp/interp';
import type { OptionTable, Options } from '../../interp/option-tables';
import { interpOptions } from '../../interp/options';
import { readMainScript, runMainScript } from '../main-script';

export const targetOptions = {
  args: { type: 'strings', default: [], help: "The script's console.args." },
  channel: { type: 'choice', choices: CHANNELS, default: 'websocket', help: 'With connect, how messages are framed.' },
  connect: { type: 'string', default: '', help: 'Debug the script of the server at this host:port.' },
  script: {
    type: 'string',
    default: '',
    help: 'The file to run. With connect, the file to send if the server waits for one.',
  },
} as const satisfies OptionTable;

/** These hold values of the host's script, or say what it is to run. */
const NOT_INHERITED = {
  types: ['function', 'any', 'object', 'array'],
  names: ['scriptFile', 'scriptStr', 'confFile', 'interactive'],
};

/** So that `jsish --I asserts -d` reaches the script. */
function inherited(table: OptionTable, values: object): object {
  return Object.fromEntries(Object.entries(table).flatMap(([name, option]) => {
    if (option.readOnly || NOT_INHERITED.types.includes(option.type) || NOT_INHERITED.names.includes(name)) return [];
    const value: unknown = Reflect.get(values, name);
    return [[name, option.table ? inherited(option.table, value as object) : value]];
  }));
}

/** A local script gets a main interpreter of its own, with the builtins, folder and input of `host`. */
export function makeTarget(
  host: Interp,
  { args, channel, connect, script }: Options<typeof targetOptions>,
  breakpoints: Breakpoints,
): Target {
  host.rights.demand('process', 'Debugger');
  // Reading the script here reports a missing one before anything starts.
  const source = script ? host.sources.read(script) : undefined;
  if (connect) {
    host.rights.demand('network', 'Debugger');
    if (args.length > 0) throw new Error('the remote protocol cannot pass arguments to a script');
    const locate = (name: string): string => (host.files.isFile(name) ? canonicalPath(host, name) : name);
    return new RemoteTarget({ connect: () => connectToServer(connect, channel), locate, source }, breakpoints);
  }
  if (!source) throw new Error('name a script to debug, or a server to connect to');
  const options = { ...inherited(interpOptions, host.options), args };
  // The profile is to be of the script, and not of its debugger too.
  host.options.profile = false;
  return new LocalTarget({
    create(stdio) {
      const interp = new Interp({ catalog: host.catalog, stdio, options });
      interp.files.chdir(host.files.cwd);
      return interp;
    },
    run: (interp) => runMainScript(interp, readMainScript(interp, script)),
  }, host.stdio, breakpoints);
}
