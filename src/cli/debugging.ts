// The command line's share of tracing, the remote debugger and the editors' adapter.
import type { Extension } from './invocation';
import { modes } from './modes';

const SERVER_FLAGS = [
  { flags: '--debugger-wait-source', help: 'with the server: run the scripts that the client sends' },
  { flags: '--debug-port <port>', help: "the server's port (default 5001; 0 picks one)" },
  { flags: '--debug-host <address>', help: 'the address that it listens on (default 127.0.0.1)' },
  { flags: '--debug-channel <channel>', help: 'websocket (default) or rawpacket' },
  { flags: '--debug-protocol <protocol>', help: 'tcp (default), serial or pipe' },
  { flags: '--serial-config <config>', help: 'for serial (default /dev/ttyS0,115200,8,N,1)' },
  { flags: '--debug-pipes <in,out>', help: 'for pipe: the two named pipes' },
  { flags: '--log-level <level>', help: '0 to 3; from 2 on, the server tells where it waits' },
];

/** commander's name for a flag. */
const keyOf = (flag: string): string =>
  flag.replace(/^-+/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

export const debugging: Extension = {
  flags: [
    { flags: '-t', help: 'trace calls with their arguments and results' },
    { flags: '--show-tree', help: 'print the syntax tree of each script before it runs' },
    { flags: '--mem-stats', help: 'print the use of memory, and its peak, at the end' },
    { flags: '--dap', help: 'serve an editor with the Debug Adapter Protocol on stdio' },
    { flags: '--start-debug-server', help: "wait for a client of JerryScript's debugger protocol" },
    ...SERVER_FLAGS,
  ],
  run(invocation) {
    const { flags, options } = invocation;
    if (Object.keys(flags).length === 0) return undefined;
    const isGiven = (flag: string): boolean => keyOf(flag) in flags;
    if (flags.t) options.traceCall ??= 'funcs,new,return,args,full,before';
    const chosen = ['--start-debug-server', '--dap', ...Object.keys(modes).map((letter) => `-${letter}`)].filter(
      isGiven,
    );
    if (chosen.length > 1) throw new Error(`${chosen[0]} cannot be combined with ${chosen[1]}`);
    if (flags.startDebugServer) {
      return (require('./debug-server') as typeof import('./debug-server')).runDebugServer(invocation);
    }
    const stray = SERVER_FLAGS.map((each) => each.flags.split(' ')[0]).find(isGiven);
    if (stray) throw new Error(`${stray} goes with --start-debug-server`);
    return flags.dap
      ? (require('./debug-adapter') as typeof import('./debug-adapter')).runDebugAdapter(invocation)
      : undefined;
  },
};
