import type { OptionTable, Options } from '../../interp/option-tables';
import { LOG_LEVELS } from '../../interp/options';

const forWholeInterp = (name: string, initial?: boolean) =>
  ({
    type: 'any',
    default: initial,
    help: 'Not supported.',
    unsupported: `use the interpreter's ${name} option`,
  }) as const;

export const packageOptions = {
  coverage: forWholeInterp('coverage', false),
  exit: {
    type: 'boolean',
    default: false,
    help: 'When run from the command line, make a number that the module returns the exit code.',
  },
  info: { type: 'object', initOnly: true, help: 'What the package says about itself.' },
  log: {
    type: 'flags',
    choices: LOG_LEVELS,
    default: [],
    help: "Kinds of log message to turn on in the package's file.",
  },
  logmask: {
    type: 'flags',
    choices: LOG_LEVELS,
    default: [],
    help: "Kinds of log message to turn off in the package's file.",
  },
  nofreeze: { type: 'boolean', default: false, help: 'Do not freeze self in moduleOpts.' },
  profile: forWholeInterp('profile', false),
  traceCall: forWholeInterp('traceCall'),
  udata: { type: 'object', help: "The script's own data." },
} as const satisfies OptionTable;

export type PackageOptions = Options<typeof packageOptions>;
