// The command line's share of tracing and remote debugging.
import type { Extension } from './invocation';

export const debugging: Extension = {
  flags: [{ flags: '-t', help: 'trace calls with their arguments and results' }],
  run({ flags, options }) {
    if (flags.t) options.traceCall ??= 'funcs,new,return,args,full,before';
    return undefined;
  },
};
