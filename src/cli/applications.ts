// Running a zipped application, named on the command line or appended to the executable.
import type { Extension } from './invocation';

export const applications: Extension = { flags: [], run: () => undefined };

/** Runs the application appended to the executable, which gets the whole command line. Undefined if there is none. */
export const runAppendedApplication: (argv: string[]) => number | undefined = () => undefined;
