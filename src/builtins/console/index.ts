// `console`. Jsi code gets Jsi's, which writes to standard error; standard code gets the one that JavaScript users
// know.
import type { Command, Commands, NamespaceDeclaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { defaultsOf, withOptions } from '../../interp/option-tables';
import { dialectOfName } from '../../syntax/dialect';
import { assertCommands, noteFailedAssert } from '../system/assert';
import { printed, write, writeLine, writeLog } from '../system/logging';
import { formatted } from '../system/output';
import { showStandard, standardCommands, type StandardMethod } from './standard';

/** As the callback of a promise or timer it has no caller, and goes by the main script. */
function inStandardCode({ caller, mainDialect, options: { dialect, scriptFile } }: Interp): boolean {
  const byName = (): string => (scriptFile === undefined ? 'standard' : dialectOfName(scriptFile));
  return (caller?.file.dialect ?? dialect ?? mainDialect ?? byName()) === 'standard';
}

function printer(method: StandardMethod, help: string, inJsi: (interp: Interp, message: string) => void): Command {
  return {
    signature: '(...):void',
    help,
    run({ interp }, ...values: unknown[]) {
      if (inStandardCode(interp)) showStandard(interp, method, values);
      else inJsi(interp, printed(interp, values));
    },
  };
}

/** Expected output that Jsi 3.5 recorded has these as log lines. */
function logPlainly(interp: Interp, message: string): void {
  (interp.options.testMode > 0 ? writeLog : writeLine)(interp, message, 'error');
}

const { assert } = assertCommands;

const commands = {
  ...standardCommands,
  log: {
    ...printer('log', 'Like puts, but to standard error. In standard code, to standard output.', logPlainly),
    aliases: ['info', 'debug'],
  },
  warn: printer('warn', 'Write a log line to standard error.', writeLog),
  error: printer('error', 'Write a log line marked ERROR to standard error.', (interp, message) =>
    writeLog(interp, `ERROR: ${message}`),
  ),
  logp: {
    signature: '(...):void',
    help: 'Like warn, but a boolean second argument is a condition.',
    run({ interp }, ...values: unknown[]) {
      const isConditional = values.length > 2 && typeof values[1] === 'boolean';
      if (!isConditional || values.splice(1, 1)[0]) writeLog(interp, printed(interp, values));
    },
  },
  puts: {
    signature: '(...):void',
    help: 'Like puts, but to standard error.',
    run: ({ interp }, ...values: unknown[]) => writeLine(interp, printed(interp, values), 'error'),
  },
  printf: {
    signature: '(format:string, ...):void',
    help: 'Like printf, but to standard error.',
    run: ({ interp }, template: string, ...values: unknown[]) =>
      write(interp, 'error', formatted(interp, template, values)),
  },
  assert: {
    signature: '(expr, ...):void',
    help: 'The same as assert. In standard code, always print a failure and carry on.',
    enabled: (interp) => inStandardCode(interp) || assert.enabled(interp),
    run(call, ...values: unknown[]) {
      const [claim, message, options] = values;
      if (inStandardCode(call.interp)) {
        if (!claim) noteFailedAssert(call.interp, 'Assertion failed');
        return showStandard(call.interp, 'assert', values);
      }
      const given = withOptions(assert.options, defaultsOf(assert.options), options as object);
      assert.run(call, claim, message === undefined ? undefined : call.interp.print(message), given);
    },
  },
  input: {
    signature: "(prompt:null|string=''):string|void",
    help: 'Read a line of standard input, without its ending. At the end of input, give undefined.',
    run({ interp }, prompt?: string | null) {
      if (interp.options.noInput) return undefined;
      if (prompt) interp.stdio.write(prompt);
      return interp.stdio.readLine();
    },
  },
} satisfies Commands;

export const consoleNamespace: NamespaceDeclaration = {
  name: 'console',
  help: "Standard input and error, and the script's arguments in console.args.",
  commands,
  values: (interp) => ({ args: interp.options.args }),
};
