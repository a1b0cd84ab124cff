// The options of an interpreter: `new Interp({...})`, `Interp.conf()` and `jsish --I`.
import type { OptionTable, Options } from './option-tables';

const subOptions = {
  dblPrec: { type: 'integer', default: 15, min: 1, max: 17, help: 'Significant digits with which a fraction is printed.' },
} as const satisfies OptionTable;

export const interpOptions = {
  args: { type: 'strings', default: [], initOnly: true, help: 'The value of console.args.' },
  dialect: { type: 'choice', choices: ['jsi', 'standard'], help: "The dialect of every file that does not state its own, other than Sys's." },
  maxDepth: { type: 'integer', default: 12000, min: 1, help: 'The most calls that may be nested.' },
  noCheck: { type: 'boolean', default: false, help: 'Do not check argument counts and types.' },
  noError: { type: 'boolean', default: false, help: 'Make a failed check of argument counts or types a warning.' },
  noEval: { type: 'boolean', default: false, initOnly: true, help: 'Refuse eval and new Function.' },
  subOpts: { type: 'options', table: subOptions, help: 'Less common options.' },
  typeWarnMax: { type: 'integer', default: 50, min: 0, help: 'The most type warnings that are printed under noError.' },
} as const satisfies OptionTable;

export type InterpOptions = Options<typeof interpOptions>;
