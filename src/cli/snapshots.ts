// Saving and running snapshots from the command line.
import type { Extension } from './invocation';

export const snapshots: Extension = { flags: [], run: () => undefined };
