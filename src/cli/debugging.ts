// The command line's share of tracing and remote debugging.
import type { Extension } from './invocation';

export const debugging: Extension = { flags: [], run: () => undefined };
