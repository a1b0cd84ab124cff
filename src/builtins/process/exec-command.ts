// The declaration of exec.
import type { Command } from '../../interp/declarations';
import { defaultsOf, type Options, type OptionTable } from '../../interp/option-tables';

const flag = (help: string) => ({ type: 'boolean', default: false, help }) as const;

export const execOptions = {
  bg: flag('Run in the background, as a final & does, and give 0.'),
  chdir: { type: 'string', help: 'The directory to run in.' },
  env: { type: 'object', help: 'Environment variables to add or change for this command. Null removes one.' },
  inputStr: {
    type: 'string',
    aliases: ['input'],
    help: 'Feed this to the command, let its output through, and give its exit code.',
  },
  noError: flag('Give the output even if the command fails.'),
  noRedir: flag('Refuse a command that holds any of < > | ; & $ ` = or a line break.'),
  noShell: flag('Split the command into words and run it without /bin/sh.'),
  noTrim: flag('Keep white space at the end of the output.'),
  retAll: flag('Give {code, data, status}: the exit code, the output and the signal that ended it.'),
  retCode: flag('Give the exit code.'),
  stderr: flag('Like retAll, and give standard error apart, as stderr.'),
  timeout: {
    type: 'number', default: 0, min: 0, max: 2 ** 31 - 1,
    help: 'Milliseconds after which the command and its children are killed, with exit code 124; 0 is no limit.',
  },
  trim: { type: 'boolean', default: true, help: 'Remove white space from the end of the output.' },
} as const satisfies OptionTable;

export type ExecOptions = Options<typeof execOptions>;

export const execCommand: Command = {
  signature: '(val:string|array, options:string|object|null=void):any',
  help: 'Run a shell command, or an array of words with no shell, and give its output. A string as the options is inputStr; null is noError.',
  options: execOptions,
  run({ interp }, command: string | unknown[], given: ExecOptions | string | null) {
    const options =
      typeof given === 'object' && given
        ? given
        : { ...defaultsOf(execOptions), inputStr: given ?? undefined, noError: given === null };
    return (require('./exec') as typeof import('./exec')).exec(interp, command, options);
  },
};
